import { Buffer } from 'node:buffer';
import { Transform, type TransformCallback } from 'node:stream';
import { toBuffer, toBytes } from '../arguments.ts';
import { Coder, type Kind, type Options, type Step, writesOf } from './coder.ts';

/** A flush goes through the stream's queue as an empty chunk, to keep its place among the writes. */
const flushes = new WeakMap<object, number | undefined>();

export class ZlibStream extends Transform {
  bytesWritten = 0;
  #kind: Kind;
  #options: Options;
  #coder: Coder;
  #resume: (() => void) | undefined;

  constructor(kind: Kind, options: Options = {}) {
    super({ ...options, flush: undefined, objectMode: false, encoding: undefined });
    this.#kind = kind;
    this.#options = options;
    this.#coder = new Coder(kind, options);
  }

  flush(...args: unknown[]): void {
    const callback = args.find((arg) => typeof arg === 'function') as (() => void) | undefined;
    if (this.writableEnded) {
      if (callback && this.writableFinished) queueMicrotask(callback);
      else if (callback) this.once('end', callback);
      return;
    }
    const mark = Buffer.alloc(0);
    flushes.set(
      mark,
      args.find((arg) => typeof arg === 'number'),
    );
    this.write(mark, callback);
  }

  params(): never {
    throw new Error('params() is not available in Cloche. Give the level when the stream is made.');
  }

  reset(): void {
    this.#coder.close();
    this.#coder = new Coder(this.#kind, this.#options);
  }

  close(callback?: () => void): void {
    if (callback && this.closed) queueMicrotask(callback);
    else if (callback) this.once('close', callback);
    this.destroy();
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.bytesWritten += chunk.length;
    const flush: Step = { step: 'flush', flushKind: flushes.get(chunk) };
    this.#run(flushes.has(chunk) ? [flush] : writesOf(toBytes(chunk)), done);
  }

  override _flush(done: TransformCallback): void {
    this.#run([{ step: 'end' }], (error) => {
      this.#coder.close();
      done(error);
    });
  }

  override _read(size: number): void {
    this.#resume?.();
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#coder.close();
    done(error);
  }

  #run(steps: Step[], done: TransformCallback): void {
    let pieces = 0;
    const take = async (output: Uint8Array): Promise<void> => {
      const isFull = this.readableLength >= this.readableHighWaterMark;
      if (pieces++ > 0 && isFull) await new Promise<void>((resolve) => (this.#resume = resolve));
      if (this.destroyed) throw new Error('The stream has been destroyed');
      this.push(toBuffer(output));
    };
    this.#coder.run(steps, take).then(() => done(), done);
  }
}
