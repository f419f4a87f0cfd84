import { Buffer } from 'node:buffer';
import * as constants from 'unenv/node/internal/fs/constants';
import { unavailable } from '../errors.ts';
import { type Operation, operations } from './operations.ts';
import { ReadStream } from './streams.ts';

/** In this form, these are methods of a handle. */
const ON_DESCRIPTORS = /^(f[a-z]+|read|write|writev|close)$/;

class FileHandle {
  fd: number;

  constructor(fd: number) {
    this.fd = fd;
  }

  async read(...args: unknown[]): Promise<object> {
    const [first, ...rest] = ArrayBuffer.isView(args[0])
      ? args
      : [Object(args[0]).buffer ?? Buffer.alloc(16_384), args[0]];
    return { bytesRead: operations.read(this.fd, first, ...rest), buffer: first };
  }

  async readFile(options?: BufferEncoding): Promise<string | Buffer> {
    return operations.readFile(this.fd, options);
  }

  async stat(): Promise<object> {
    return operations.fstat(this.fd);
  }

  createReadStream(options?: object): ReadStream {
    return new ReadStream(undefined, { ...options, fd: this.#handOver() });
  }

  readableWebStream(): unknown {
    return ReadStream.toWeb(this.createReadStream());
  }

  /** A stream closes the descriptor that it is given. */
  #handOver(): number {
    const { fd } = this;
    this.fd = -1;
    return fd;
  }

  async close(): Promise<void> {
    operations.close(this.#handOver());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

export const promises = {
  ...Object.fromEntries(
    Object.entries(operations)
      .filter(([name]) => !ON_DESCRIPTORS.test(name))
      .map(([name, run]) => [name, async (...args: unknown[]) => (run as Operation)(...args)]),
  ),
  ...unavailable('fs.promises', 'glob', 'statfs', 'watch'),
  constants,
  open: async (path: unknown, flags?: string): Promise<FileHandle> =>
    new FileHandle(operations.open(path, flags)),
};
