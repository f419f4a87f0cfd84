import type { MainCapability } from '../capability.ts';
import { asStoreError } from '../errors.ts';
import { Kv } from './kv.ts';
import { KV_OPERATIONS, type KvOperations } from './operations.ts';
import type { KvStore } from './store.ts';

/** The deployment's key-value store. */
export const kv: MainCapability<KvOperations, { kv: KvStore }> = {
  thread: 'main',
  operations: KV_OPERATIONS,
  toGuestError: asStoreError,
  open({ program, limits }) {
    const store = new Kv(program.kv, limits);
    return {
      async 'kv.get'({ key }) {
        const found = await store.get(key);
        return { value: found !== null, data: found };
      },
      async 'kv.read'({ key }) {
        const found = await store.read(key);
        return { value: found && { metadata: found.metadata?.toBase64() }, data: found?.value };
      },
      async 'kv.put'({ key, ttl, mode, metadata: encoded }, value) {
        const metadata = encoded === undefined ? undefined : Buffer.from(encoded, 'base64');
        return { value: await store.put(key, value, { ttlSeconds: ttl, mode, metadata }) };
      },
      'kv.append': async ({ key }, value) => ({ value: await store.append(key, value) }),
      'kv.putIfAbsent': async ({ key }, value) => ({
        value: await store.put(key, value, { mode: 'add' }),
      }),
      'kv.delete': async ({ key }) => ({ value: await store.delete(key) }),
      'kv.increment': async ({ key, by }) => ({ value: await store.increment(key, by) }),
      async 'kv.list'({ prefix, limit, cursor }) {
        const page = await store.list(prefix, limit, cursor);
        return { value: { names: page.keys.map((key) => key.name), cursor: page.cursor } };
      },
    };
  },
};
