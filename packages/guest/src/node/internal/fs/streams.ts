import { Buffer } from 'node:buffer';
import { Readable, Writable } from 'node:stream';
import { adopting } from '../callable.ts';
import { toPath } from './entries.ts';
import { operations } from './operations.ts';

type Done = (error?: Error | null) => void;

interface Options {
  fd?: number;
  flags?: string;
  start?: number;
  /** Inclusive. */
  end?: number;
  encoding?: BufferEncoding;
  highWaterMark?: number;
  signal?: AbortSignal;
}

function attempt(work: () => unknown, done: Done): void {
  try {
    work();
  } catch (error) {
    return done(error as Error);
  }
  done();
}

export class ReadStream extends adopting(Readable) {
  path: string | undefined;
  fd: number | null;
  bytesRead = 0;
  #options: Options;

  constructor(path: unknown, given?: Options | BufferEncoding) {
    const options = typeof given === 'string' ? { encoding: given } : (given ?? {});
    const { encoding, signal, highWaterMark = 64 * 1024 } = options;
    super({ encoding, signal, highWaterMark });
    this.#options = options;
    this.fd = options.fd ?? null;
    if (this.fd === null) this.path = toPath(path);
  }

  get pending(): boolean {
    return this.fd === null;
  }

  override _construct(done: Done): void {
    if (this.fd !== null) return done();
    attempt(() => (this.fd = operations.open(this.path, this.#options.flags)), done);
    if (this.pending) return;
    this.emit('open', this.fd);
    this.emit('ready');
  }

  override _read(size: number): void {
    const { start = 0, end = Infinity } = this.#options;
    const position = start + this.bytesRead;
    const { size: total } = operations.fstat(this.fd!) as unknown as { size: number };
    const buffer = Buffer.alloc(Math.max(0, Math.min(size, Math.min(end + 1, total) - position)));
    this.bytesRead += operations.read(this.fd!, buffer, { position });
    this.push(buffer.length > 0 ? buffer : null);
  }

  override _destroy(error: Error | null, done: Done): void {
    const { fd } = this;
    this.fd = null;
    attempt(
      () => fd === null || operations.close(fd),
      (failure) => done(error ?? failure),
    );
  }

  close(callback?: () => void): void {
    if (callback) this.once('close', callback);
    this.destroy();
  }
}

/** It fails as it opens, unless it is for the descriptor of the log. */
export class WriteStream extends adopting(Writable) {
  constructor(path: unknown, { fd }: Options = {}) {
    super({
      construct: (done) => attempt(() => fd ?? operations.open(path, 'w'), done),
      write: (chunk, _encoding, done) => attempt(() => operations.write(fd, chunk), done),
    });
  }
}
