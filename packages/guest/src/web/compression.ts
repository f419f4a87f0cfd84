import { CHUNK_BYTES } from '@cloche/runtime/abi/bounds';
import type { Args } from '@cloche/runtime/abi/messages';
import type { Bytes } from '../host/bytes.ts';
import { call, nextId, notify } from '../host/calls.ts';
import { StreamPair, definePairInterface, toBytes } from './transform-streams.ts';
import { toChoice } from './webidl.ts';

type Format = Args<'zlib'>['format'];

const FORMATS = ['gzip', 'deflate', 'deflate-raw'];
/** All that one piece expands to is queued at once, and that can be a thousand times its size. */
const DECOMPRESSED_PIECE_BYTES = 16 * 1024;

function coder(given: unknown, decompress: boolean): TransformStream<unknown, Bytes> {
  const format = toChoice('The format', given, FORMATS) as Format;
  const which = { stream: nextId(), format, decompress };
  const pieceBytes = decompress ? DECOMPRESSED_PIECE_BYTES : CHUNK_BYTES;

  let cancelled = false;

  /** Frees the stream's place in the host. */
  function cancel(): void {
    cancelled = true;
    notify('zlib.cancel', { stream: which.stream });
  }
  function fail(error: unknown): never {
    cancel();
    throw error;
  }
  async function feed(out: TransformStreamDefaultController<Bytes>, input?: Bytes): Promise<void> {
    let reply = await call('zlib', { ...which, step: input ? 'write' : 'end' }, input);
    for (; reply.value; reply = await call('zlib', { ...which, step: 'more' }))
      out.enqueue(reply.data);
  }
  async function write(
    chunk: unknown,
    out: TransformStreamDefaultController<Bytes>,
  ): Promise<void> {
    const bytes = toBytes(chunk);
    for (let at = 0; at < bytes.length && !cancelled; at += pieceBytes)
      await feed(out, bytes.subarray(at, at + pieceBytes));
  }
  const transformer = {
    transform: (chunk: unknown, out: TransformStreamDefaultController<Bytes>) =>
      write(chunk, out).catch(fail),
    flush: (out: TransformStreamDefaultController<Bytes>) => feed(out).catch(fail),
    cancel,
  };
  return new TransformStream(transformer);
}

export class CompressionStream extends StreamPair<unknown, Bytes> {
  constructor(format: Format) {
    super(coder(format, false));
  }
}

export class DecompressionStream extends StreamPair<unknown, Bytes> {
  constructor(format: Format) {
    super(coder(format, true));
  }
}

definePairInterface(CompressionStream, 'CompressionStream', 1);
definePairInterface(DecompressionStream, 'DecompressionStream', 1);
