import { CHUNK_BYTES } from '../../../abi/bounds.ts';
import { NO_BYTES } from '../../../abi/bytes.ts';
import type { Routine } from '../core/async-item.ts';
import { Body, type Feed } from '../core/body.ts';
import type { Context } from '../core/context.ts';
import { fail } from '../core/status.ts';

/** An item of fewer chunks is taken in without a pause, so that small inserts keep their order. */
const QUICK_CHUNKS = 64;

/** Where a reader is, and where it stops. `rest` is its own once it has passed the buffer. */
interface Reader {
  at: number;
  end: number;
  rest?: { body: Body; at: number };
}

/** The body of a cached item, which its own request can read while it is still being written. */
export class Content {
  size = 0;
  #context: Context;
  #buffer: Uint8Array = NO_BYTES;
  #state: 'open' | 'complete' | 'broken' = 'open';
  /** What follows the buffer, of a body that is too long to keep. One reader can have it. */
  #rest: Body | undefined;
  #users = 1;

  /** Whoever makes it must `release` it. */
  constructor(context: Context, whole?: Uint8Array) {
    this.#context = context;
    if (!whole) return;
    context.memory.hold(whole.length);
    this.#buffer = whole;
    this.size = whole.length;
    this.#state = 'complete';
  }

  retain(): void {
    this.#users++;
  }

  release(): void {
    if (--this.#users > 0) return;
    this.#context.memory.hold(-this.#buffer.length);
    this.#buffer = NO_BYTES;
    this.#rest?.discard();
  }

  /** Gives the whole body, or undefined if it has over `maxBytes`. It uses up `source`. */
  *fill(source: Body, maxBytes: number, length?: number): Routine<Uint8Array | undefined> {
    const fits = (): boolean => Math.max(this.size, length ?? 0) <= maxBytes;
    let chunks = 0;
    try {
      // A program that is still writing must not block, since it may be the one to read next.
      while (fits() || source.isStreaming) {
        // A body can be made to feed itself, so this must let the turn end.
        if (++chunks > QUICK_CHUNKS && this.#context.host.checkTime())
          yield* this.#context.poll(() => false);
        if (!fits() && this.#users === 1) this.#state = 'broken';
        const chunk = (yield* source.fill()) ? source.take(CHUNK_BYTES) : undefined;
        if (this.#state === 'broken') continue;
        if (
          length !== undefined &&
          (chunk ? this.size + chunk.length > length : this.size < length)
        ) {
          this.#context.warnOnce(
            `An item was not cached, since its body does not have the ${length} bytes that were announced.`,
          );
          // The writer learns nothing of it, as on Fastly.
          this.#state = 'broken';
          while (source.isStreaming && (yield* source.fill())) source.take(CHUNK_BYTES);
          fail('error');
        }
        if (!chunk) {
          this.#state = 'complete';
          return fits() ? this.#buffer.subarray(0, this.size) : undefined;
        }
        this.#append(chunk, length ?? Infinity);
      }
      if (this.#state === 'open') this.#rest = source;
      return undefined;
    } finally {
      if (this.#state === 'open') this.#state = 'broken';
      if (!this.#rest) source.discard();
    }
  }

  /** Until it has this many bytes, or no more will be added. */
  *reach(size: number): Routine {
    const isThere = (): boolean => this.size >= size || this.#state !== 'open';
    if (!isThere()) yield isThere;
  }

  /** From `start` up to, but without, `end`. A range that the content does not fill breaks off. */
  toBody(start = 0, end = Infinity, length?: number): Body {
    if (this.#state === 'complete' && (end <= this.size || end === Infinity))
      return new Body(this.#context, this.#buffer.subarray(start, Math.min(end, this.size)));
    const reader: Reader = { at: start, end };
    const feed: Feed = {
      poll: () => {
        const next = reader.at < end ? this.#poll(reader) : 'end';
        if (next instanceof Uint8Array) reader.at += next.length;
        return next;
      },
      close: () => {
        reader.rest?.body.discard();
        this.release();
      },
    };
    this.retain();
    const left = length === undefined ? undefined : Math.min(end, length) - start;
    return Body.fromFeed(this.#context, feed, left);
  }

  #poll(reader: Reader): ReturnType<Feed['poll']> {
    const { at, end } = reader;
    if (at < this.size)
      return this.#buffer.subarray(at, Math.min(this.size, end, at + CHUNK_BYTES));
    if (this.#state === 'open') return 'waiting';
    if (this.#rest) [reader.rest, this.#rest] = [{ body: this.#rest, at: this.size }, undefined];
    const { rest } = reader;
    if (!rest && this.#state === 'broken') return 'failed';
    while (rest) {
      const chunk = rest.body.poll();
      if (chunk === 'end') break;
      if (typeof chunk === 'string') return chunk;
      const from = rest.at;
      rest.at += chunk.length;
      if (rest.at > at) return chunk.subarray(at - from, Math.min(chunk.length, end - from));
    }
    return end === Infinity ? 'end' : 'failed';
  }

  /** One buffer that doubles, since many small chunks would take far more than their bytes. */
  #append(chunk: Uint8Array, expected: number): void {
    const size = this.size + chunk.length;
    if (size > this.#buffer.length) {
      const room = Math.max(size, Math.min(expected, this.#buffer.length * 2));
      this.#context.memory.hold(room - this.#buffer.length);
      const larger = new Uint8Array(room);
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(chunk, this.size);
    this.size = size;
  }
}
