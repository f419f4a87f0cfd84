// The members of Deno that describe the process. They say nothing of the host.
import { call, decodeText, inspect, requireRequest, warnOnce } from '../../engine-api.ts';
import { errors } from './errors.ts';

/** The release whose API this follows. */
export const DENO_VERSION = '2.9.0';

const GRANTED = ['read', 'env', 'net', 'sys', 'import'];

const { env: variables } = (globalThis as unknown as { process: { env: Record<string, string> } })
  .process;

function checkName(name: string): string {
  if (/^$|[=\0]/.test(name)) throw new TypeError(`"${name}" is not the name of a variable`);
  return name;
}

/** The same variables as `process.env`. */
const env = {
  get: (name: string): string | undefined => (env.has(name) ? variables[name] : undefined),
  has: (name: string): boolean => Object.hasOwn(variables, checkName(name)),
  set: (name: string, value: unknown): void => void (variables[checkName(name)] = String(value)),
  delete: (name: string): void => void Reflect.deleteProperty(variables, checkName(name)),
  toObject: (): Record<string, string> => ({ ...variables }),
};

function output(print: (line: string) => void): object {
  function writeSync(bytes: Uint8Array): number {
    print(decodeText(bytes).replace(/\n$/, ''));
    return bytes.length;
  }
  let writable: WritableStream | undefined;
  return {
    writeSync,
    write: async (bytes: Uint8Array) => writeSync(bytes),
    get writable() {
      return (writable ??= new WritableStream({ write: (bytes) => void writeSync(bytes) }));
    },
    isTerminal: () => false,
    close() {},
  };
}

const stdin = {
  readSync: () => null,
  read: async () => null,
  get readable() {
    return new Blob([]).stream();
  },
  isTerminal: () => false,
  close() {},
};

function permission({ name }: { name: string }): object {
  const state = GRANTED.includes(name) ? 'granted' : 'denied';
  return Object.assign(new EventTarget(), { state, partial: false, onchange: null });
}

function revoke(descriptor: { name: string }): object {
  warnOnce('Revoking a permission has no effect in Cloche.');
  return permission(descriptor);
}

/** Deno's names for the parts of a record differ from those of `env.DNS`. */
async function resolveDns(
  name: string,
  type: string,
  options?: { nameServer?: unknown },
): Promise<unknown[]> {
  requireRequest('Deno.resolveDns');
  if (options?.nameServer) warnOnce('The option "nameServer" has no effect. The host chooses it.');
  const { value } = await call('dns.resolve', { name: String(name), type: String(type) });
  if (value.length === 0) throw new errors.NotFound(`${name} has no ${type} record`);
  return value.map((record) => {
    if (typeof record === 'string')
      return type === 'TXT' ? [record] : type.startsWith('A') ? record : `${record}.`;
    const {
      exchange,
      name: target,
      ...rest
    } = record as { exchange?: string; name?: string; priority: number };
    return exchange === undefined
      ? { ...rest, target: `${target}.` }
      : { preference: rest.priority, exchange: `${exchange}.` };
  });
}

function nothing(): void {}

/** As under `deno run`, tests and benchmarks are declared and never run. */
const declareOnly = Object.assign(() => {}, { ignore: nothing, only: nothing });

export const PROCESS_MEMBERS = {
  env,
  args: [],
  pid: 1,
  ppid: 0,
  noColor: true,
  exitCode: 0,
  version: { deno: DENO_VERSION, v8: '', typescript: '' },
  build: {
    target: 'wasm32-unknown-linux',
    arch: 'wasm32',
    os: 'linux',
    vendor: 'unknown',
    standalone: false,
  },
  stdin,
  stdout: output(console.log),
  stderr: output(console.error),
  permissions: {
    querySync: permission,
    requestSync: permission,
    revokeSync: revoke,
    query: async (descriptor: { name: string }) => permission(descriptor),
    request: async (descriptor: { name: string }) => permission(descriptor),
    revoke: async (descriptor: { name: string }) => revoke(descriptor),
  },
  resolveDns,
  inspect: (value: unknown, options?: object): string => inspect(value, { depth: 4, ...options }),
  hostname: () => 'localhost',
  osRelease: () => '',
  osUptime: () => performance.now() / 1000,
  loadavg: () => [0, 0, 0],
  networkInterfaces: () => [],
  uid: () => null,
  gid: () => null,
  umask: () => 0o22,
  exit(code = 0): never {
    throw new Error(`The program called Deno.exit(${code}). To end a request, return a Response.`);
  },
  // No signal ever comes.
  addSignalListener: nothing,
  removeSignalListener: nothing,
  refTimer: (id: { ref(): void }): void => id.ref(),
  unrefTimer: (id: { unref(): void }): void => id.unref(),
  test: declareOnly,
  bench: declareOnly,
};
