import type { Language, LogEvent, NewEvent, SiteRules } from '@cloche/protocol';
import type { Artifact, RateLimiter } from '@cloche/runtime';
import type { CacheStore } from '@cloche/runtime/stores/cache';
import type { KvStore } from '@cloche/runtime/stores/kv';

/** Assets are kept and read in pieces of this size, so that a download holds little memory. */
export const ASSET_CHUNK_BYTES = 256 * 1024;

/** About what one reader of a log makes the server hold. */
export const EVENT_PAGE_CHARS = 32 * 1024;

/** How long an id is remembered after its deployment has ended. */
export const REMEMBER_ENDED_MS = 24 * 60 * 60 * 1000;

export const DUE_AT_ONCE = 100;

export const NOTE_MS = 15 * 60 * 1000;

export interface AssetInfo {
  /** Below `assets/`. */
  path: string;
  size: number;
  hash: string;
}

/** Times are in milliseconds since 1970. */
export interface DeploymentRecord {
  id: string;
  tokenHash: Uint8Array;
  language: Language;
  createdAt: number;
  expiresAt: number;
  env: Record<string, string>;
  hasProgram: boolean;
  assets: AssetInfo[];
  site?: SiteRules;
}

export interface DeploymentContent {
  artifact: Artifact | null;
  assets: Map<string, Uint8Array>;
}

export interface Ended {
  endedAt: number;
  lastSeq: number;
}

export interface DeploymentStore {
  /** All or nothing. Rejects with OVERLOADED at the limit on live deployments. */
  create(record: DeploymentRecord, content: DeploymentContent): Promise<void>;
  countLive(): Promise<number>;
  find(id: string): Promise<DeploymentRecord | null>;
  has(id: string): Promise<boolean>;
  ended(id: string): Promise<Ended | null>;
  artifact(id: string): Promise<Artifact>;
  assetChunk(id: string, path: string, index: number): Promise<Uint8Array>;
  /** Some of the deployments whose time is up. */
  due(now: number): Promise<string[]>;
  /** Deletes its code, assets, KV, cache and log, and remembers the id. */
  end(id: string): Promise<void>;
  /** Calls back when any node has ended one. A call may be lost while the store is away. */
  watchEnds(listener: (id: string) => void): void;
}

export type TimedEvent = NewEvent & { time: string };

export interface EventStore {
  /** Numbers the events, and deletes the oldest beyond the limit. `skipped` numbers go unused first. */
  append(id: string, events: TimedEvent[], skipped: number): Promise<void>;
  /** The next page of events behind `after`. */
  read(id: string, after: number): Promise<LogEvent[]>;
  /** Calls back after events were stored or the deployment ended. Returns the way to stop. */
  watch(id: string, listener: () => void): () => void;
}

export interface ShareStore {
  /** `bytes` is what it counts for. Adding one that exists changes nothing. */
  add(id: string, json: Uint8Array, bytes: number): Promise<void>;
  find(id: string): Promise<Uint8Array | null>;
}

/** Short texts that last for `NOTE_MS`, and may be lost at a restart. */
export interface NoteStore {
  set(name: string, text: string): Promise<void>;
  get(name: string): Promise<string | undefined>;
}

/** Everything that outlives a request. A write is stored by the time its promise resolves. */
export interface Store {
  /** Whether other nodes change it too. */
  shared: boolean;
  deployments: DeploymentStore;
  events: EventStore;
  shares: ShareStore;
  rateLimiter: RateLimiter;
  notes: NoteStore;
  kv(id: string): KvStore;
  cache(id: string): CacheStore;
  /** Rejects while the store cannot be reached. */
  check(): Promise<void>;
  /** Gives back the space of what has ended. */
  tidy(): Promise<void>;
  close(): Promise<void>;
}
