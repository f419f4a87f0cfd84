import { createHash } from 'node:crypto';
import { type Write, guardedWrite, hashedBefore, toGeneration } from '../../../abi/generations.ts';
import type { Routine } from '../core/async-item.ts';
import type { Context } from '../core/context.ts';
import { callStore } from './store-calls.ts';

export interface KvEntry {
  value: Uint8Array;
  /** In base64. */
  metadata?: string;
}

export type Insert = Omit<Write, 'mode'> & { mode: Write['mode'] | 'add' };

export function generationOf({ value, metadata }: KvEntry): bigint {
  const digest = createHash('sha256').update(hashedBefore(metadata)).update(value).digest();
  return BigInt(toGeneration(digest));
}

export function* read(context: Context, key: string): Routine<KvEntry | null> {
  const { value, data } = yield* callStore(context, 'kv.read', { key, encoding: 'base64' });
  return value && { value: data, metadata: value.metadata };
}

/** False if a precondition failed. A missing key matches any generation. */
export function* write(
  context: Context,
  insert: Insert,
  bytes: Uint8Array,
  generation?: bigint,
): Routine<boolean> {
  const { key, mode } = insert;
  if (generation === undefined || mode === 'add') {
    const { value: isNew } = yield* callStore(
      context,
      'kv.put',
      { ...insert, encoding: 'base64' },
      bytes,
    );
    return isNew || mode !== 'add';
  }
  const old = yield* read(context, key);
  if (old && generationOf(old) !== generation) return false;
  const seen = old && { ...old, value: Buffer.from(old.value).toString('base64') };
  const commit = guardedWrite({ ...insert, mode }, bytes.length, seen);
  return (yield* callStore(context, 'kv.commit', commit, bytes)).value !== null;
}

/** A page of keys, as the JSON of Fastly's API. */
export function* list(
  context: Context,
  store: string,
  { prefix, limit, cursor }: { prefix?: string; limit: number; cursor?: string },
): Routine<Uint8Array> {
  const { value } = yield* callStore(context, 'kv.list', {
    prefix: store + (prefix ?? ''),
    limit,
    cursor,
  });
  const data = value.keys.map(({ name }) => name.slice(store.length));
  const meta = { limit, prefix, next_cursor: value.cursor ?? undefined };
  return Buffer.from(JSON.stringify({ data, meta }));
}
