import { Type } from 'typebox';
import { Handle } from '../../abi/bodies.ts';
import { call, notice } from '../../abi/operation.ts';

export const COMPRESSION_OPERATIONS = {
  /** True if the reply's payload is output, in which case there may be `more`. */
  zlib: call({
    args: Type.Object({
      stream: Handle,
      format: Type.Enum(['gzip', 'deflate', 'deflate-raw']),
      decompress: Type.Boolean(),
      step: Type.Enum(['write', 'more', 'end']),
    }),
    result: Type.Boolean(),
  }),
  /** Gives up on a stream before its end. */
  'zlib.cancel': notice(Type.Object({ stream: Handle })),
};

export type CompressionOperations = typeof COMPRESSION_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends CompressionOperations {}
}
