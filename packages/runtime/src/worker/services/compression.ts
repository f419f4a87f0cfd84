import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import { messageOf } from '@cloche/common/text';
import { CHUNK_BYTES } from '../../abi/bounds.ts';
import type { Args } from '../../abi/messages.ts';
import type { Payer } from './subtle.ts';

/** Each holds a few hundred KiB. */
const MAX_OPEN = 8;
const OPTIONS = { chunkSize: CHUNK_BYTES / 2, rejectGarbageAfterEnd: true };

const CODERS = {
  gzip: [zlib.createGzip, zlib.createGunzip],
  deflate: [zlib.createDeflate, zlib.createInflate],
  'deflate-raw': [zlib.createDeflateRaw, zlib.createInflateRaw],
} as const;

type Step = { value: boolean; data?: Uint8Array };

/** Output is made only as it is taken, so input that expands hugely costs the host no memory. */
class Coder {
  readonly stream: Transform;
  #working = false;
  #changed = Promise.withResolvers<void>();

  constructor(stream: Transform) {
    this.stream = stream;
    const wake = (): void => this.#changed.resolve();
    stream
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
  async take(): Promise<Step> {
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

/** One request's CompressionStreams and DecompressionStreams. The engine's own miss damaged input. */
export class Coders {
  #open = new Map<number, Coder>();

  async step(
    { stream, format, decompress, step }: Args<'zlib'>,
    data: Uint8Array,
    payer: Payer,
  ): Promise<Step> {
    // One that has given its last output closes by itself.
    if (step === 'more' && !this.#open.has(stream)) return { value: false };
    const coder = this.#open.getOrInsertComputed(stream, () => {
      if (this.#open.size >= MAX_OPEN)
        throw new TypeError(`More than ${MAX_OPEN} compression streams are open`);
      const made = CODERS[format][decompress ? 1 : 0](OPTIONS);
      return new Coder(made.once('end', () => this.#open.delete(stream)));
    });
    const started = performance.now();
    if (step !== 'more') coder.feed(step === 'write' ? data : null);
    return coder.take().finally(() => payer.charge(performance.now() - started));
  }

  close(): void {
    for (const coder of this.#open.values()) coder.stream.destroy();
  }
}
