import { ClocheError, type Limits, overLimit } from '@cloche/protocol';
import type { KvEntry, KvStore, KvValue, PutOptions } from './store.ts';

export const MAX_LIST_LIMIT = 1000;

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
    { ttlSeconds, ...options }: Omit<PutOptions, 'expiresAt'> & { ttlSeconds?: number } = {},
  ): Promise<boolean> {
    if (ttlSeconds !== undefined && !(ttlSeconds > 0)) {
      throw invalid(`expirationTtl must be a positive number of seconds, not ${ttlSeconds}`);
    }
    // No key outlives its deployment, so a longer time would only risk an overflow.
    const seconds = ttlSeconds && Math.min(ttlSeconds, this.#limits.LIFETIME_SECONDS);
    const expiresAt = seconds && Math.ceil(Date.now() + seconds * 1000);
    return this.#store.put(this.#key(key), this.#value(value), { ...options, expiresAt });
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
  ): Promise<{ keys: KvEntry[]; cursor: string | null }> {
    if (!Number.isInteger(limit) || limit < 1)
      throw invalid(`limit must be a whole number from 1, not ${limit}`);
    const after = Buffer.from(cursor, 'base64url').toString();
    if (Buffer.from(after).toString('base64url') !== cursor)
      throw invalid('The cursor is not one that a listing gave');

    const size = Math.min(limit, MAX_LIST_LIMIT);
    const found = await this.#store.list(prefix && this.#key(prefix), after, size + 1);
    const last = found.length > size ? found[size - 1] : undefined;
    return {
      keys: found.slice(0, size),
      cursor: last ? Buffer.from(last.name).toString('base64url') : null,
    };
  }

  #key(key: string): string {
    if (key === '') throw invalid('A KV key cannot be empty');
    if (!key.isWellFormed()) throw invalid('A KV key cannot hold half of a surrogate pair');
    const bytes = Buffer.byteLength(key);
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
