import { ClocheError } from '@cloche/protocol';
import type { Bucket, RateLimiter } from '@cloche/runtime';
import { TokenBuckets } from '../token-buckets.ts';
import type { Connection } from './connection.ts';
import { rateKey } from './keys.ts';

/** The arithmetic of `TokenBuckets`, on Redis's clock. A full bucket has no key. */
const TAKE = `
local time = redis.call('TIME')
local now, fullAt = time[1] * 1000 + time[2] / 1000, {}
for n, key in ipairs(KEYS) do
  local interval, burst, cost = 1000 / ARGV[n * 3 - 2], ARGV[n * 3 - 1], ARGV[n * 3]
  fullAt[n] = math.max(redis.call('GET', key) or now, now) + cost * interval
  local wait = fullAt[n] - now - burst * interval
  if wait > interval / 1000 + 0.001 then return {n - 1, math.ceil(wait)} end
end
for n, key in ipairs(KEYS) do
  redis.call('SET', key, string.format('%.4f', fullAt[n]), 'PXAT', math.ceil(fullAt[n]))
end
return {}`;

/** While Redis is full or away, each node counts for itself, so limits hold and `fetch` goes on. */
export class RedisRateLimiter implements RateLimiter {
  #redis: Connection;
  #local = new TokenBuckets();

  constructor(redis: Connection) {
    this.#redis = redis;
  }

  take(buckets: Bucket[]): ReturnType<RateLimiter['take']> {
    return this.#takeShared(buckets).catch((error: unknown) => {
      if (error instanceof ClocheError) return this.#local.take(buckets);
      throw error;
    });
  }

  async #takeShared(buckets: Bucket[]): ReturnType<RateLimiter['take']> {
    const [index, waitMs = 0] = await this.#redis.run<number[]>(
      TAKE,
      buckets.map(({ key }) => rateKey(key)),
      buckets.flatMap(({ perSecond, burst, cost = 1 }) => [perSecond, burst, cost]),
    );
    return index === undefined ? null : { index, waitSeconds: waitMs / 1000 };
  }
}
