// `fastly:body`.
import { type Bytes, concatBytes } from '../../engine-api.ts';
import { inBackground } from '../../extras/cache/calls.ts';
import { defineInterface } from './interfaces.ts';
import { toAmount, toBytes } from './values.ts';

type Part = Bytes | Promise<Bytes>;

export interface BodySink {
  /** Stores the whole body before it returns. */
  store(body: Bytes): void;
  abandon(reason: unknown): void;
}

/** A body that `sink` is given whole, at `close`. The cache's items are written in this way. */
export let bodyInto: (sink: BodySink) => FastlyBody;

export class FastlyBody {
  /** Undefined once it is closed. */
  #parts: Part[] | undefined = [];
  #sink: BodySink | undefined;

  static {
    bodyInto = (sink) => {
      const body = new FastlyBody();
      body.#sink = sink;
      return body;
    };
  }

  /** Moves the other body to the end of this one. */
  concat(other: unknown): void {
    if (!(other instanceof FastlyBody) || other === this || other.#sink)
      throw new TypeError('concat takes another FastlyBody, made with new');
    this.#parts = this.#open().concat(other.#take());
  }

  /** Takes up to that many bytes off the start. */
  read(chunkSize: unknown): ArrayBuffer {
    const [parts, taken] = [this.#open(), [] as Bytes[]];
    let wanted = Math.round(toAmount('chunkSize', chunkSize));
    for (let part = parts[0]; part && wanted > 0; part = parts[0]) {
      if (part instanceof Promise) {
        if (taken.length > 0) break;
        throw new TypeError(
          'read cannot wait for a stream in Cloche. Append its bytes: await response.bytes()',
        );
      }
      taken.push(part.subarray(0, wanted));
      if (part.length > wanted) parts[0] = part.subarray(wanted);
      else void parts.shift();
      wanted -= part.length;
    }
    return concatBytes(taken).slice().buffer;
  }

  append(data: unknown): void {
    this.#open().push(toBytes(data));
  }

  prepend(data: unknown): void {
    this.#open().unshift(toBytes(data));
  }

  close(): void {
    const [parts, sink] = [this.#take(), this.#sink];
    if (!sink) return;
    if (parts.every((part) => part instanceof Uint8Array)) return sink.store(concatBytes(parts));
    inBackground(
      Promise.all(parts.map(async (part) => part)).then(
        (whole) => sink.store(concatBytes(whole)),
        (error: unknown) => {
          sink.abandon(error);
          throw error;
        },
      ),
    );
  }

  abandon(): void {
    void this.#take();
    this.#sink?.abandon(new TypeError('The insert was abandoned'));
  }

  #open(): Part[] {
    if (this.#parts) return this.#parts;
    throw new TypeError('The body is closed');
  }

  #take(): Part[] {
    const parts = this.#open();
    this.#parts = undefined;
    return parts;
  }
}

defineInterface('FastlyBody', FastlyBody, {
  members: { concat: 1, read: 1, append: 1, prepend: 1, close: 0, abandon: 0 },
});
