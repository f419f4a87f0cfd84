import { FETCH_BURST_SECONDS, type Limits, overLimit } from '@cloche/protocol';
import type { RateLimiter } from './rate-limiter.ts';

type RateName = 'FETCHES_PER_SECOND' | 'FETCHES_PER_HOST_PER_SECOND';

/** Counts one request's fetches and DNS queries. Each method rejects when a limit is passed. */
export class OutboundQuota {
  #programId: string;
  #limits: Limits;
  #rateLimiter: RateLimiter;
  #made = 0;

  constructor(programId: string, limits: Limits, rateLimiter: RateLimiter) {
    this.#programId = programId;
    this.#limits = limits;
    this.#rateLimiter = rateLimiter;
  }

  renew(): void {
    this.#made = 0;
  }

  /** Against the limits of the request and of its deployment. */
  async count(): Promise<void> {
    if (++this.#made > this.#limits.FETCHES_PER_REQUEST) {
      const seen = `This request has made ${this.#made} fetches and DNS queries`;
      throw new TypeError(overLimit(seen, this.#limits, 'FETCHES_PER_REQUEST'));
    }
    const seen = 'this deployment makes too many fetches and DNS queries';
    await this.#takeTokens('FETCHES_PER_SECOND', [this.#programId], seen);
  }

  /** Against the limit that all deployments share for a host, and for each of its addresses. */
  countHost(host: string, addresses: string[]): Promise<void> {
    const parties = [...new Set([host, ...addresses])];
    return this.#takeTokens('FETCHES_PER_HOST_PER_SECOND', parties, `too many fetches to ${host}`);
  }

  async #takeTokens(name: RateName, parties: string[], seen: string): Promise<void> {
    const limits = this.#limits;
    const rate = { perSecond: limits[name], burst: limits[name] * FETCH_BURST_SECONDS };
    if (
      await this.#rateLimiter.take(parties.map((party) => ({ key: `${name}:${party}`, ...rate })))
    ) {
      throw new TypeError(overLimit(`Rate limited: ${seen} a second`, limits, name));
    }
  }
}
