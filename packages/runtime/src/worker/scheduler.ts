import { RoundRobin } from '../round-robin.ts';

/** How long a request runs before others get the thread. */
export const SLICE_MS = 5;

/**
 * Shares one thread. Each grant gets a pass of the event loop, so that messages arrive in between.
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

  admit(owner: string, kind: 'fresh' | 'paused'): Promise<void> {
    return new Promise((resolve) => {
      (kind === 'fresh' ? this.#fresh : this.#paused).add(owner, resolve);
      this.#schedule();
    });
  }

  #schedule(): void {
    if (this.#scheduled || (this.#fresh.empty && this.#paused.empty)) return;
    this.#scheduled = true;
    setImmediate(() => {
      this.#scheduled = false;
      this.#next()?.();
      this.#schedule();
    });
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
