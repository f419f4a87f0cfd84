import type { Address, Policy } from '@cloche/runtime/abi/cache-items';
import type { CachedItem } from '@cloche/runtime/operations/cache';
import { type Bytes, callBlocking, checkOptions } from '../../engine-api.ts';
import {
  type Lookup,
  lookupBlocking,
  release,
  transact,
  transactBlocking,
} from '../../extras/cache/calls.ts';
import { type FastlyBody, bodyInto } from './body.ts';
import {
  INSERT_OPTIONS,
  type InsertOptions,
  type LookupOptions,
  toAddress,
  toLookupAddress,
  toPolicy,
} from './cache-options.ts';
import { INTERNAL, defineInterface, refuseConstruction } from './interfaces.ts';
import { fromBase64, toAmount } from './values.ts';

/** `onEnd` is given the body once it is stored, or the reason why it never will be. */
export function beginInsert(
  address: Address,
  policy: Policy,
  onEnd?: (outcome: Bytes | { failure: unknown }) => void,
): FastlyBody {
  return bodyInto({
    store(body) {
      try {
        callBlocking('cache.insert', { ...address, ...policy }, body);
      } catch (failure) {
        onEnd?.({ failure });
        throw failure;
      }
      onEnd?.(body);
    },
    abandon: (failure) => onEnd?.({ failure }),
  });
}

export class CacheState {
  #item: CachedItem | undefined;
  #obliged: boolean;

  constructor(item: CachedItem | undefined, obliged: boolean) {
    this.#item = item;
    this.#obliged = obliged;
  }

  found(): boolean {
    return this.#item !== undefined;
  }

  /** An item that is no longer usable is not found either. */
  usable(): boolean {
    return this.found();
  }

  stale(): boolean {
    return this.#item?.stale ?? false;
  }

  mustInsertOrUpdate(): boolean {
    return this.#obliged;
  }
}

/** The entries whose transaction must still insert or update, each with the way to give that up. */
const obligations = new WeakMap<CacheEntry, () => void>();

export class CacheEntry {
  #found: CachedItem | undefined;
  #body: Bytes | Promise<Bytes>;
  #length: number | null;

  /** `promised` is the length of a body that is still being written. */
  constructor(
    key: unknown,
    item: CachedItem | undefined,
    body: Bytes | Promise<Bytes>,
    promised?: unknown,
  ) {
    refuseConstruction('CacheEntry', key);
    this.#found = item;
    this.#body = body;
    const length = body instanceof Uint8Array ? body.length : promised;
    this.#length = item && length != null ? Number(length) : null;
  }

  get #item(): CachedItem {
    if (this.#found) return this.#found;
    throw new TypeError('The cache has no such item. Ask state().found() first.');
  }

  close(): void {
    obligations.get(this)?.();
    obligations.delete(this);
  }

  state(): CacheState {
    return new CacheState(this.#found, obligations.has(this));
  }

  userMetadata(): ArrayBuffer {
    return fromBase64(this.#item.meta).buffer;
  }

  /** Both ends of a range count, and one that is not within the item gives all of it. */
  body(range?: { start?: unknown; end?: unknown }): ReadableStream<Bytes> {
    checkOptions('CacheEntry.body', range, ['start', 'end']);
    const whole = this.#item && this.#body;
    const start = toAmount('start', range?.start ?? 0);
    const end = range?.end === undefined ? undefined : toAmount('end', range.end);
    if (end !== undefined && end < start) throw new TypeError('end must not be before start');
    return new ReadableStream({
      async pull(controller) {
        const bytes = await whole;
        const within = (end ?? start) < bytes.length;
        controller.enqueue(within ? bytes.slice(start, (end ?? Infinity) + 1) : bytes.slice());
        controller.close();
      },
    });
  }

  length(): number | null {
    return this.#length;
  }

  maxAge(): number {
    return this.#item.maxAge;
  }

  staleWhileRevalidate(): number {
    return this.#item.staleFor;
  }

  age(): number {
    return this.#item.age;
  }

  hits(): number {
    return this.#item.hits;
  }
}

export class TransactionCacheEntry extends CacheEntry {
  #address: Address;
  #lookup: Lookup;

  constructor(key: unknown, address: Address, lookup: Lookup) {
    refuseConstruction('TransactionCacheEntry', key);
    super(key, lookup.item, lookup.body);
    this.#address = address;
    this.#lookup = lookup;
    if (lookup.claimed) obligations.set(this, () => release(lookup));
  }

  insert(options: InsertOptions): FastlyBody {
    return this.insertAndStreamBack(options)[0];
  }

  insertAndStreamBack(options: InsertOptions): [FastlyBody, CacheEntry] {
    const policy = toPolicy(options);
    this.#discharge();
    const stored = Promise.withResolvers<Bytes>();
    stored.promise.catch(() => {});
    const writer = beginInsert(this.#address, policy, (outcome) => {
      release(this.#lookup);
      if ('failure' in outcome) stored.reject(outcome.failure);
      else stored.resolve(outcome);
    });
    return [
      writer,
      new CacheEntry(
        INTERNAL,
        { ...policy, stale: false, hits: 0 },
        stored.promise,
        options.length,
      ),
    ];
  }

  update(options: InsertOptions): void {
    if (!this.#lookup.item) throw new TypeError('There is no item to update. Insert one.');
    const writer = this.insert(options);
    writer.append(this.#lookup.body);
    writer.close();
  }

  cancel(): void {
    this.#discharge();
    release(this.#lookup);
  }

  #discharge(): void {
    if (!obligations.delete(this))
      throw new TypeError('This needs a transaction whose state().mustInsertOrUpdate() is true');
  }
}

export class PendingTransaction {
  #entry: Promise<TransactionCacheEntry>;
  #pending = true;
  #waited = false;

  constructor(address: Address) {
    this.#entry = transact(address)
      .then((lookup) => new TransactionCacheEntry(INTERNAL, address, lookup))
      .finally(() => (this.#pending = false));
  }

  pending(): boolean {
    return this.#pending;
  }

  wait(timeoutMs?: unknown): Promise<TransactionCacheEntry> {
    if (this.#waited) throw new TypeError('wait() has already been called on this transaction');
    this.#waited = true;
    if (timeoutMs === undefined) return this.#entry;
    const ms = toAmount('timeoutMs', timeoutMs);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new DOMException(`The cache look-up took over ${ms} ms`, 'TimeoutError'));
        this.#entry.then((entry) => entry.close(), reject);
      }, ms);
      void this.#entry.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}

export class CoreCache {
  constructor() {
    refuseConstruction('CoreCache');
  }

  static lookup(key: unknown, options?: LookupOptions): CacheEntry | null {
    const { item, body } = lookupBlocking(toLookupAddress(key, options));
    return item ? new CacheEntry(INTERNAL, item, body) : null;
  }

  static insert(key: unknown, options: InsertOptions): FastlyBody {
    return beginInsert(toAddress(key, options), toPolicy(options, INSERT_OPTIONS));
  }

  static transactionLookup(key: unknown, options?: LookupOptions): TransactionCacheEntry {
    const address = toLookupAddress(key, options);
    return new TransactionCacheEntry(INTERNAL, address, transactBlocking(address));
  }

  static transactionLookupAsync(key: unknown, options?: LookupOptions): PendingTransaction {
    return new PendingTransaction(toLookupAddress(key, options));
  }
}

defineInterface('CacheState', CacheState, {
  members: { found: 0, usable: 0, stale: 0, mustInsertOrUpdate: 0 },
});
defineInterface('CacheEntry', CacheEntry, {
  members: {
    close: 0,
    state: 0,
    userMetadata: 0,
    body: 0,
    length: 0,
    maxAge: 0,
    staleWhileRevalidate: 0,
    age: 0,
    hits: 0,
  },
});
defineInterface('TransactionCacheEntry', TransactionCacheEntry, {
  members: { insert: 1, insertAndStreamBack: 1, update: 1, cancel: 0 },
});
defineInterface('PendingTransaction', PendingTransaction, { members: { pending: 0, wait: 0 } });
defineInterface('CoreCache', CoreCache, {
  statics: { lookup: 1, insert: 2, transactionLookup: 1, transactionLookupAsync: 1 },
});
