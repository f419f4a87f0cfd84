import { RoundRobin } from '@cloche/common/round-robin';
import { ClocheError } from '@cloche/protocol';

const MAX_WAITING = 256;

/** Lets a few builds run at once. Clients take turns, so that one cannot keep the others waiting. */
export class BuildQueue {
  #free: number;
  #queue = new RoundRobin<() => void>();
  #waiting = 0;

  constructor(slots: number) {
    this.#free = slots;
  }

  get waiting(): number {
    return this.#waiting;
  }

  async run<Result>(
    client: string,
    signal: AbortSignal,
    work: () => Promise<Result>,
  ): Promise<Result> {
    if (this.#free > 0) this.#free--;
    else await this.#wait(client, signal);
    try {
      return await work();
    } finally {
      const next = this.#queue.take();
      if (next) next();
      else this.#free++;
    }
  }

  async #wait(client: string, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.#waiting >= MAX_WAITING) {
      throw new ClocheError(
        'OVERLOADED',
        `${this.#waiting} builds are waiting, which is the limit`,
        { retryAfterSeconds: 5 },
      );
    }
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    const leave = (): void => {
      this.#queue.remove(client, resolve);
      reject(signal.reason);
    };
    this.#queue.add(client, resolve);
    this.#waiting++;
    signal.addEventListener('abort', leave);
    await promise.finally(() => {
      this.#waiting--;
      signal.removeEventListener('abort', leave);
    });
  }
}
