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
}
