// What the cache needs from a database.

export interface CacheRecord {
  head: string;
  body: Uint8Array;
  tags: string[];
  /** What it counts for against the bound. */
  size: number;
  expiresAt: number;
}

export interface FoundInCache extends Pick<CacheRecord, 'head' | 'body'> {
  hits: number;
  /** By a soft purge. */
  purged: boolean;
}

/** One deployment's cache. Keys and tags have no spaces. Any entry may go, to make room for another. */
export interface CacheStore {
  /** A hit is counted, and keeps the entry for longer. */
  get(key: string, isHit: boolean): Promise<FoundInCache | null>;
  put(key: string, record: CacheRecord): Promise<void>;
  /** Gives the number of entries that had the tag. */
  purge(tag: string, soft: boolean): Promise<number>;
  /** Adds to an entry that is only a number, or makes it. */
  count(key: string, by: number, entry: Pick<CacheRecord, 'size' | 'expiresAt'>): Promise<void>;
  sum(keys: string[]): Promise<number>;
  /** A lock that lapses by itself. False while anyone has it. */
  claim(key: string, holder: string, ms: number): Promise<boolean>;
  isClaimed(key: string): Promise<boolean>;
  release(key: string, holder: string): Promise<void>;
}
