import type { Policy } from '@cloche/runtime/abi/cache-items';
import { callBlocking, checkOptions } from '../../engine-api.ts';
import { insert, lookupBlocking, release, transact } from '../../extras/cache/calls.ts';
import { toAddress, toPolicy } from './cache-options.ts';
import { beginInsert } from './core-cache.ts';
import { defineInterface, refuseConstruction } from './interfaces.ts';
import { BODY_MEMBERS, StoredBody, toAmount, toBytes, toChoice } from './values.ts';

function forSeconds(ttl: unknown): Policy {
  return toPolicy({ maxAge: toAmount('ttl', ttl) * 1000 });
}

export class SimpleCacheEntry extends StoredBody {}

export class SimpleCache {
  constructor() {
    refuseConstruction('SimpleCache');
  }

  static get(key: unknown): SimpleCacheEntry | null {
    const { item, body } = lookupBlocking(toAddress(key));
    return item ? new SimpleCacheEntry(body) : null;
  }

  static set(key: unknown, value: unknown, ttl: unknown): void {
    const writer = beginInsert(toAddress(key), forSeconds(ttl));
    writer.append(value);
    writer.close();
  }

  static async getOrSet(
    key: unknown,
    make: () => Promise<{ value: unknown; ttl: unknown }>,
  ): Promise<SimpleCacheEntry> {
    const address = toAddress(key);
    const found = await transact(address);
    if (!found.claimed) return new SimpleCacheEntry(found.body);
    try {
      const made = await make();
      checkOptions("getOrSet's result", made, ['value', 'ttl', 'length']);
      const { value, ttl } = made;
      const policy = forSeconds(ttl);
      const body = await toBytes(value);
      await insert(address, policy, body);
      return new SimpleCacheEntry(body);
    } finally {
      release(found);
    }
  }

  static purge(given: unknown, options?: { scope?: unknown }): void {
    const { space, key } = toAddress(given);
    checkOptions('SimpleCache.purge', options, ['scope']);
    toChoice('scope', options?.scope, ['pop', 'global']);
    callBlocking('cache.delete', { space, key });
  }
}

defineInterface('SimpleCacheEntry', SimpleCacheEntry, { members: BODY_MEMBERS });
defineInterface('SimpleCache', SimpleCache, { statics: { purge: 2, get: 1, getOrSet: 2, set: 3 } });
