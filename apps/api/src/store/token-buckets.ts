import type { Bucket, RateLimiter } from '@cloche/runtime';

const SWEEP_MS = 10_000;

/** Token buckets in this process. Each is kept as the time at which it will be full again. */
export class TokenBuckets implements RateLimiter {
  #fullAt = new Map<string, number>();
  #now: () => number;
  #sweptAt: number;

  constructor(now = (): number => performance.now()) {
    this.#now = now;
    this.#sweptAt = now();
  }

  async take(buckets: Bucket[]): Promise<{ index: number; waitSeconds: number } | null> {
    const now = this.#now();
    this.#sweep(now);
    const updates: [string, number][] = [];
    for (const [index, { key, perSecond, burst, cost = 1 }] of buckets.entries()) {
      const interval = 1000 / perSecond;
      const fullAt = Math.max(this.#fullAt.get(key) ?? now, now) + cost * interval;
      const waitMs = fullAt - now - burst * interval;
      // Rounding must not cost the last token of a burst.
      if (waitMs > interval / 1000) return { index, waitSeconds: waitMs / 1000 };
      updates.push([key, fullAt]);
    }
    for (const [key, fullAt] of updates) this.#fullAt.set(key, fullAt);
    return null;
  }

  #sweep(now: number): void {
    if (now - this.#sweptAt < SWEEP_MS) return;
    this.#sweptAt = now;
    for (const [key, fullAt] of this.#fullAt) if (fullAt <= now) this.#fullAt.delete(key);
  }
}
