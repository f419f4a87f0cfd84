import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import { messageOf } from '@cloche/common/text';
import { CHUNK_BYTES } from '../../abi/bounds.ts';
import type { Args } from '../../abi/messages.ts';
import type { Reply } from '../capability.ts';

const OPTIONS = { chunkSize: CHUNK_BYTES / 2, rejectGarbageAfterEnd: true };

const CODERS = {
  gzip: [zlib.createGzip, zlib.createGunzip],
  deflate: [zlib.createDeflate, zlib.createInflate],
  'deflate-raw': [zlib.createDeflateRaw, zlib.createInflateRaw],
} as const;

/**
 * One zlib stream. Output is made only as it is taken, so input that expands hugely costs the host
 * no memory.
 */
export class Coder {
  readonly stream: Transform;
  #working = false;
  #changed = Promise.withResolvers<void>();

  constructor({ format, decompress }: Args<'zlib'>) {
    this.stream = CODERS[format][decompress ? 1 : 0](OPTIONS);
    const wake = (): void => this.#changed.resolve();
    this.stream
      .on('readable', wake)
      .on('error', wake)
      .on('close', () => this.#settle());
  }

  feed(input: Uint8Array | null): void {
    if (this.#working) throw new TypeError('The stream is still working on its last input');
    this.#working = true;
    if (input) this.stream.write(input, () => this.#settle());
    else this.stream.end();
  }

  /** The value is true while the last input may still give more. */
  async take(): Promise<Reply<boolean>> {
    for (;;) {
      this.#changed = Promise.withResolvers();
      if (this.stream.errored)
        throw new TypeError(`The data is not valid: ${messageOf(this.stream.errored)}`);
      const data = this.stream.read() as Buffer | null;
      if (data) return { value: true, data };
      if (!this.#working) return { value: false };
      await this.#changed.promise;
    }
  }

  #settle(): void {
    this.#working = false;
    this.#changed.resolve();
  }
}
