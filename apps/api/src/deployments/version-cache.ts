import type { CacheStore } from '@cloche/runtime/stores/cache';

/**
 * A version's own part of its deployment's cache, so that an update shows at once and a request on
 * the old code cannot put a stale page back. All parts share one bound, and the rate counters.
 */
export function cacheOfVersion(cache: CacheStore, version: number): CacheStore {
  if (version === 1) return cache;
  const own = (name: string): string => `${version}.${name}`;
  return {
    get: (key, isHit) => cache.get(own(key), isHit),
    put: (key, record) => cache.put(own(key), { ...record, tags: record.tags.map(own) }),
    purge: (tag, soft) => cache.purge(own(tag), soft),
    count: (key, by, entry) => cache.count(key, by, entry),
    sum: (keys) => cache.sum(keys),
    claim: (key, holder, ms) => cache.claim(own(key), holder, ms),
    isClaimed: (key) => cache.isClaimed(own(key)),
    release: (key, holder) => cache.release(own(key), holder),
  };
}
