import { RoundRobin } from '@cloche/common/round-robin';

/** How long a request runs before others get the thread. */
export const SLICE_MS = 5;
/** Quick turns follow each other for this long before the thread looks for messages. */
const PASS_MS = 1;

/** Guests run in microtasks, and a tick comes after those. */
function turnIsOver(): Promise<void> {
  return new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));
}

/**
 * Shares one thread. Grants are made in short passes of the event loop, and messages arrive between.
 * Work that has not yet used up a slice goes first, but for at most a slice at a time: quick
 * requests wait for one spinning neighbour, not for all of them, and slow ones never starve.
 */
export class Scheduler {
  #fresh = new RoundRobin<() => void>();
  #paused = new RoundRobin<() => void>();
  #freshSince: number | null = null;
  #scheduled = false;

  get hasFreshWork(): boolean {
    return !this.#fresh.empty;
  }

  admit(account: string, kind: 'fresh' | 'paused'): Promise<void> {
    return new Promise((resolve) => {
      (kind === 'fresh' ? this.#fresh : this.#paused).add(account, resolve);
      this.#schedule();
    });
  }

  #schedule(): void {
    if (this.#scheduled || (this.#fresh.empty && this.#paused.empty)) return;
    this.#scheduled = true;
    setImmediate(() => void this.#pass());
  }

  async #pass(): Promise<void> {
    const end = performance.now() + PASS_MS;
    this.#next()?.();
    while (!this.#fresh.empty) {
      await turnIsOver();
      if (performance.now() > end) break;
      this.#next()?.();
    }
    this.#scheduled = false;
    this.#schedule();
  }

  #next(): (() => void) | undefined {
    if (!this.#fresh.empty && !this.#paused.empty) {
      this.#freshSince ??= performance.now();
      if (performance.now() - this.#freshSince < SLICE_MS) return this.#fresh.take();
    }
    this.#freshSince = null;
    return this.#paused.take() ?? this.#fresh.take();
  }
}
