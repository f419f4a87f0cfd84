import { type Bytes, type FileStatus, projectFiles } from '../../engine-api.ts';
import { READ_ONLY } from './builder-contract.ts';
import { DISPOSE } from './disposal.ts';
import { errors, refusing } from './errors.ts';
import { fileError } from './paths.ts';

const CHUNK_BYTES = 64 * 1024;

export const SeekMode = { Start: 0, Current: 1, End: 2, 0: 'Start', 1: 'Current', 2: 'End' };

export function toFileInfo({ isDirectory, size, modified, inode }: FileStatus): object {
  return {
    isFile: !isDirectory,
    isDirectory,
    isSymlink: false,
    size,
    mtime: new Date(modified),
    atime: new Date(modified),
    birthtime: new Date(modified),
    ctime: new Date(modified),
    dev: 1,
    ino: inode,
    mode: isDirectory ? 0o40555 : 0o100444,
    nlink: 1,
    uid: 0,
    gid: 0,
    rdev: 0,
    blksize: 4096,
    blocks: Math.ceil(size / 512),
    isBlockDevice: false,
    isCharDevice: false,
    isFifo: false,
    isSocket: false,
  };
}

/** A file of the project that is open for reading. */
export class FsFile {
  #file: FileStatus & { path: string };
  #position = 0;
  #closed = false;
  #readable: ReadableStream<Uint8Array> | undefined;

  constructor(file: FileStatus & { path: string }) {
    this.#file = file;
  }

  /** Reading it to its end closes the file. */
  get readable(): ReadableStream<Uint8Array> {
    const source: UnderlyingDefaultSource<Uint8Array> = {
      pull: (controller) => {
        const chunk = this.#next(CHUNK_BYTES);
        if (chunk.length > 0) return controller.enqueue(chunk);
        this.#closed = true;
        controller.close();
      },
      cancel: () => void (this.#closed = true),
    };
    return (this.#readable ??= new ReadableStream(source, { highWaterMark: 0 }));
  }

  readSync(buffer: Uint8Array): number | null {
    const chunk = this.#next(buffer.length);
    buffer.set(chunk);
    return chunk.length === 0 && buffer.length > 0 ? null : chunk.length;
  }

  async read(buffer: Uint8Array): Promise<number | null> {
    return this.readSync(buffer);
  }

  seekSync(offset: number | bigint, whence: number): number {
    this.#checkOpen();
    const position = ([0, this.#position, this.#file.size][whence] ?? NaN) + Number(offset);
    if (!(position >= 0)) throw fileError('EINVAL', 'seek', this.#file.path);
    return (this.#position = position);
  }

  async seek(offset: number | bigint, whence: number): Promise<number> {
    return this.seekSync(offset, whence);
  }

  statSync(): object {
    this.#checkOpen();
    return toFileInfo(this.#file);
  }

  async stat(): Promise<object> {
    return this.statSync();
  }

  isTerminal(): boolean {
    return false;
  }

  close(): void {
    this.#checkOpen();
    this.#closed = true;
  }

  [DISPOSE](): void {
    this.#closed = true;
  }

  #checkOpen(): void {
    if (this.#closed) throw new errors.BadResource('The file is closed');
  }

  #next(length: number): Bytes {
    this.#checkOpen();
    const { path, size } = this.#file;
    const start = Math.min(this.#position, size);
    const chunk = projectFiles.read(path, start, start + length);
    if (!chunk) throw fileError('EISDIR', 'read', path);
    this.#position += chunk.length;
    return chunk;
  }
}

const refuse = refusing('Changing a file', READ_ONLY);
Object.defineProperty(FsFile.prototype, 'writable', { get: refuse });
for (const name of ['write', 'truncate', 'utime', 'sync', 'syncData', 'lock', 'unlock'])
  Object.assign(FsFile.prototype, { [name]: async () => refuse(), [`${name}Sync`]: refuse });
