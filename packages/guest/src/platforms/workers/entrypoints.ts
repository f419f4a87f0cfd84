// Classes as handlers, and calls from a program to its own exports.
import { type Exports, Request, type RequestInit, env } from '../../engine-api.ts';
import { passThroughOnException, waitUntil } from './context.ts';

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;
type EntrypointClass = new (ctx: unknown, env: unknown) => Methods;

export class WorkerEntrypoint {
  ctx: unknown;
  env: unknown;

  constructor(ctx: unknown, bindings: unknown) {
    this.ctx = ctx;
    this.env = bindings;
  }
}

let exported: Exports = {};

/** `ctx.exports`: a stub for each export that can be called. */
export const stubs: Record<string, unknown> = {};

export const CONTEXT_MEMBERS = { passThroughOnException, props: {}, exports: stubs };

function isEntrypoint(value: unknown): value is EntrypointClass {
  return typeof value === 'function' && value.prototype instanceof WorkerEntrypoint;
}

async function invoke(
  name: string,
  props: unknown,
  method: string,
  given: unknown[],
): Promise<unknown> {
  const target = exported[name];
  const ctx = { ...CONTEXT_MEMBERS, waitUntil, props };
  const args = method === 'fetch' ? [new Request(given[0], given[1] as RequestInit)] : given;
  const receiver = isEntrypoint(target) ? new target(ctx, env) : (Object(target) as Methods);
  if (typeof receiver[method] !== 'function')
    throw new TypeError(`The export "${name}" has no method "${method}"`);
  return await (isEntrypoint(target)
    ? receiver[method](...args)
    : receiver[method](args[0], env, ctx));
}

/** Its methods run in the same request. Calling the stub itself gives one with other `props`. */
export function loopback(name: string, props: unknown = {}): unknown {
  return new Proxy((options?: { props?: unknown }) => loopback(name, options?.props), {
    get: (_target, method) =>
      typeof method === 'symbol' || method === 'then' || method === 'toJSON'
        ? undefined
        : (...args: unknown[]) => invoke(name, props, method, args),
  });
}

/** Turns a default export that is a class into the handlers that the engine looks for. */
export function adaptExports(given: Exports): Exports {
  exported = given;
  for (const [name, value] of Object.entries(given))
    if (name === 'default' || isEntrypoint(value)) stubs[name] = loopback(name);
  const Entrypoint = given.default;
  if (!isEntrypoint(Entrypoint)) return given;
  const handlers = ['fetch', 'scheduled']
    .filter((name) => name in Entrypoint.prototype)
    .map((name) => [
      name,
      (event: unknown, bindings: unknown, ctx: unknown) =>
        new Entrypoint(ctx, bindings)[name]?.(event),
    ]);
  return { ...given, default: Object.fromEntries(handlers) };
}
