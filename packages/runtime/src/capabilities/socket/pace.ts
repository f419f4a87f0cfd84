import { FETCH_BURST_SECONDS } from '@cloche/protocol';

/** A token bucket that may be overdrawn: whoever is ahead of the rate is told how long to wait. */
export class Pace {
  #perMs: number;
  #burst: number;
  #tokens: number;
  #at = performance.now();

  constructor(perSecond: number) {
    this.#perMs = perSecond / 1000;
    this.#tokens = this.#burst = perSecond * FETCH_BURST_SECONDS;
  }

  /** Gives the milliseconds until these tokens are paid for. */
  take(count: number): number {
    const now = performance.now();
    this.#tokens = Math.min(this.#burst, this.#tokens + (now - this.#at) * this.#perMs) - count;
    this.#at = now;
    return Math.max(0, -this.#tokens / this.#perMs);
  }
}
