// A key has 1 to 8,135 characters.

declare module 'fastly:body' {
  export class FastlyBody {
    append(data: BodyInit): void;
    prepend(data: BodyInit): void;
    /** Moves the other body to the end of this one. */
    concat(other: FastlyBody): void;
    /** Takes up to that many bytes off the start. It throws where it meets a stream. */
    read(chunkSize: number): ArrayBuffer;
    close(): void;
    abandon(): void;
  }
}

declare module 'fastly:cache' {
  export interface SimpleCacheEntry extends FastlyStoredBody {}
  export const SimpleCacheEntry: abstract new () => SimpleCacheEntry;

  /** Its `ttl` is in seconds. */
  export class SimpleCache {
    static get(key: string): SimpleCacheEntry | null;
    static set(key: string, value: BodyInit, ttl: number, length?: number): undefined;
    /** Of the requests that miss at once, only one calls `make`. */
    static getOrSet(
      key: string,
      make: () => Promise<{ value: BodyInit; ttl: number; length?: number }>,
    ): Promise<SimpleCacheEntry>;
    static purge(key: string, options: { scope: 'pop' | 'global' }): undefined;
  }

  export interface LookupOptions {
    /** Those that an item names in `vary` must match. */
    headers?: HeadersInit;
  }

  /** Times are in milliseconds. */
  export interface TransactionInsertOptions {
    maxAge: number;
    initialAge?: number;
    staleWhileRevalidate?: number;
    vary?: string[];
    surrogateKeys?: string[];
    userMetadata?: string | ArrayBuffer | ArrayBufferView | URLSearchParams;
    length?: number;
    sensitive?: boolean;
  }
  export type TransactionUpdateOptions = TransactionInsertOptions;
  export type InsertOptions = TransactionInsertOptions & LookupOptions;

  /** Others see the item once this is closed. */
  export type FastlyBody = import('fastly:body').FastlyBody;

  export class CoreCache {
    static lookup(key: string, options?: LookupOptions): CacheEntry | null;
    static insert(key: string, options: InsertOptions): FastlyBody;
    /** Of the requests that miss at once, one must insert, and the others wait for it. */
    static transactionLookup(key: string, options?: LookupOptions): TransactionCacheEntry;
    static transactionLookupAsync(key: string, options?: LookupOptions): PendingTransaction;
  }

  export class PendingTransaction {
    private constructor();
    pending(): boolean;
    /** Can be called once. */
    wait(timeoutMs?: number): Promise<TransactionCacheEntry>;
  }

  export class CacheState {
    private constructor();
    found(): boolean;
    usable(): boolean;
    stale(): boolean;
    mustInsertOrUpdate(): boolean;
  }

  export class CacheEntry {
    protected constructor();
    state(): CacheState;
    /** Both ends of a range count. */
    body(range?: { start?: number; end?: number }): ReadableStream<Uint8Array<ArrayBuffer>>;
    userMetadata(): ArrayBuffer;
    length(): number | null;
    maxAge(): number;
    staleWhileRevalidate(): number;
    age(): number;
    hits(): number;
    close(): void;
  }

  /** Its own methods throw unless `state().mustInsertOrUpdate()` is true. */
  export class TransactionCacheEntry extends CacheEntry {
    insert(options: TransactionInsertOptions): FastlyBody;
    insertAndStreamBack(options: TransactionInsertOptions): [FastlyBody, CacheEntry];
    /** Keeps the body, and makes the item fresh. */
    update(options: TransactionUpdateOptions): void;
    /** Leaves the insert to another request. */
    cancel(): void;
  }
}

declare module 'fastly:cache-override' {
  export type CacheOverrideMode = 'none' | 'pass' | 'override';

  export interface CacheOptions {
    /** Overrules the status and the headers. */
    cache?: boolean | 'uncacheable';
    bodyTransformFn?: (
      body: Uint8Array<ArrayBuffer>,
    ) => Uint8Array<ArrayBuffer> | PromiseLike<Uint8Array<ArrayBuffer>>;
  }

  export interface ICacheOverride {
    /** In seconds, like the next three. */
    ttl?: number;
    swr?: number;
    /** Another name for `swr`. */
    staleWhileRevalidate?: number;
    /** How long a stale response is served in place of an error. */
    staleIfError?: number;
    /** Several have spaces between them. */
    surrogateKey?: string;
    pci?: boolean;
    /** Called only if the request goes to the backend. */
    beforeSend?: (request: Request) => void | PromiseLike<void>;
    /** Called before the response is stored. */
    afterSend?: (response: Response) => void | CacheOptions | PromiseLike<void | CacheOptions>;
  }

  export class CacheOverride {
    constructor(mode: CacheOverrideMode, init?: ICacheOverride);
    constructor(init?: ICacheOverride);
    mode: CacheOverrideMode;
    ttl?: number;
    swr?: number;
    staleWhileRevalidate?: number;
    staleIfError?: number;
    surrogateKey?: string;
    pci?: boolean;
    beforeSend?: ICacheOverride['beforeSend'];
    afterSend?: ICacheOverride['afterSend'];
  }
}
