import { ClocheError, type Limits, kvKeyBytes, overLimit } from '@cloche/protocol';
import { KV_COMMIT_MAX, KV_METADATA_MAX_BYTES, KV_SCAN_MAX, U64 } from '../../abi/bounds.ts';
import type {
  KvCheck,
  KvEntry,
  KvMutation,
  KvRange,
  KvScan,
  KvStore,
  KvValue,
  PutOptions,
} from './store.ts';

export const MAX_LIST_LIMIT = 1000;
/** A later time would only risk an overflow. */
const LAST_EXPIRY = Date.UTC(9999, 0);

/** In seconds, from now or since 1970. With both, the first counts, as on Workers. */
interface Expiry {
  ttlSeconds?: number;
  expiration?: number;
}

export type ListedKey = Omit<KvEntry, 'expiresAt'> & Pick<Expiry, 'expiration'>;

export function checkValueSize(bytes: number, limits: Limits): void {
  if (bytes <= limits.KV_VALUE_BYTES) return;
  throw new ClocheError(
    'TOO_LARGE',
    overLimit(`The KV value is ${bytes} bytes`, limits, 'KV_VALUE_BYTES'),
  );
}

function invalid(message: string): ClocheError {
  return new ClocheError('INVALID_REQUEST', message);
}

function toExpiresAt(ttlSeconds?: number, expiration?: number): number | undefined {
  if (ttlSeconds !== undefined && !(ttlSeconds > 0))
    throw invalid(`expirationTtl must be a positive number of seconds, not ${ttlSeconds}`);
  const time = ttlSeconds ? Date.now() + ttlSeconds * 1000 : expiration && expiration * 1000;
  return time === undefined ? undefined : Math.min(Math.max(1, Math.ceil(time)), LAST_EXPIRY);
}

function checkMetadataSize(bytes: number): void {
  if (bytes <= KV_METADATA_MAX_BYTES) return;
  throw new ClocheError(
    'TOO_LARGE',
    `The metadata is ${bytes} bytes; the limit is ${KV_METADATA_MAX_BYTES}`,
  );
}

function checkCount(what: string, count: number, limit: number): void {
  if (count > limit)
    throw new ClocheError('TOO_LARGE', `This KV call has ${count} ${what}; the limit is ${limit}`);
}

/** The number that a value of the form `U64` holds. */
export function readU64(value: Uint8Array): bigint | undefined {
  const digits = value.length === 24 && U64.exec(Buffer.from(value).toString())?.[1];
  return digits && BigInt(digits) < 2n ** 64n ? BigInt(digits) : undefined;
}

function toListed({ name, size, expiresAt, metadata }: KvEntry): ListedKey {
  return { name, size, expiration: expiresAt && Math.floor(expiresAt / 1000), metadata };
}

/** A deployment's KV behind the checks that hold for every caller: guests and the owner's routes. */
export class Kv {
  #store: KvStore;
  #limits: Limits;

  constructor(store: KvStore, limits: Limits) {
    this.#store = store;
    this.#limits = limits;
  }

  async get(key: string): Promise<Uint8Array | null> {
    return (await this.read(key))?.value ?? null;
  }

  async read(key: string): Promise<KvValue | null> {
    return this.#store.get(this.#key(key));
  }

  async put(
    key: string,
    value: Uint8Array,
    { ttlSeconds, expiration, mode, metadata }: Omit<PutOptions, 'expiresAt'> & Expiry = {},
  ): Promise<boolean> {
    const expiresAt = toExpiresAt(ttlSeconds, expiration);
    if (metadata) checkMetadataSize(metadata.length);
    return this.#store.put(this.#key(key), this.#value(value), { expiresAt, mode, metadata });
  }

  async append(key: string, value: Uint8Array): Promise<boolean> {
    return this.#store.append(this.#key(key), this.#value(value));
  }

  async increment(key: string, by: number): Promise<number> {
    return this.#store.increment(this.#key(key), by);
  }

  async delete(key: string): Promise<boolean> {
    return this.#store.delete(this.#key(key));
  }

  /** The cursor is the last key of a page, so writes between pages cannot shift the next one. */
  async list(
    prefix: string,
    limit: number,
    cursor = '',
  ): Promise<{ keys: ListedKey[]; cursor: string | null }> {
    if (!Number.isInteger(limit) || limit < 1)
      throw invalid(`limit must be a whole number from 1, not ${limit}`);
    const after = Buffer.from(cursor, 'base64url').toString();
    if (Buffer.from(after).toString('base64url') !== cursor)
      throw invalid('The cursor is not one that a listing gave');

    const size = Math.min(limit, MAX_LIST_LIMIT);
    const found = await this.#store.list(prefix && this.#key(prefix), after, size + 1);
    const last = found.length > size ? found[size - 1] : undefined;
    return {
      keys: found.slice(0, size).map(toListed),
      cursor: last ? Buffer.from(last.name).toString('base64url') : null,
    };
  }

  async commit(
    checks: KvCheck[],
    given: (Omit<KvMutation, 'expiresAt'> & Pick<Expiry, 'ttlSeconds'>)[],
    counter?: string,
  ): Promise<number | null> {
    checkCount('checks', checks.length, KV_COMMIT_MAX.checks);
    checkCount('mutations', given.length, KV_COMMIT_MAX.mutations);
    const joins = given.filter(({ mode }) => mode === 'append' || mode === 'prepend');
    checkCount('appends', joins.length, KV_COMMIT_MAX.joins);
    for (const { key } of checks) this.#key(key);
    if (counter !== undefined) this.#key(counter);
    const mutations = given.map(({ ttlSeconds, ...mutation }) => {
      const { key, mode, value, metadata } = mutation;
      this.#key(key);
      this.#value(value);
      checkMetadataSize(metadata?.length ?? 0);
      if (['sum', 'min', 'max'].includes(mode) && readU64(value) === undefined)
        throw invalid(`The operand of ${mode} must be an unsigned 64-bit number`);
      return { ...mutation, expiresAt: toExpiresAt(ttlSeconds) };
    });
    return this.#store.commit({ checks, mutations, counter });
  }

  async scan(ranges: KvRange[]): Promise<KvScan> {
    checkCount('ranges', ranges.length, KV_SCAN_MAX.ranges);
    const entries = ranges.reduce((sum, { limit }) => sum + limit, 0);
    checkCount('entries to read', entries, KV_SCAN_MAX.entries);
    return this.#store.scan(ranges);
  }

  #key(key: string): string {
    if (key === '') throw invalid('A KV key cannot be empty');
    if (!key.isWellFormed()) throw invalid('A KV key cannot hold half of a surrogate pair');
    const bytes = kvKeyBytes(key);
    if (bytes <= this.#limits.KV_KEY_BYTES) return key;
    throw new ClocheError(
      'TOO_LARGE',
      overLimit(`The KV key is ${bytes} bytes`, this.#limits, 'KV_KEY_BYTES'),
    );
  }

  #value(value: Uint8Array): Uint8Array {
    checkValueSize(value.length, this.#limits);
    return value;
  }
}
