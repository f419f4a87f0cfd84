import type { Args } from '../../abi/messages.ts';
import type { Reply, WorkerScope } from '../capability.ts';
import { lanes } from '../lanes.ts';
import { brotliMemoryBytes, brotliQuality } from './brotli.ts';
import { Coder } from './coder.ts';

const STEP_MS = 0.2;
/** How many bytes, going in or coming out, a slow processor gets through in a millisecond. */
const BYTES_PER_MS = { decompress: 64 * 1024, compress: 4 * 1024, thorough: 512, slowest: 64 };

function bytesPerMs(args: Args<'zlib'>): number {
  if (args.decompress) return BYTES_PER_MS.decompress;
  if (args.format === 'brotli')
    return brotliQuality(args) > 9 ? BYTES_PER_MS.slowest : BYTES_PER_MS.thorough;
  return (args.node?.level ?? 0) > 6 ? BYTES_PER_MS.thorough : BYTES_PER_MS.compress;
}

/** A coder, with the time and the memory that its request pays for it. */
export class OpenStream implements Disposable {
  readonly coder: Coder;
  #args: Args<'zlib'>;
  #scope: WorkerScope;
  #inputBytes = 0;
  #reservedBytes = 0;
  #held = new DisposableStack();
  /** Brotli stores input and works on it in a later step, so what a step did not use is kept. */
  #unusedMs = 0;

  constructor(args: Args<'zlib'>, scope: WorkerScope) {
    this.#args = args;
    this.#scope = scope;
    this.coder = new Coder(args);
  }

  step(args: Args<'zlib'>, input: Uint8Array): Promise<Reply<boolean>> {
    const perform = (): Promise<Reply<boolean>> => this.#perform(args, input);
    return bytesPerMs(this.#args) === BYTES_PER_MS.slowest
      ? lanes.slow.run(this.#scope.account, perform)
      : perform();
  }

  [Symbol.dispose](): void {
    this.coder.stream.destroy();
    this.#held.dispose();
  }

  async #perform(args: Args<'zlib'>, input: Uint8Array): Promise<Reply<boolean>> {
    if (this.#held.disposed) return { value: false };
    const startedAt = performance.now();
    const isBrotli = this.#args.format === 'brotli';
    let bytes = input.length;
    try {
      if (isBrotli) this.#reserve(input.length);
      if (args.step !== 'more') this.coder.feed(args, input);
      const output = await this.coder.take();
      bytes += output.data?.length ?? 0;
      return output;
    } finally {
      const estimateMs = this.#unusedMs + STEP_MS + bytes / bytesPerMs(this.#args);
      if (isBrotli) this.#unusedMs = Math.max(0, estimateMs - (performance.now() - startedAt));
      this.#scope.billPoolWork(startedAt, estimateMs);
    }
  }

  #reserve(inputBytes: number): void {
    const needed = brotliMemoryBytes(this.#args.decompress, (this.#inputBytes += inputBytes));
    if (needed === this.#reservedBytes) return;
    const release = this.#scope.reserveMemory(needed - this.#reservedBytes);
    if (!release) throw new RangeError('The server has no memory to spare for this Brotli stream');
    this.#held.defer(release);
    this.#reservedBytes = needed;
  }
}
