// What top-level code writes to KV. That code runs again after a restart and on other nodes, so it
// cannot use the store. It gets what it would find at deploy, an empty database, in its own memory.
// The first request that uses KV stores the outcome, once for the deployment.
import { KV_COMMIT_MAX } from '@cloche/runtime/abi/bounds';
import type { Args } from '@cloche/runtime/abi/messages';
import { callBulk, concatBytes, encodeText } from '../../../engine-api.ts';
import { isBefore } from './keys.ts';
import { KvU64, decodeValue, encodeValue } from './values.ts';

export type Check = Args<'kv.commit'>['checks'][number];
export type Range = Args<'kv.scan'>['ranges'][number];

export interface Mutation {
  key: string;
  mode: 'overwrite' | 'delete' | 'sum' | 'min' | 'max';
  value: string;
  ttl?: number;
}

export interface Row {
  key: string;
  value: string;
  metadata?: string;
  ttl?: number;
}

/** One key of the commit is the counter's. */
const MAX_KEYS = KV_COMMIT_MAX.mutations - 1;

function combine({ mode, value }: Mutation, old: Row | undefined): string {
  if (mode === 'overwrite' || !old) return value;
  const [before, operand] = [decodeValue(old.value), decodeValue(value) as KvU64];
  if (!(before instanceof KvU64))
    throw new TypeError(`The stored value is no KvU64, which ${mode} needs`);
  if (mode === 'sum')
    return encodeValue(new KvU64(BigInt.asUintN(64, before.value + operand.value)));
  return before.value < operand.value === (mode === 'min') ? old.value : value;
}

export class Seed {
  version = 0;
  #counter: string;
  #rows = new Map<string, Row>();
  #stored: Promise<void> | undefined;

  constructor(counter: string) {
    this.#counter = counter;
  }

  scan({ start, end, limit, reverse }: Range): Row[] {
    const keys =
      end === `${start}\0`
        ? [start]
        : [...this.#rows.keys()].filter((key) => !isBefore(key, start) && isBefore(key, end));
    keys.sort((a, b) => (isBefore(a, b) === Boolean(reverse) ? 1 : -1));
    return keys.slice(0, limit).flatMap((key) => this.#rows.get(key) ?? []);
  }

  commit(checks: Check[], mutations: Mutation[]): number | null {
    if (checks.some(({ key, metadata }) => this.#rows.get(key)?.metadata !== metadata)) return null;
    const rows = new Map(this.#rows);
    const metadata = String(this.version + 1);
    for (const mutation of mutations) {
      const { key, mode, ttl } = mutation;
      if (mode === 'delete') rows.delete(key);
      else rows.set(key, { key, value: combine(mutation, rows.get(key)), metadata, ttl });
    }
    if (rows.size > MAX_KEYS)
      throw new TypeError(`Top-level code can write at most ${MAX_KEYS} keys to KV`);
    this.#rows = rows;
    return ++this.version;
  }

  /** Undefined if top-level code wrote nothing. */
  store(): Promise<void> | undefined {
    return this.version === 0 ? undefined : (this.#stored ??= this.#storeOnce());
  }

  async #storeOnce(): Promise<void> {
    const key = this.#counter;
    if ((await callBulk('kv.get', { key })).value) return;
    const rows: Row[] = [...this.#rows.values(), { key, value: String(this.version) }];
    const values = rows.map(({ value }) => encodeText(value));
    const mutations = rows.map((row, index) => ({
      key: row.key,
      mode: 'overwrite' as const,
      size: values[index]!.length,
      metadata: row.metadata,
      ttl: row.ttl,
    }));
    await callBulk(
      'kv.commit',
      { checks: [{ key, exists: false }], mutations },
      concatBytes(values),
    ).catch((cause: Error) => {
      throw new TypeError(`What top-level code wrote to KV cannot be stored. ${cause.message}`);
    });
  }
}
