// What the runtime needs from whoever embeds it. It knows neither a web framework nor a database.
import type { HttpRequest, HttpResponse } from '@cloche/common/http';
import type { Cleaner } from '@cloche/common/text';
import type { HeaderList, NewEvent, Span } from '@cloche/protocol';

export interface Propagator {
  /** The headers of a fetch, with those that continue the trace. */
  propagate(headers: HeaderList): HeaderList;
}

/** Hears of a request's calls, to pass them on as spans. */
export interface Tracer extends Propagator {
  begin(span: Span): Propagator & { end(span: Span): void };
}

export interface KvEntry {
  name: string;
  size: number;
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
  claim(key: string, owner: string, ms: number): Promise<boolean>;
  isClaimed(key: string): Promise<boolean>;
  release(key: string, owner: string): Promise<void>;
}

export interface Bucket {
  key: string;
  perSecond: number;
  burst: number;
  /** How many tokens to take, if not one. */
  cost?: number;
}

export interface RateLimiter {
  /** Takes from every bucket, or from none: then it tells which was empty, and for how long. */
  take(buckets: Bucket[]): Promise<{ index: number; waitSeconds: number } | null>;
}

export interface JavaScriptArtifact {
  kind: 'javascript';
  /** One expression: an async function that holds the whole program. */
  code: string;
  sourceMap: string;
}

export interface TerrariumArtifact {
  kind: 'terrarium';
  /** A Terrarium program, as `prepareModule` leaves it. */
  wasm: Uint8Array;
}

export type Artifact = JavaScriptArtifact | TerrariumArtifact;

export interface Program {
  id: string;
  env: Record<string, string>;
  kv: KvStore;
  cache: CacheStore;
  /** From `createCleaner`, with the program's `env`. */
  clean: Cleaner;
  /** Called at deploy, and again whenever the snapshot has to be made anew. */
  artifact(): Promise<Artifact>;
  asset(request: Pick<HttpRequest, 'method' | 'url' | 'headers'>): Promise<HttpResponse>;
  emit: (event: NewEvent) => void;
}
