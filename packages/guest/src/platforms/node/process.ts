// Makes `process` Node's, so that packages take their paths for Node.
import EventEmitter from 'node:events';
import { isBuiltin } from 'node:module';
import { Readable } from 'node:stream';
import { decodeText } from '../../engine-api.ts';

/** The release whose API the modules follow. */
const NODE_VERSION = '22.12.0';

function toOutput(output: NodeJS.WriteStream, fd: number): object {
  const print = output.write.bind(output);
  return Object.assign(new EventEmitter(), {
    fd,
    isTTY: false,
    writable: true,
    write(chunk: string | Uint8Array<ArrayBuffer>, ...rest: unknown[]): boolean {
      const callback = rest.at(-1);
      if (typeof callback === 'function') process.nextTick(callback);
      return print(typeof chunk === 'string' ? chunk : decodeText(chunk));
    },
    end(): void {},
  });
}

export function installProcess(entry: string): void {
  for (const name of ['on', 'once', 'off', 'removeListener']) Reflect.deleteProperty(process, name);
  Object.setPrototypeOf(
    process,
    Object.create(EventEmitter.prototype, { [Symbol.toStringTag]: { value: 'process' } }),
  );
  Reflect.apply(EventEmitter, process, []);
  // The same as the build puts in for this expression.
  Object.assign(process.env, { NODE_ENV: 'production', ...process.env });
  // Older ones look for ts-node instead.
  if (/\.[cm]?ts$/.test(entry)) Reflect.set(process, Symbol.for('ts-node.register.instance'), {});
  const unmeasured = { rss: 0, heapTotal: 0, heapUsed: 0, external: 0, arrayBuffers: 0 };
  Object.assign(process, {
    version: `v${NODE_VERSION}`,
    versions: { node: NODE_VERSION },
    release: { name: 'node' },
    // Loaders of plugins ask this before they import a `.ts` file.
    features: { typescript: 'transform' },
    execPath: '/node',
    argv: ['/node', `/${entry}`],
    argv0: 'node',
    ppid: 0,
    stdin: new Readable({
      read() {
        this.push(null);
      },
    }),
    stdout: toOutput(process.stdout, 1),
    stderr: toOutput(process.stderr, 2),
    umask: (): number => 0o22,
    memoryUsage: Object.assign(() => ({ ...unmeasured }), { rss: () => 0 }),
    cpuUsage: (): object => ({ user: 0, system: 0 }),
    getBuiltinModule: (name: string): unknown =>
      isBuiltin(name) ? require(`node/${name.replace(/^node:/, '')}`) : undefined,
    exit(code = 0): never {
      throw new Error(`The program called process.exit(${code})`);
    },
  });
}
