import { crc32 } from 'node:zlib';
import type { Args } from '../../abi/messages.ts';
import type { WorkerCapability } from '../capability.ts';
import { NodeModuleError, asThrown } from '../errors.ts';
import { OpenStream } from './open-stream.ts';
import { COMPRESSION_OPERATIONS, type CompressionOperations } from './operations.ts';

/** Each holds a few hundred KiB, besides what Brotli reserves. */
const MAX_OPEN = 8;

/** The web's compression streams and `node:zlib`. The engine's own streams miss damaged input. */
export const compression: WorkerCapability<CompressionOperations> = {
  thread: 'worker',
  operations: COMPRESSION_OPERATIONS,
  toGuestError: asThrown,
  open(scope) {
    const streams = new Map<number, OpenStream>();
    function close(stream: number): void {
      streams.get(stream)?.[Symbol.dispose]();
      streams.delete(stream);
    }
    function create(args: Args<'zlib'>): OpenStream {
      if (streams.size >= MAX_OPEN)
        throw new TypeError(`More than ${MAX_OPEN} compression streams are open`);
      const opened = new OpenStream(args, scope);
      if (!args.node) opened.coder.stream.once('end', () => close(args.stream));
      return opened;
    }
    return {
      async zlib(args, input) {
        const { stream, step } = args;
        // One that has given its last output closes by itself.
        if (step === 'more' && !streams.has(stream)) return { value: false };
        try {
          return await streams.getOrInsertComputed(stream, () => create(args)).step(args, input);
        } catch (error) {
          close(stream);
          throw args.node && !(error instanceof NodeModuleError)
            ? new NodeModuleError(error)
            : error;
        }
      },
      'zlib.crc32': ({ start }, data) => ({ value: crc32(data, start >>> 0) }),
      'zlib.cancel': ({ stream }) => close(stream),
      [Symbol.dispose]: () => streams.keys().forEach(close),
    };
  },
};
