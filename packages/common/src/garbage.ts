import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');

/** A full collection of this thread's heap, for when large buffers should go back to the system. */
export const collectGarbage = runInNewContext('gc') as () => void;

/** Counts bytes that only a collection will free, and brings one on when they pass a bound. */
export class Garbage {
  #maxBytes: number;
  #bytes = 0;
  #scheduled = false;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  note(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes > this.#maxBytes) this.collectSoon();
  }

  /** Not at once, since the caller may still hold what it has dropped. */
  collectSoon(): void {
    if (this.#scheduled || this.#bytes === 0) return;
    this.#scheduled = true;
    setImmediate(() => {
      this.#scheduled = false;
      this.#bytes = 0;
      collectGarbage();
    });
  }
}
