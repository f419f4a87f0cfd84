import { Readable } from 'node:stream';

/** A body that the guest writes. A write is acknowledged once its reader has room for more. */
export class GuestStream extends Readable {
  writtenBytes = 0;
  /** What the message's Content-Length said, whether or not it is sent. */
  declaredBytes = 0;
  /** Nothing more will be written, though its reader may not have it all yet. */
  isComplete = false;
  #acknowledge: ((wanted: boolean) => void) | null = null;
  #readAhead: { maxBytes: number; stop(ended: boolean): void } | undefined;

  write(chunk: Uint8Array): Promise<boolean> | boolean {
    if (this.#acknowledge) throw new TypeError('The stream is already being written');
    if (this.destroyed) return false;
    this.writtenBytes += chunk.length;
    if (this.#readAhead && this.writtenBytes > this.#readAhead.maxBytes)
      this.#readAhead.stop(false);
    if (this.push(chunk) || this.#readAhead) return true;
    return new Promise((resolve) => (this.#acknowledge = resolve));
  }

  end(): void {
    this.isComplete = true;
    this.push(null);
    this.#readAhead?.stop(true);
  }

  /** Takes writes without a reader, for a while. Tells whether the body has ended in that time. */
  readAhead(maxBytes: number, maxMs: number): Promise<boolean> {
    return new Promise((resolve) => {
      const stop = (ended: boolean): void => {
        clearTimeout(timer);
        this.#readAhead = undefined;
        resolve(ended);
      };
      const timer = setTimeout(stop, maxMs, false);
      this.#readAhead = { maxBytes, stop };
    });
  }

  override _read(): void {
    this.#settle(true);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#settle(false);
    this.#readAhead?.stop(false);
    done(error);
  }

  #settle(wanted: boolean): void {
    this.#acknowledge?.(wanted);
    this.#acknowledge = null;
  }
}
