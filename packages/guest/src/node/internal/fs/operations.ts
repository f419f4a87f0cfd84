// Each of node:fs's operations in its synchronous form. The other two forms are made from these.
import { Buffer } from 'node:buffer';
import { join } from 'node:path';
import { projectFiles, viewBytes } from '../../../engine-api.ts';
import { Dirent, type Entry, Stats, find, fsError, lookUp, toPath } from './entries.ts';

type Encoding = BufferEncoding | { encoding?: BufferEncoding | null } | null;
type Range = { offset?: number; length?: number; position?: number | bigint | null };

const WRITE_FLAGS = 0o3103;
const W_OK = 2;

const openFiles = new Map<number, { entry: Entry; position: number }>();
let lastDescriptor = 2;

function opened(fd: number, syscall: string): { entry: Entry; position: number } {
  const file = openFiles.get(fd);
  if (!file) throw fsError('EBADF', syscall);
  return file;
}

function bytesOf({ key }: Entry, start?: number, end?: number): Buffer {
  const bytes = projectFiles.read(key, start, end);
  if (!bytes) throw fsError('EISDIR', 'read');
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function refuseWrite(syscall: string): (path: unknown) => never {
  return (path) => {
    throw typeof path === 'number'
      ? fsError('EBADF', syscall)
      : fsError('EROFS', syscall, toPath(path));
  };
}

/** Descriptors 1 and 2 lead to the log. */
function write(fd: unknown, data: unknown, offset?: unknown, length?: unknown): number {
  if (fd !== 1 && fd !== 2) throw fsError('EBADF', 'write');
  const start = typeof offset === 'number' ? offset : 0;
  const part = viewBytes(data)?.subarray(
    start,
    typeof length === 'number' ? start + length : undefined,
  );
  const bytes = part ? Buffer.from(part) : Buffer.from(String(data));
  (fd === 1 ? process.stdout : process.stderr).write(bytes.toString());
  return bytes.length;
}

function writeFile(path: unknown, data: unknown): void {
  if (typeof path === 'number') write(path, data);
  else refuseWrite('open')(path);
}

function stat(syscall: string) {
  return (path: unknown, options?: { throwIfNoEntry?: boolean }): Stats | undefined =>
    options?.throwIfNoEntry === false && !lookUp(toPath(path))
      ? undefined
      : new Stats(find(path, syscall));
}

function readdir(
  path: unknown,
  options?: { withFileTypes?: boolean; recursive?: boolean } | null,
): (string | Dirent)[] {
  const { key, isDirectory } = find(path, 'scandir');
  if (!isDirectory) throw fsError('ENOTDIR', 'scandir', toPath(path));
  const found: (string | Dirent)[] = [];
  const folders = [''];
  for (const folder of folders) {
    const parent = folder ? join(toPath(path), folder) : toPath(path);
    for (const name of projectFiles.list(join('/', key, folder).slice(1)) ?? []) {
      const isFolder = lookUp(join('/', key, folder, name))!.isDirectory;
      found.push(options?.withFileTypes ? new Dirent(name, parent, isFolder) : join(folder, name));
      if (isFolder && options?.recursive) folders.push(join(folder, name));
    }
  }
  return found;
}

function opendir(path: unknown, options?: object): object {
  const left = readdir(path, { ...options, withFileTypes: true });
  const readSync = (): unknown => left.shift() ?? null;
  const later = (value: unknown, callback?: (error: null, value: unknown) => void): unknown =>
    callback ? process.nextTick(callback, null, value) : Promise.resolve(value);
  return {
    path: toPath(path),
    readSync,
    closeSync() {},
    read: (callback?: () => void) => later(readSync(), callback),
    close: (callback?: () => void) => later(undefined, callback),
    async *[Symbol.asyncIterator]() {
      yield* left.splice(0);
    },
  };
}

function read(fd: number, buffer: ArrayBufferView, ...rest: unknown[]): number {
  const file = opened(fd, 'read');
  const range = (typeof rest[0] === 'object' && rest[0]) || {
    offset: rest[0],
    length: rest[1],
    position: rest[2],
  };
  const { offset, length, position } = range as Range;
  const target = viewBytes(buffer)!.subarray(offset ?? 0);
  const follows = Number(position ?? -1) < 0;
  const start = follows ? file.position : Number(position);
  const bytes = bytesOf(file.entry, start, start + (length ?? target.length));
  target.set(bytes);
  if (follows) file.position += bytes.length;
  return bytes.length;
}

const WRITES = (
  'chmod chown copyFile cp fchmod fchown ftruncate futimes lchown link lutimes mkdtemp rename rm ' +
  'rmdir symlink truncate unlink utimes writev'
).split(' ');

export const operations = {
  ...Object.fromEntries(WRITES.map((name) => [name, refuseWrite(name.toLowerCase())])),
  write,
  writeFile,
  appendFile: writeFile,
  read,
  readdir,
  opendir,
  stat: stat('stat'),
  lstat: stat('lstat'),
  fstat: (fd: number): Stats => new Stats(opened(fd, 'fstat').entry),
  realpath: (path: unknown): string => `/${find(path, 'realpath').key}`,
  fsync(): void {},
  fdatasync(): void {},

  readFile(path: unknown, options?: Encoding): string | Buffer {
    const bytes = bytesOf(
      typeof path === 'number' ? opened(path, 'read').entry : find(path, 'open'),
    );
    const encoding = typeof options === 'string' ? options : options?.encoding;
    return encoding ? bytes.toString(encoding) : bytes;
  },

  access(path: unknown, mode = 0): void {
    find(path, 'access');
    if (mode & W_OK) refuseWrite('access')(path);
  },

  readlink(path: unknown): never {
    find(path, 'readlink');
    throw fsError('EINVAL', 'readlink', toPath(path));
  },

  mkdir(path: unknown, options?: { recursive?: boolean }): void {
    if (!options?.recursive || !lookUp(toPath(path))?.isDirectory) refuseWrite('mkdir')(path);
  },

  open(path: unknown, flags?: string | number | null): number {
    const writes = typeof flags === 'number' ? flags & WRITE_FLAGS : /[wa+]/.test(flags ?? '');
    if (writes) refuseWrite('open')(path);
    openFiles.set(lastDescriptor + 1, { entry: find(path, 'open'), position: 0 });
    return ++lastDescriptor;
  },

  close(fd: number): void {
    if (fd > 2 && !openFiles.delete(fd)) throw fsError('EBADF', 'close');
  },
};

export type Operation = (...args: unknown[]) => unknown;

// So that the index of the files is in the snapshot.
projectFiles.stat('');
