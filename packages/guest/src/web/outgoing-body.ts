import type { BodyRef } from '@cloche/runtime/abi/bodies';
import { CHUNK_BYTES } from '@cloche/runtime/abi/bounds';
import type { Bytes } from '../host/bytes.ts';
import { call, nextId, notify } from '../host/calls.ts';
import { type Source, knownBytes } from './body.ts';
import { claimHandle } from './host-stream.ts';
import { checkChunk, isDisturbed, streamOf } from './streams.ts';

export interface OutgoingBody {
  ref: BodyRef;
  payload?: Bytes;
  /** Present when the guest has to write the bytes, once the host knows `ref`. */
  writer?: BodyWriter;
}

export class BodyWriter {
  readonly stream: number;
  /** The write that the host has yet to acknowledge. */
  pending: Promise<unknown> | undefined;
  #reader: ReadableStreamDefaultReader<unknown>;

  constructor(source: ReadableStream<unknown>, stream: number) {
    this.#reader = source.getReader();
    this.stream = stream;
  }

  /** The next chunk is read only when the host has room for it. Rejects if the source fails. */
  async run(): Promise<void> {
    const { stream } = this;
    for (let next = await this.#reader.read(); !next.done; next = await this.#reader.read()) {
      const chunk = checkChunk(next.value);
      for (let at = 0; at < chunk.length; at += CHUNK_BYTES) {
        const written = call('write', { stream }, chunk.subarray(at, at + CHUNK_BYTES));
        this.pending = written;
        const wanted = await written;
        this.pending = undefined;
        if (!wanted.value) this.cancel();
      }
    }
    notify('close', { stream, failed: false });
  }

  cancel(): void {
    this.#reader.cancel().catch(() => {});
  }

  fail(): void {
    notify('close', { stream: this.stream, failed: true });
  }
}

export function toOutgoing(source: Source): OutgoingBody {
  if (source === null) return { ref: { from: 'nowhere' } };
  if (source instanceof Uint8Array) {
    if (source.length <= CHUNK_BYTES) return { ref: { from: 'payload' }, payload: source };
    const stream = nextId();
    const ref = { from: 'guest', stream, length: source.length } as const;
    return { ref, writer: new BodyWriter(streamOf(source), stream) };
  }
  const handle = claimHandle(source);
  if (handle !== undefined) return { ref: { from: 'host', stream: handle } };
  const bytes = isDisturbed(source) ? undefined : knownBytes.get(source);
  // Middleware often wraps a body anew, with `new Response(old.body, old)`.
  if (bytes && bytes.length <= CHUNK_BYTES) {
    void source.getReader().cancel();
    return { ref: { from: 'payload' }, payload: bytes };
  }
  const stream = nextId();
  return {
    ref: { from: 'guest', stream, length: bytes?.length },
    writer: new BodyWriter(source, stream),
  };
}
