import { console } from '../web/console.ts';
import { performance } from '../web/performance.ts';
import { queueMicrotask } from '../web/timers.ts';

function nanoseconds(): bigint {
  return BigInt(performance.now()) * 1_000_000n;
}

function hrtime([seconds, nanos] = [0, 0]): [number, number] {
  const elapsed = nanoseconds() - BigInt(seconds) * 1_000_000_000n - BigInt(nanos);
  return [Number(elapsed / 1_000_000_000n), Number(elapsed % 1_000_000_000n)];
}

function output(print: (line: string) => void): object {
  return {
    isTTY: false,
    write(text: unknown): boolean {
      print(String(text).replace(/\n$/, ''));
      return true;
    },
  };
}

/** A process has no events here, since it is never signalled and never exits. */
function withoutEvents(): typeof process {
  return process;
}

/** What packages look for. It says nothing of the host, and with no `versions.node` they take their web paths. */
export const process: { env: Record<string, string> } & Record<string, unknown> = {
  env: {},
  title: 'cloche',
  platform: 'linux',
  arch: 'wasm32',
  version: '',
  versions: {},
  argv: [],
  execArgv: [],
  pid: 1,
  cwd: (): string => '/',
  uptime: (): number => performance.now() / 1000,
  hrtime: Object.assign(hrtime, { bigint: nanoseconds }),
  nextTick: (callback: (...args: unknown[]) => void, ...args: unknown[]): void =>
    queueMicrotask(() => callback(...args)),
  emitWarning: (warning: unknown): void => console.warn(warning),
  stdout: output(console.log),
  stderr: output(console.error),
  on: withoutEvents,
  once: withoutEvents,
  off: withoutEvents,
  removeListener: withoutEvents,
  exit(code = 0): never {
    throw new Error(`process.exit(${code}) cannot end a request. Return a Response.`);
  },
};
