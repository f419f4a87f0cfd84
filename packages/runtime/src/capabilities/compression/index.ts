import type { Args } from '../../abi/messages.ts';
import type { WorkerCapability } from '../capability.ts';
import { asThrown } from '../errors.ts';
import { Coder } from './coder.ts';
import { COMPRESSION_OPERATIONS, type CompressionOperations } from './operations.ts';

/** Each holds a few hundred KiB. */
const MAX_OPEN = 8;
/** What a slow processor needs: for a step, and for the bytes that go in and come out. */
const COST = { stepMs: 0.2, compressedPerMs: 4 * 1024, decompressedPerMs: 64 * 1024 };

/** CompressionStream and DecompressionStream. The engine's own miss damaged input. */
export const compression: WorkerCapability<CompressionOperations> = {
  thread: 'worker',
  operations: COMPRESSION_OPERATIONS,
  toGuestError: asThrown,
  open(scope) {
    const coders = new Map<number, Coder>();
    function close(stream: number): void {
      coders.get(stream)?.stream.destroy();
      coders.delete(stream);
    }
    function create(args: Args<'zlib'>): Coder {
      if (coders.size >= MAX_OPEN)
        throw new TypeError(`More than ${MAX_OPEN} compression streams are open`);
      const coder = new Coder(args);
      coder.stream.once('end', () => close(args.stream));
      return coder;
    }
    return {
      async zlib(args, input) {
        const { stream, step, decompress } = args;
        // One that has given its last output closes by itself.
        if (step === 'more' && !coders.has(stream)) return { value: false };
        const startedAt = performance.now();
        let bytes = input.length;
        try {
          const coder = coders.getOrInsertComputed(stream, () => create(args));
          if (step !== 'more') coder.feed(step === 'write' ? input : null);
          const output = await coder.take();
          bytes += output.data?.length ?? 0;
          return output;
        } catch (error) {
          close(stream);
          throw error;
        } finally {
          const perMs = decompress ? COST.decompressedPerMs : COST.compressedPerMs;
          scope.billPoolWork(startedAt, COST.stepMs + bytes / perMs);
        }
      },
      'zlib.cancel': ({ stream }) => close(stream),
      [Symbol.dispose]: () => coders.keys().forEach(close),
    };
  },
};
