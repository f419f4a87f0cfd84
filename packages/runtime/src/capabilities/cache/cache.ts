import { hash } from 'node:crypto';
import { headerValue } from '@cloche/common/headers';
import { ClocheError, type HeaderList, type Limits, overLimit } from '@cloche/protocol';
import type { Args, Results } from '../../abi/messages.ts';
import type { Claims } from './claims.ts';
import type { CachedItem } from './operations.ts';
import type { CacheRecord, CacheStore } from './store.ts';

/** What an entry counts for beside its contents, and each of its tags. */
const OVERHEAD_BYTES = { entry: 256, tag: 128 };
const TALLY_SECONDS = 60;
const MAX_VARY = 64;
const MAX_EARLIER_RULES = 3;

/**
 * Where an item varies, the plain key holds the names of the headers, and the item is under another.
 * `earlier` has the names by which the key's older items vary, the latest first.
 */
type Head =
  | { vary: string[]; earlier?: string[][] }
  | { meta: string; bornAt: number; maxAge: number; staleFor: number };

type Address = Pick<Args<'cache.lookup'>, 'space' | 'key'>;

/** Stores get short keys in one alphabet, whatever the program chose. */
function digest(...parts: unknown[]): string {
  return hash('sha256', JSON.stringify(parts), 'base64url').slice(0, 32);
}

function variantKey(plainKey: string, vary: string[], headers: HeaderList): string {
  return digest(
    plainKey,
    vary,
    vary.map((name) => headerValue(headers, name)),
  );
}

/** Adds freshness and variants to the store's opaque entries. */
export class Cache {
  #store: CacheStore;
  #claims: Claims;
  #limits: Limits;

  constructor(store: CacheStore, claims: Claims, limits: Limits) {
    this.#store = store;
    this.#claims = claims;
    this.#limits = limits;
  }

  async lookup(
    args: Args<'cache.lookup'>,
  ): Promise<{ value: Results['cache.lookup']; data?: Uint8Array }> {
    let found = await this.#find(args, true);
    const { ticket } = found;
    const needed = (): boolean => args.replace === true || (found.item?.stale ?? true);
    let claimed = args.claim && needed() && (await this.#claims.take(ticket));
    if (claimed) {
      // The last holder may have inserted and let go between the look-up and the claim.
      found = await this.#find(args, false);
      claimed = needed();
      if (!claimed) this.#claims.release(ticket);
    }
    const maxBytes = this.#limits.CACHE_VALUE_BYTES;
    return { value: { item: found.item, ticket, claimed, maxBytes }, data: found.body };
  }

  async insert(args: Args<'cache.insert'>, body: Uint8Array): Promise<null> {
    const { space, key, meta, maxAge, staleFor } = args;
    const now = Date.now();
    const lastsUntil = now + this.#limits.MAX_LIFETIME_SECONDS * 1000;
    const plainKey = digest(space, key);
    const vary = [...new Set(args.vary.map((name) => name.toLowerCase()))].sort();
    if (vary.length > MAX_VARY)
      throw new TypeError(`An item varies by ${vary.length} headers; the limit is ${MAX_VARY}`);
    const bornAt = now - args.age;
    const tags = [...new Set([plainKey, ...args.tags.map((tag) => digest(tag))])];
    const item = this.#toRecord(
      { meta, bornAt, maxAge, staleFor },
      body,
      tags,
      Math.min(lastsUntil, bornAt + maxAge + staleFor),
    );
    if (vary.length === 0) await this.#store.put(plainKey, item);
    else {
      const earlier = await this.#rulesBefore(plainKey, vary);
      await Promise.all([
        this.#store.put(variantKey(plainKey, vary, args.headers), item),
        this.#store.put(
          plainKey,
          this.#toRecord({ vary, earlier }, new Uint8Array(), [], lastsUntil),
        ),
      ]);
    }
    return null;
  }

  /** Every variant of it. Tells whether there was one. */
  async delete({ space, key }: Address): Promise<boolean> {
    return (await this.#store.purge(digest(space, key), false)) > 0;
  }

  async purge(tag: string, soft: boolean): Promise<null> {
    await this.#store.purge(digest(tag), soft);
    return null;
  }

  /** Adds to this second's count, and gives the sum of the last `seconds`. */
  async tally({ space, key, by, seconds }: Args<'cache.tally'>): Promise<number> {
    const [name, now] = [digest(space, key), Math.floor(Date.now() / 1000)];
    if (by > 0) {
      const counter = { size: OVERHEAD_BYTES.entry, expiresAt: (now + TALLY_SECONDS + 1) * 1000 };
      await this.#store.count(`${name}.${now}`, by, counter);
    }
    return seconds > 0
      ? this.#store.sum(Array.from({ length: seconds }, (_, ago) => `${name}.${now - ago}`))
      : 0;
  }

  async #find(
    { space, key, headers }: Args<'cache.lookup'>,
    isHit: boolean,
  ): Promise<{ ticket: string; item?: CachedItem; body?: Uint8Array }> {
    const plainKey = digest(space, key);
    const keys = [plainKey];
    for (const ticket of keys) {
      const found = await this.#store.get(ticket, isHit);
      if (!found) continue;
      const head = JSON.parse(found.head) as Head;
      if ('vary' in head) {
        const rules = [head.vary, ...(head.earlier ?? [])];
        keys.push(...rules.map((vary) => variantKey(plainKey, vary, headers)));
        continue;
      }
      const { meta, maxAge, staleFor, bornAt } = head;
      const age = Math.max(0, Date.now() - bornAt);
      const stale = found.purged || age >= maxAge;
      return {
        ticket,
        item: { meta, maxAge, staleFor, age, stale, hits: found.hits },
        body: found.body,
      };
    }
    return { ticket: keys[1] ?? plainKey };
  }

  async #rulesBefore(plainKey: string, vary: string[]): Promise<string[][]> {
    const found = await this.#store.get(plainKey, false);
    const head = found && (JSON.parse(found.head) as Head);
    if (!head || !('vary' in head)) return [];
    return [head.vary, ...(head.earlier ?? [])]
      .filter((rule) => rule.join() !== vary.join())
      .slice(0, MAX_EARLIER_RULES);
  }

  #toRecord(parts: Head, body: Uint8Array, tags: string[], expiresAt: number): CacheRecord {
    const head = JSON.stringify(parts);
    const size =
      OVERHEAD_BYTES.entry +
      Buffer.byteLength(head) +
      body.length +
      tags.length * OVERHEAD_BYTES.tag;
    if (size > this.#limits.CACHE_BYTES)
      throw new ClocheError(
        'TOO_LARGE',
        overLimit(`The cached item takes ${size} bytes`, this.#limits, 'CACHE_BYTES'),
      );
    return { head, body, tags, size, expiresAt: Math.ceil(expiresAt) };
  }
}
