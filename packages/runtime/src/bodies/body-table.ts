import { Readable } from 'node:stream';
import { discardBody } from '@cloche/common/bodies';
import type { HttpBody } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import type { BodyRef } from '../abi/bodies.ts';
import { CHUNK_BYTES } from '../abi/bounds.ts';
import { GuestStream } from './guest-stream.ts';

const MAX_OPEN_STREAMS = 256;

/** A body that a guest sends, and its length if that is certain. */
export interface Outgoing {
  body: HttpBody;
  length?: number;
}

interface Source {
  body: Readable;
  length?: number;
  chunks?: AsyncIterator<Uint8Array>;
  /** What the last read left of a chunk that was too large to cross at once. */
  rest?: Uint8Array;
  reading?: boolean;
}

/** The bodies of one request, by the handles that its guest knows them by. */
export class BodyTable {
  /** Of the bodies that the guest was given. It may copy one to a body that no longer has it. */
  readonly givenLengths = new Set<number>();
  #sources = new Map<number, Source>();
  #sinks = new Map<number, GuestStream>();
  #expected = new Map<number, AbortController>();
  /** The lengths of the bodies that broke off while the guest was reading them. */
  #broken: (number | undefined)[] = [];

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

  /** `declared` is the Content-Length that came with the body. */
  add(handle: number, body: Uint8Array | Readable, declared: number | undefined): void {
    if (this.#sources.has(handle) || this.#sources.size >= MAX_OPEN_STREAMS) {
      discardBody(body);
      throw new TypeError(`More than ${MAX_OPEN_STREAMS} bodies are open. Read or cancel some.`);
    }
    const length = body instanceof Readable ? declared : body.length;
    if (length !== undefined) this.givenLengths.add(length);
    const stream = body instanceof Readable ? body : Readable.from([body], { objectMode: false });
    // The reader gets the error when it asks; until then it must not count as unhandled.
    this.#sources.set(handle, { body: stream.on('error', ignore), length });
  }

  /** Null at the end. */
  async read(handle: number): Promise<Uint8Array | null> {
    const source = this.#sources.get(handle);
    if (!source || source.reading) throw new TypeError('The body is closed or already being read');
    source.reading = true;
    source.chunks ??= source.body[Symbol.asyncIterator]();
    let chunk = source.rest;
    try {
      chunk ??= (await source.chunks.next()).value as Uint8Array | undefined;
    } catch (error) {
      // One that the guest has cancelled is no longer in the table.
      if (this.#sources.delete(handle)) this.#broken.push(source.length);
      throw error;
    }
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
  claim(ref: BodyRef, payload: Uint8Array): Outgoing {
    if (ref.from === 'nowhere') return { body: null, length: ref.length };
    if (ref.from === 'payload') return { body: payload, length: payload.length };
    if (ref.from === 'guest') {
      const sink = new GuestStream().on('error', ignore);
      this.close(ref.stream, new Error('The body was replaced'));
      this.#sinks.set(ref.stream, sink);
      sink.once(
        'close',
        () => this.#sinks.get(ref.stream) === sink && this.#sinks.delete(ref.stream),
      );
      return { body: sink, length: ref.length };
    }
    const source = this.#sources.get(ref.stream);
    if (!source || source.chunks) throw new TypeError('The body is closed or already being read');
    this.#sources.delete(ref.stream);
    return { body: source.body, length: source.length };
  }

  async write(handle: number, chunk: Uint8Array): Promise<boolean> {
    return this.#sinks.get(handle)?.write(chunk) ?? false;
  }

  close(handle: number, error?: Error): void {
    const sink = this.#sinks.get(handle);
    this.#sinks.delete(handle);
    if (!sink) return;
    // A program that copies a body may catch its error and close the copy as if it were whole.
    const copiesBroken = this.#broken.some(
      (length = sink.declaredBytes) => length === sink.declaredBytes,
    );
    if (copiesBroken && sink.writtenBytes < sink.declaredBytes)
      error ??= new Error(
        `A body broke off, and its copy has ${sink.writtenBytes} of the ${sink.declaredBytes} bytes that its Content-Length says`,
      );
    if (error) sink.destroy(error);
    else sink.end();
  }

  /** The guest is gone: what it had not finished writing fails, and nobody will read the rest. */
  abandon(reason: () => Error): void {
    for (const handle of this.#sinks.keys()) this.close(handle, reason());
    for (const handle of this.#sources.keys()) this.cancel(handle);
    for (const controller of this.#expected.values()) controller.abort();
  }
}
