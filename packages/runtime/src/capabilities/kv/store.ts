// What KV needs from a database.

export interface KvEntry {
  name: string;
  /** Of the value, in bytes. */
  size: number;
  expiresAt?: number;
  metadata?: Uint8Array;
}

/** `add` leaves a live key alone. `append` and `prepend` join the value to the old one. */
export type PutMode = 'overwrite' | 'add' | 'append' | 'prepend';

export interface PutOptions {
  expiresAt?: number;
  mode?: PutMode;
  metadata?: Uint8Array;
}

export interface KvValue {
  value: Uint8Array;
  metadata?: Uint8Array;
}

/** A condition on a key. With `value` or `metadata`, the key must exist and have exactly that. */
export interface KvCheck {
  key: string;
  exists: boolean;
  value?: Uint8Array;
  metadata?: Uint8Array;
}

/** `sum`, `min` and `max` combine the value with the old one. Both must be of the form `U64`. */
export type MutationMode = Exclude<PutMode, 'add'> | 'delete' | 'sum' | 'min' | 'max';

export interface KvMutation extends Omit<PutOptions, 'mode'> {
  key: string;
  mode: MutationMode;
  value: Uint8Array;
  /** Stores the commit's version, in decimal, as the metadata. */
  stamp?: boolean;
}

export interface KvCommit {
  checks: KvCheck[];
  /** Each sees those before it. */
  mutations: KvMutation[];
  /** The key that holds the last version. The commit's own is one more. */
  counter?: string;
}

/** The keys from `start` up to, but without, `end`. */
export interface KvRange {
  start: string;
  end: string;
  limit: number;
  reverse?: boolean;
}

export interface KvScan {
  /** What was found in each range. */
  ranges: (KvValue & { key: string })[][];
  /** Whether it stopped early, because the values had become too many bytes. */
  partial: boolean;
}

/** One deployment's keys. Each write is atomic, and stored once its promise resolves. */
export interface KvStore {
  get(key: string): Promise<KvValue | null>;
  /** Sets the expiry and the metadata too, which `append` and `increment` keep. Returns whether the key was new. */
  put(key: string, value: Uint8Array, options: PutOptions): Promise<boolean>;
  append(key: string, value: Uint8Array): Promise<boolean>;
  increment(key: string, by: number): Promise<number>;
  delete(key: string): Promise<boolean>;
  /** In the order of the keys' UTF-8 bytes, starting behind `after`. */
  list(prefix: string, after: string, limit: number): Promise<KvEntry[]>;
  /** Makes all the mutations or none. Gives the version, which is 0 without a counter, or null if a check failed. */
  commit(commit: KvCommit): Promise<number | null>;
  /** Reads at one moment. It takes no further entry once it has `KV_VALUE_BYTES` of values. */
  scan(ranges: KvRange[]): Promise<KvScan>;
}
