import type { Language, LogEvent, NewEvent, SiteRules } from '@cloche/protocol';
import type { Artifact, RateLimiter } from '@cloche/runtime';
import type { CacheStore } from '@cloche/runtime/stores/cache';
import type { ChannelStore } from '@cloche/runtime/stores/channel';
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
  /** The name of its chunks, where that is not its path. A name always means the same bytes. */
  storedAs?: string;
}

/** With a name it is a `Deno.cron` job, and otherwise a trigger of the `scheduled` handler. */
export interface Schedule {
  name?: string;
  /** Empty for a handler that only its owner starts. */
  cron: string;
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
  schedules?: Schedule[];
  /** Who deployed this version: an IPv4 address or an IPv6 /64. Earlier releases did not store it. */
  client?: string;
  /** Absent until the first update, which makes it 2. See `versionOf`. */
  version?: number;
  /** Secrets that earlier versions had, the newest first. They may still be in its data. */
  formerSecrets?: string[];
  /** Of the items that its KV store was last seeded with. */
  seedHash?: string;
}

/** What changes while a deployment lives. The rest of its record changes only with the version. */
export interface Standing {
  version: number;
  expiresAt: number;
}

export type DeploymentSummary = Pick<
  DeploymentRecord,
  'id' | 'language' | 'createdAt' | 'expiresAt' | 'client'
>;

/** A place in the list of deployments, which is ordered by these two. */
export type ListPosition = Pick<DeploymentRecord, 'expiresAt' | 'id'>;

/** Requests that were answered, and the CPU time that they took. */
export interface Traffic {
  requests: number;
  cpuMs: number;
}

export interface DeploymentUsage extends Traffic {
  /** The artifact, its source map and the assets, with those of old versions. */
  codeBytes: number;
  kvBytes: number;
  cacheBytes: number;
  logBytes: number;
}

/** Why the operator ended a deployment. The hash is kept so that only its owner is told. */
export interface Takedown {
  reason: string;
  tokenHash: Uint8Array;
}

export interface DeploymentContent {
  artifact: Artifact | null;
  /** By `storedName`. */
  assets: Map<string, Uint8Array>;
}

export interface Ended {
  endedAt: number;
  lastSeq: number;
  takedown?: Takedown;
}

export interface DeploymentStore {
  /** All or nothing. Rejects with OVERLOADED at the limit on live deployments. */
  create(record: DeploymentRecord, content: DeploymentContent): Promise<void>;
  /**
   * Replaces `previous` with `next`, all or nothing, and keeps it as an old version. Gives false if
   * another update came first. `content` need not have the assets that `previous` has. The expiry
   * moves as in `extend`.
   */
  update(
    previous: DeploymentRecord,
    next: DeploymentRecord,
    content: DeploymentContent,
  ): Promise<boolean>;
  /** Never moves the expiry back. Rejects with EXPIRED once the time is up. */
  extend(id: string, expiresAt: number): Promise<void>;
  /** Keeps an old version at least until then. Gives false if it has been dropped. */
  keepVersion(id: string, version: number, until: number): Promise<boolean>;
  /** Deletes the old versions that `planDrops` names. */
  dropVersions(id: string, now: number): Promise<void>;
  standing(id: string): Promise<Standing | null>;
  countLive(): Promise<number>;
  find(id: string): Promise<DeploymentRecord | null>;
  /** Up to `limit` live deployments behind `after`. Fewer means that there are no more. */
  list(after: ListPosition | undefined, limit: number): Promise<DeploymentSummary[]>;
  usage(id: string): Promise<DeploymentUsage | null>;
  has(id: string): Promise<boolean>;
  ended(id: string): Promise<Ended | null>;
  /** Of the current version, or of an old one that is still kept. */
  artifact(id: string, version?: number): Promise<Artifact>;
  assetChunk(id: string, name: string, index: number): Promise<Uint8Array>;
  /** Some of the deployments whose time is up. None of them can be extended any more. */
  due(now: number): Promise<string[]>;
  /** Deletes its code, assets, KV, cache and log, and remembers the id. */
  end(id: string, takedown?: Takedown): Promise<void>;
  /** Calls back when any node has ended one. A call may be lost while the store is away. */
  watchEnds(listener: (id: string) => void): void;
  /** Calls back when any node has updated one, and with null if such calls may have been lost. */
  watchUpdates(listener: (id: string | null) => void): void;
}

export type TimedEvent = NewEvent & { time: string };

export interface EventStore {
  /**
   * Numbers the events, and deletes the oldest beyond the limit. `skipped` numbers go unused first.
   * `traffic` is added to the deployment's usage, which so needs no write of its own.
   */
  append(id: string, events: TimedEvent[], skipped: number, traffic?: Traffic): Promise<void>;
  /** The next page of events behind `after`. */
  read(id: string, after: number): Promise<LogEvent[]>;
  /** Calls back after events were stored or the deployment ended. Returns the way to stop. */
  watch(id: string, listener: () => void): () => void;
}

export interface ShareStore {
  /** `bytes` is what it counts for. Adding one that exists changes nothing, and a banned one is refused. */
  add(id: string, json: Uint8Array, bytes: number, format?: string): Promise<void>;
  find(id: string): Promise<Uint8Array | null>;
  /** Deletes it if it exists, and bans its id either way. Gives the bytes that it counted for. */
  remove(id: string): Promise<number>;
  isBanned(id: string): Promise<boolean>;
  banned(): Promise<string[]>;
  /** Lets the same files be shared again. Gives whether the id was banned. */
  unban(id: string): Promise<boolean>;
}

/** The operator's refusal to serve some clients. */
export interface Block {
  /** An IPv4 address, or a range such as `192.0.2.0/24`, in its one canonical spelling. */
  client: string;
  reason?: string;
  createdAt: number;
  /** Without it, the block lasts until it is removed. */
  expiresAt?: number;
}

export interface BlockStore {
  /** Replaces a block of the same client. */
  put(block: Block): Promise<void>;
  /** The blocks in force among those of exactly these clients. */
  find(clients: string[]): Promise<Block[]>;
  /** All that are in force, in no order. It deletes those that have run out. */
  list(): Promise<Block[]>;
  remove(client: string): Promise<void>;
}

/** When the earliest of a deployment's schedules is due. */
export interface Alarm {
  id: string;
  at: number;
}

export interface ScheduleStore {
  /** The oldest alarms that are due. Some may be of deployments that have ended. */
  due(now: number, limit: number): Promise<Alarm[]>;
  alarmOf(id: string): Promise<number | null>;
  /** Sets an alarm to `to` if it is at `from`, and gives whether it was. Null is no alarm. */
  move(id: string, from: number | null, to: number | null): Promise<boolean>;
  /**
   * Takes or renews the lock of one schedule, and gives false if another holder has it. It lasts for
   * at least `ms`, and 0 lets it go.
   */
  lock(id: string, index: number, holder: string, ms: number): Promise<boolean>;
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
  blocks: BlockStore;
  schedules: ScheduleStore;
  rateLimiter: RateLimiter;
  notes: NoteStore;
  kv(id: string): KvStore;
  cache(id: string): CacheStore;
  channels(id: string): ChannelStore;
  /** Rejects while the store cannot be reached. */
  check(): Promise<void>;
  /** Gives back the space of what has ended. */
  tidy(): Promise<void>;
  close(): Promise<void>;
}
