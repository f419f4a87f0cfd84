// From an import to the function behind it, and from that function's end to a status.
import type { HostFunction } from '../module/imports.ts';
import { ERRNO } from '../module/wasi-clocks.ts';
import { HOSTCALLS } from './calls/table.ts';
import type { Context } from './core/context.ts';
import type { Hostcall } from './core/hostcalls.ts';
import { STATUS, StatusError } from './core/status.ts';
import { hostcallOf } from './imports.ts';

const MAX_NAME_CHARS = 200;
const MODULES = new Map(
  Object.entries(HOSTCALLS).map(([module, calls]) => [
    module,
    new Map<string, Hostcall>(Object.entries(calls)),
  ]),
);

function unsigned(value: unknown): number | bigint {
  return typeof value === 'bigint' ? BigInt.asUintN(64, value) : Number(value) >>> 0;
}

export async function callHost(
  context: Context,
  from: string,
  imported: string,
  args: unknown[],
): Promise<number> {
  const [module, name] = hostcallOf(from, imported) ?? [from, imported];
  const hostcall = MODULES.get(module)?.get(name);
  if (!hostcall) {
    const label = `${module}.${name}`.slice(0, MAX_NAME_CHARS);
    context.warnOnce(`Cloche does not have the hostcall ${label}, so it answered "unsupported".`);
    return STATUS.unsupported;
  }
  let status = STATUS.ok;
  try {
    const routine = hostcall(context, ...args.map(unsigned));
    if (routine) await context.run(routine);
  } catch (error) {
    if (!(error instanceof StatusError)) throw error;
    status = STATUS[error.status];
  }
  context.advance();
  return status;
}

export async function callWasi(call: HostFunction | undefined, args: unknown[]): Promise<unknown> {
  try {
    return await call?.(...args);
  } catch (error) {
    if (error instanceof StatusError) return ERRNO.fault;
    throw error;
  }
}
