import { type Bytes, concatBytes } from '../../engine-api.ts';
import { inBackground } from '../../extras/cache/calls.ts';
import { toBytes } from './values.ts';

type Part = Bytes | Promise<Bytes>;

export interface BodySink {
  /** Stores the whole body before it returns. */
  store(body: Bytes): void;
  abandon(reason: unknown): void;
}

/** Where a program writes an item. The item is stored whole, at `close`. */
export class FastlyBody {
  #parts: Part[] = [];
  #sink: BodySink | undefined;

  constructor(sink: BodySink) {
    this.#sink = sink;
  }

  append(data: unknown): void {
    this.#open();
    this.#parts.push(toBytes(data));
  }

  prepend(data: unknown): void {
    this.#open();
    this.#parts.unshift(toBytes(data));
  }

  close(): void {
    const sink = this.#open();
    this.#sink = undefined;
    if (this.#parts.every((part) => part instanceof Uint8Array))
      return sink.store(concatBytes(this.#parts));
    const whole = Promise.all(this.#parts.map(async (part) => part));
    inBackground(
      whole.then(
        (parts) => sink.store(concatBytes(parts)),
        (error: unknown) => {
          sink.abandon(error);
          throw error;
        },
      ),
    );
  }

  abandon(): void {
    this.#open().abandon(new TypeError('The insert was abandoned'));
    this.#sink = undefined;
  }

  #open(): BodySink {
    if (this.#sink) return this.#sink;
    throw new TypeError('The body is closed');
  }
}
