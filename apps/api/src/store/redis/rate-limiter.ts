import type { Bucket, RateLimiter } from '@cloche/runtime';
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

export class RedisRateLimiter implements RateLimiter {
  #redis: Connection;

  constructor(redis: Connection) {
    this.#redis = redis;
  }

  async take(buckets: Bucket[]): Promise<{ index: number; waitSeconds: number } | null> {
    const [index, waitMs = 0] = await this.#redis.run<number[]>(
      TAKE,
      buckets.map(({ key }) => rateKey(key)),
      buckets.flatMap(({ perSecond, burst, cost = 1 }) => [perSecond, burst, cost]),
    );
    return index === undefined ? null : { index, waitSeconds: waitMs / 1000 };
  }
}
