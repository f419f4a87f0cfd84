declare namespace Deno {
  /** Keys sort by the type of a part, in this order, and then by its value. */
  type KvKeyPart = Uint8Array | string | bigint | number | boolean | symbol;
  type KvKey = readonly KvKeyPart[];
  type KvEntry<Value> = { key: KvKey; value: Value; versionstamp: string };
  type KvEntryMaybe<Value> = KvEntry<Value> | { key: KvKey; value: null; versionstamp: null };
  /** Every read is strong here. */
  type KvConsistencyLevel = 'strong' | 'eventual';
  type KvListSelector =
    { prefix: KvKey; start?: KvKey; end?: KvKey } | { start: KvKey; end: KvKey };
  type KvMutation = { key: KvKey } & (
    | { type: 'set'; value: unknown; expireIn?: number }
    | { type: 'delete' }
    | { type: 'sum' | 'min' | 'max'; value: KvU64 }
  );

  interface KvListOptions {
    limit?: number;
    cursor?: string;
    reverse?: boolean;
    batchSize?: number;
    consistency?: KvConsistencyLevel;
  }
  interface KvCommitResult {
    ok: true;
    versionstamp: string;
  }
  interface KvCommitError {
    ok: false;
  }
  interface AtomicCheck {
    key: KvKey;
    /** Null for a key that must not exist. */
    versionstamp: string | null;
  }

  /** An unsigned 64-bit number, which `sum`, `min` and `max` work on. */
  class KvU64 {
    constructor(value: bigint);
    readonly value: bigint;
  }

  class KvListIterator<Value> implements AsyncIterableIterator<KvEntry<Value>> {
    /** Where the next page starts. It is empty once there is none. */
    get cursor(): string;
    next(): Promise<IteratorResult<KvEntry<Value>, undefined>>;
    [Symbol.asyncIterator](): AsyncIterableIterator<KvEntry<Value>>;
  }

  /** Mutations that take effect together, if every check holds. */
  class AtomicOperation {
    check(...checks: AtomicCheck[]): this;
    mutate(...mutations: KvMutation[]): this;
    set(key: KvKey, value: unknown, options?: { expireIn?: number }): this;
    delete(key: KvKey): this;
    sum(key: KvKey, operand: bigint): this;
    min(key: KvKey, operand: bigint): this;
    max(key: KvKey, operand: bigint): this;
    commit(): Promise<KvCommitResult | KvCommitError>;
  }

  class Kv implements Disposable {
    get<Value = unknown>(
      key: KvKey,
      options?: { consistency?: KvConsistencyLevel },
    ): Promise<KvEntryMaybe<Value>>;
    getMany<Values extends readonly unknown[]>(
      keys: readonly [...{ [Index in keyof Values]: KvKey }],
      options?: { consistency?: KvConsistencyLevel },
    ): Promise<{ [Index in keyof Values]: KvEntryMaybe<Values[Index]> }>;
    /** `expireIn` is in milliseconds. */
    set(key: KvKey, value: unknown, options?: { expireIn?: number }): Promise<KvCommitResult>;
    delete(key: KvKey): Promise<void>;
    list<Value = unknown>(selector: KvListSelector, options?: KvListOptions): KvListIterator<Value>;
    atomic(): AtomicOperation;
    /** Gives the entries at once, and again after each change. It looks four times a second. */
    watch<Values extends readonly unknown[]>(
      keys: readonly [...{ [Index in keyof Values]: KvKey }],
      options?: { raw?: boolean },
    ): ReadableStream<{ [Index in keyof Values]: KvEntryMaybe<Values[Index]> }>;
    commitVersionstamp(): symbol;
    close(): void;
    [Symbol.dispose](): void;
  }

  /** A database in the deployment's KV. Each path is one of its own. */
  function openKv(path?: string): Promise<Kv>;
}
