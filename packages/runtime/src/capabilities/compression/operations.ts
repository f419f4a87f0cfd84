import { Type } from 'typebox';
import { Handle } from '../../abi/bodies.ts';
import { call, notice, question } from '../../abi/operation.ts';

const Setting = Type.Optional(Type.Number());

/** The options of `node:zlib`. The dictionary is in base64. */
const NodeOptions = Type.Object(
  {
    level: Setting,
    windowBits: Setting,
    memLevel: Setting,
    strategy: Setting,
    flush: Setting,
    finishFlush: Setting,
    dictionary: Type.Optional(Type.String()),
    params: Type.Optional(Type.Record(Type.String(), Type.Number(), { maxProperties: 16 })),
  },
  { additionalProperties: false },
);

export const COMPRESSION_OPERATIONS = {
  /** True if the reply's payload is output, in which case there may be `more`. */
  zlib: call({
    args: Type.Object({
      stream: Handle,
      format: Type.Enum(['gzip', 'deflate', 'deflate-raw', 'unzip', 'brotli']),
      decompress: Type.Boolean(),
      step: Type.Enum(['write', 'more', 'flush', 'end']),
      flushKind: Setting,
      /** With these, the stream behaves as in `node:zlib`, and stays open until it is cancelled. */
      node: Type.Optional(NodeOptions),
    }),
    result: Type.Boolean(),
  }),
  'zlib.crc32': question({ args: Type.Object({ start: Type.Number() }), result: Type.Number() }),
  /** Gives up on a stream before its end. */
  'zlib.cancel': notice(Type.Object({ stream: Handle })),
};

export type CompressionOperations = typeof COMPRESSION_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends CompressionOperations {}
}
