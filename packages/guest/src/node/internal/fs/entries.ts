// The project's files as a file system. Its root is `/`, which is also the working directory.
import { Buffer } from 'node:buffer';
import { resolve } from 'node:path';
import { type FileStatus, projectFiles } from '../../../engine-api.ts';
import { withCode } from '../errors.ts';

const ERRORS = {
  ENOENT: [-2, 'no such file or directory'],
  EBADF: [-9, 'bad file descriptor'],
  ENOTDIR: [-20, 'not a directory'],
  EISDIR: [-21, 'illegal operation on a directory'],
  EINVAL: [-22, 'invalid argument'],
  EROFS: [-30, 'read-only file system'],
} as const;

export function fsError(code: keyof typeof ERRORS, syscall: string, path?: string): Error {
  const [errno, text] = ERRORS[code];
  const hint = code === 'EROFS' ? ". A project's files cannot change. Keep data in env.KV." : '';
  const message = `${code}: ${text}, ${syscall}${path === undefined ? '' : ` '${path}'`}${hint}`;
  return Object.assign(new Error(message), { errno, code, syscall, path });
}

export function toPath(given: unknown): string {
  const path =
    given instanceof Uint8Array
      ? Buffer.from(given).toString()
      : given instanceof URL && given.protocol === 'file:'
        ? decodeURIComponent(given.pathname)
        : given;
  if (typeof path !== 'string') {
    const message = 'The "path" argument must be of type string or an instance of Buffer or URL';
    throw withCode(new TypeError(message), 'ERR_INVALID_ARG_TYPE');
  }
  if (!path.includes('\0')) return path;
  const message = "The argument 'path' must be a string, Uint8Array, or URL without null bytes";
  throw withCode(new TypeError(message), 'ERR_INVALID_ARG_VALUE');
}

export interface Entry extends FileStatus {
  /** Its path as `projectFiles` takes it. */
  key: string;
}

export function lookUp(path: string): Entry | undefined {
  const key = resolve('/', path).slice(1).normalize('NFC');
  const status = path === '' ? undefined : projectFiles.stat(key);
  return status && (status.isDirectory || !path.endsWith('/')) ? { ...status, key } : undefined;
}

export function find(given: unknown, syscall: string): Entry {
  const path = toPath(given);
  const entry = lookUp(path);
  if (entry) return entry;
  let above = resolve('/', path);
  while (!lookUp(above)) above = resolve(above, '..');
  throw fsError(lookUp(above)?.isDirectory ? 'ENOENT' : 'ENOTDIR', syscall, path);
}

class Kind {
  #isDirectory: boolean;

  constructor(isDirectory: boolean) {
    this.#isDirectory = isDirectory;
  }

  isDirectory(): boolean {
    return this.#isDirectory;
  }

  isFile(): boolean {
    return !this.#isDirectory;
  }
}
for (const kind of ['SymbolicLink', 'BlockDevice', 'CharacterDevice', 'FIFO', 'Socket'])
  Reflect.set(Kind.prototype, `is${kind}`, () => false);

export class Stats extends Kind {
  constructor({ isDirectory, size, modified, inode }: FileStatus) {
    super(isDirectory);
    const mode = isDirectory ? 0o40555 : 0o100444;
    Object.assign(this, { dev: 1, mode, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 4096 });
    Object.assign(this, { ino: inode, size, blocks: Math.ceil(size / 512) });
    for (const time of ['atime', 'mtime', 'ctime', 'birthtime'])
      Object.assign(this, { [`${time}Ms`]: modified, [time]: new Date(modified) });
  }
}

export class Dirent extends Kind {
  name: string;
  parentPath: string;

  constructor(name: string, parentPath: string, isDirectory: boolean) {
    super(isDirectory);
    this.name = name;
    this.parentPath = parentPath;
  }
}
