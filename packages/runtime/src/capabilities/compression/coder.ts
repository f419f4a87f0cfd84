import zlib from 'node:zlib';
import { messageOf } from '@cloche/common/text';
import { CHUNK_BYTES } from '../../abi/bounds.ts';
import type { Args } from '../../abi/messages.ts';
import type { Reply } from '../capability.ts';
import { NodeModuleError } from '../errors.ts';
import { brotliParams } from './brotli.ts';

const CODERS = {
  gzip: [zlib.createGzip, zlib.createGunzip],
  deflate: [zlib.createDeflate, zlib.createInflate],
  'deflate-raw': [zlib.createDeflateRaw, zlib.createInflateRaw],
  unzip: [zlib.createGzip, zlib.createUnzip],
  brotli: [zlib.createBrotliCompress, zlib.createBrotliDecompress],
} as const;

function optionsOf(args: Args<'zlib'>): object {
  const { node, format } = args;
  return {
    ...node,
    chunkSize: CHUNK_BYTES / 2,
    rejectGarbageAfterEnd: !node,
    dictionary: node?.dictionary ? Buffer.from(node.dictionary, 'base64') : undefined,
    params: format === 'brotli' ? brotliParams(args) : undefined,
  };
}

/**
 * One zlib stream. Output is made only as it is taken, so input that expands hugely costs the host
 * no memory.
 */
export class Coder {
  readonly stream: zlib.Gzip;
  #isNode: boolean;
  #working = false;
  #changed = Promise.withResolvers<void>();

  constructor(args: Args<'zlib'>) {
    this.#isNode = args.node !== undefined;
    this.stream = CODERS[args.format][args.decompress ? 1 : 0](optionsOf(args));
    const wake = (): void => this.#changed.resolve();
    this.stream
      .on('readable', wake)
      .on('error', wake)
      .on('close', () => this.#settle());
  }

  feed({ step, flushKind }: Args<'zlib'>, input: Uint8Array): void {
    if (this.#working) throw new TypeError('The stream is still working on its last input');
    if (this.stream.destroyed) return;
    this.#working = true;
    if (step === 'write') this.stream.write(input, () => this.#settle());
    else if (step === 'flush') this.stream.flush(flushKind, () => this.#settle());
    else this.stream.end();
  }

  /** The value is true while the last input may still give more. */
  async take(): Promise<Reply<boolean>> {
    for (;;) {
      this.#changed = Promise.withResolvers();
      if (this.stream.errored && this.#isNode) throw new NodeModuleError(this.stream.errored);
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
