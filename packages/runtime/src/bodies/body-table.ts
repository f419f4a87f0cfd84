import { Readable } from 'node:stream';
import { discardBody } from '@cloche/common/bodies';
import type { HttpBody } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import type { BodyRef } from '../abi/bodies.ts';
import { CHUNK_BYTES } from '../abi/bounds.ts';

const MAX_OPEN_STREAMS = 256;

/** A body that the guest writes. A write is acknowledged once its reader has room for more. */
class GuestStream extends Readable {
  #acknowledge: ((wanted: boolean) => void) | null = null;

  write(chunk: Uint8Array): Promise<boolean> | boolean {
    if (this.#acknowledge) throw new TypeError('The stream is already being written');
    if (this.destroyed) return false;
    return this.push(chunk) || new Promise((resolve) => (this.#acknowledge = resolve));
  }

  override _read(): void {
    this.#settle(true);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#settle(false);
    done(error);
  }

  #settle(wanted: boolean): void {
    this.#acknowledge?.(wanted);
    this.#acknowledge = null;
  }
}

interface Source {
  body: Readable;
  chunks?: AsyncIterator<Uint8Array>;
  /** What the last read left of a chunk that was too large to cross at once. */
  rest?: Uint8Array;
  reading?: boolean;
}

/** The bodies of one request, by the handles that its guest knows them by. */
export class BodyTable {
  #sources = new Map<number, Source>();
  #sinks = new Map<number, GuestStream>();
  #expected = new Map<number, AbortController>();

  /** Runs `work`, which is to give a handle its body. It is aborted if the handle is cancelled meanwhile. */
  async expect<Result>(
    handle: number,
    work: (abort: AbortController) => Promise<Result>,
  ): Promise<Result> {
    const controller = new AbortController();
    this.#expected.get(handle)?.abort();
    this.#expected.set(handle, controller);
    try {
      return await work(controller);
    } finally {
      if (this.#expected.get(handle) === controller) this.#expected.delete(handle);
    }
  }

  add(handle: number, body: Uint8Array | Readable): void {
    if (this.#sources.has(handle) || this.#sources.size >= MAX_OPEN_STREAMS) {
      discardBody(body);
      throw new TypeError(`More than ${MAX_OPEN_STREAMS} bodies are open. Read or cancel some.`);
    }
    const stream = body instanceof Readable ? body : Readable.from([body], { objectMode: false });
    // The reader gets the error when it asks; until then it must not count as unhandled.
    this.#sources.set(handle, { body: stream.on('error', ignore) });
  }

  /** Null at the end. */
  async read(handle: number): Promise<Uint8Array | null> {
    const source = this.#sources.get(handle);
    if (!source || source.reading) throw new TypeError('The body is closed or already being read');
    source.reading = true;
    source.chunks ??= source.body[Symbol.asyncIterator]();
    const chunk = source.rest ?? ((await source.chunks.next()).value as Uint8Array | undefined);
    source.reading = false;
    if (!chunk) {
      this.#sources.delete(handle);
      return null;
    }
    source.rest = chunk.length > CHUNK_BYTES ? chunk.subarray(CHUNK_BYTES) : undefined;
    return chunk.subarray(0, CHUNK_BYTES);
  }

  cancel(handle: number): void {
    this.#expected.get(handle)?.abort();
    this.#sources.get(handle)?.body.destroy();
    this.#sources.delete(handle);
  }

  /** The body that a guest's message refers to. From here on it is the caller's to finish. */
  claim(ref: BodyRef, payload: Uint8Array): HttpBody {
    if (ref.from === 'nowhere') return null;
    if (ref.from === 'payload') return payload;
    if (ref.from === 'guest') {
      const sink = new GuestStream().on('error', ignore);
      this.close(ref.stream, new Error('The body was replaced'));
      this.#sinks.set(ref.stream, sink);
      return sink.once(
        'close',
        () => this.#sinks.get(ref.stream) === sink && this.#sinks.delete(ref.stream),
      );
    }
    const source = this.#sources.get(ref.stream);
    if (!source || source.chunks) throw new TypeError('The body is closed or already being read');
    this.#sources.delete(ref.stream);
    return source.body;
  }

  async write(handle: number, chunk: Uint8Array): Promise<boolean> {
    return this.#sinks.get(handle)?.write(chunk) ?? false;
  }

  close(handle: number, error?: Error): void {
    const sink = this.#sinks.get(handle);
    this.#sinks.delete(handle);
    if (error) sink?.destroy(error);
    else sink?.push(null);
  }

  /** The guest is gone: what it had not finished writing fails, and nobody will read the rest. */
  abandon(reason: () => Error): void {
    for (const handle of this.#sinks.keys()) this.close(handle, reason());
    for (const handle of this.#sources.keys()) this.cancel(handle);
    for (const controller of this.#expected.values()) controller.abort();
  }
}
