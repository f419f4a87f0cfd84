import EventEmitter from 'node:events';
import * as constants from 'unenv/node/internal/fs/constants';
import { callable } from './internal/callable.ts';
import { unavailable, withCode } from './internal/errors.ts';
import { Dirent, Stats, lookUp, toPath } from './internal/fs/entries.ts';
import { type Operation, operations } from './internal/fs/operations.ts';
import { promises } from './internal/fs/promises.ts';
import { ReadStream, WriteStream } from './internal/fs/streams.ts';

function withCallback(name: string, run: Operation): Operation {
  return (...args) => {
    const callback = (typeof args.at(-1) === 'function' ? args.pop() : undefined) as Operation;
    if (!callback && name === 'close') return void run(...args);
    if (!callback) {
      const message = 'The "cb" argument must be of type function';
      throw withCode(new TypeError(message), 'ERR_INVALID_ARG_TYPE');
    }
    try {
      const buffer = name === 'read' || name === 'write' ? [args[1]] : [];
      return process.nextTick(callback, null, run(...args), ...buffer);
    } catch (error) {
      return process.nextTick(callback, error);
    }
  };
}

function existsSync(path: unknown): boolean {
  try {
    return lookUp(toPath(path)) !== undefined;
  } catch {
    return false;
  }
}

/** The files never change, so it never has anything to tell. */
function watch(): EventEmitter {
  const same = (): EventEmitter => watcher;
  const watcher = Object.assign(new EventEmitter(), { close() {}, ref: same, unref: same });
  return watcher;
}

const forms: Record<string, Operation> = {};
for (const [name, run] of Object.entries(operations) as [string, Operation][]) {
  forms[`${name}Sync`] = run;
  forms[name] = withCallback(name, run);
}
for (const realpath of [forms.realpath!, forms.realpathSync!])
  Object.assign(realpath, { native: realpath });

export default {
  ...forms,
  ...unavailable('fs', 'glob', 'globSync', 'statfs', 'statfsSync', 'readv', 'readvSync'),
  constants,
  promises,
  Dirent,
  Stats,
  ReadStream: callable(ReadStream),
  WriteStream: callable(WriteStream),
  existsSync,
  exists: (path: unknown, callback: Operation): void =>
    process.nextTick(callback, existsSync(path)),
  openAsBlob: async (path: unknown, options?: BlobPropertyBag): Promise<Blob> =>
    new Blob([operations.readFile(path) as BlobPart], options),
  createReadStream: (path: unknown, options?: object): ReadStream => new ReadStream(path, options),
  createWriteStream: (path: unknown, options?: object): WriteStream =>
    new WriteStream(path, options),
  watch,
  watchFile: watch,
  unwatchFile(): void {},
};
