export const HIGH_WATER_BYTES = 16 * 1024;

interface Listener {
  drained(): void;
  finished(): void;
  cancelled(): void;
}

/** Turns writes into a web stream. A chunk counts as written when the stream's reader asks for it. */
export class BodyQueue {
  readonly stream: ReadableStream<Uint8Array>;
  /** How many bytes wait for the reader. */
  length = 0;
  #chunks: Uint8Array[] = [];
  #callbacks: (() => void)[] = [];
  #ended = false;
  #wanted = false;
  #listener: Listener;
  #controller!: ReadableStreamDefaultController<Uint8Array>;

  constructor(listener: Listener) {
    this.#listener = listener;
    this.stream = new ReadableStream<Uint8Array>(
      {
        start: (controller) => void (this.#controller = controller),
        pull: () => {
          this.#wanted = true;
          this.#flush();
        },
        cancel: () => {
          this.#wanted = false;
          listener.cancelled();
        },
      },
      { highWaterMark: 0 },
    );
  }

  write(chunk: Uint8Array, callback?: () => void): void {
    this.#chunks.push(chunk);
    this.length += chunk.length;
    if (callback) this.#callbacks.push(callback);
    // The writes of one tick go to the host as one.
    if (this.#chunks.length === 1) process.nextTick(() => this.#flush());
  }

  end(): void {
    this.#ended = true;
    process.nextTick(() => this.#flush());
  }

  fail(error: Error): void {
    this.#wanted = false;
    this.#controller.error(error);
  }

  #flush(): void {
    if (!this.#wanted || (this.#chunks.length === 0 && !this.#ended)) return;
    this.#wanted = false;
    if (this.#chunks.length === 0) {
      this.#controller.close();
      return process.nextTick(() => this.#listener.finished());
    }
    // A copy, since the program may use its buffer again once it is called back.
    const whole = new Uint8Array(this.length);
    let offset = 0;
    for (const chunk of this.#chunks.splice(0)) {
      whole.set(chunk, offset);
      offset += chunk.length;
    }
    this.length = 0;
    for (const callback of this.#callbacks.splice(0)) process.nextTick(callback);
    process.nextTick(() => this.#listener.drained());
    this.#controller.enqueue(whole);
  }
}
