import type { Args } from '../../abi/messages.ts';
import type { MainCapability } from '../capability.ts';
import { asStoreError } from '../errors.ts';
import { Kv } from './kv.ts';
import { KV_OPERATIONS, type KvOperations } from './operations.ts';
import type { KvStore } from './store.ts';

function toText(metadata: Uint8Array | undefined, encoding: BufferEncoding): string | undefined {
  return metadata && Buffer.from(metadata).toString(encoding);
}

function toBytes(text: string | undefined, encoding?: BufferEncoding): Uint8Array | undefined {
  return text === undefined ? undefined : Buffer.from(text, encoding);
}

/** The deployment's key-value store. */
export const kv: MainCapability<KvOperations, { kv: KvStore }> = {
  thread: 'main',
  operations: KV_OPERATIONS,
  toGuestError: asStoreError,
  open({ program, limits }) {
    const store = new Kv(program.kv, limits);
    async function put(args: Args<'kv.put'>, value: Uint8Array): Promise<{ value: boolean }> {
      const { key, ttl: ttlSeconds, expiration, mode, metadata: encoded, encoding } = args;
      const metadata = toBytes(encoded, encoding);
      return { value: await store.put(key, value, { ttlSeconds, expiration, mode, metadata }) };
    }
    return {
      async 'kv.get'({ key }) {
        const found = await store.get(key);
        return { value: found !== null, data: found };
      },
      async 'kv.read'({ key, encoding }) {
        const found = await store.read(key);
        return {
          value: found && { metadata: toText(found.metadata, encoding) },
          data: found?.value,
        };
      },
      'kv.put': put,
      'kv.append': async ({ key }, value) => ({ value: await store.append(key, value) }),
      'kv.putIfAbsent': (args, value) => put({ ...args, mode: 'add' }, value),
      'kv.delete': async ({ key }) => ({ value: await store.delete(key) }),
      'kv.increment': async ({ key, by }) => ({ value: await store.increment(key, by) }),
      async 'kv.list'({ prefix, limit, cursor, sizes }) {
        const page = await store.list(prefix, limit, cursor);
        const keys = page.keys.map(({ name, size, expiration, metadata }) => ({
          name,
          size: sizes ? size : undefined,
          expiration,
          metadata: toText(metadata, 'utf8'),
        }));
        return { value: { keys, cursor: page.cursor } };
      },
      async 'kv.commit'({ checks, mutations, counter, encoding }, values) {
        let end = 0;
        const version = await store.commit(
          checks.map(({ key, exists, value, metadata }) => ({
            key,
            exists,
            value: toBytes(value, encoding),
            metadata: toBytes(metadata, encoding),
          })),
          mutations.map(({ key, mode, size, ttl, metadata, stamp }) => ({
            key,
            mode,
            value: values.subarray(end, (end += size)),
            ttlSeconds: ttl,
            metadata: toBytes(metadata, encoding),
            stamp,
          })),
          counter,
        );
        return { value: version };
      },
      async 'kv.scan'(args) {
        const found = await store.scan(args.ranges);
        const ranges = found.ranges.map((entries) =>
          entries.map(({ key, value, metadata }) => ({
            key,
            size: value.length,
            metadata: toText(metadata, 'utf8'),
          })),
        );
        const data = Buffer.concat(found.ranges.flat().map(({ value }) => value));
        return { value: { ranges, partial: found.partial }, data };
      },
    };
  },
};
