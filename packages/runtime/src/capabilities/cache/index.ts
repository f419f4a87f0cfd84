import type { MainCapability } from '../capability.ts';
import { asStoreError } from '../errors.ts';
import { Cache } from './cache.ts';
import { Claims } from './claims.ts';
import { CACHE_OPERATIONS, type CacheOperations } from './operations.ts';
import type { CacheStore } from './store.ts';

/** The deployment's cache. Every cache API of a guest is built on this. */
export const cache: MainCapability<CacheOperations, { cache: CacheStore }> = {
  thread: 'main',
  operations: CACHE_OPERATIONS,
  toGuestError: asStoreError,
  open({ program, limits, bodies }) {
    const claims = new Claims(program.id, program.cache);
    const items = new Cache(program.cache, claims, limits);
    return {
      async 'cache.lookup'(args) {
        const found = await items.lookup(args);
        if (found.data) bodies.givenLengths.add(found.data.length);
        return found;
      },
      'cache.wait': async ({ ticket }) => ({ value: await claims.wait(ticket) }),
      'cache.release': ({ ticket }) => claims.release(ticket),
      'cache.insert': async (args, body) => ({ value: await items.insert(args, body) }),
      'cache.delete': async (address) => ({ value: await items.delete(address) }),
      'cache.purge': async ({ tag, soft }) => ({ value: await items.purge(tag, soft) }),
      'cache.tally': async (args) => ({ value: await items.tally(args) }),
      [Symbol.dispose]: () => claims.releaseAll(),
    };
  },
};
