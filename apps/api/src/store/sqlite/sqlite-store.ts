import { join } from 'node:path';
import type { DiskBudget } from '@cloche/builder';
import { messageOf } from '@cloche/common/text';
import type { Limits } from '@cloche/protocol';
import type { CacheStore } from '@cloche/runtime/stores/cache';
import type { ChannelStore } from '@cloche/runtime/stores/channel';
import type { KvStore } from '@cloche/runtime/stores/kv';
import { LRUCache } from 'lru-cache';
import { StartupError } from '../../config/config.ts';
import { NOTE_MS, type NoteStore, REMEMBER_ENDED_MS, type Store } from '../store.ts';
import { TokenBuckets } from '../token-buckets.ts';
import { SqliteBlocks } from './blocks.ts';
import { type Claims, SqliteCache } from './cache.ts';
import { LocalChannels } from './channels.ts';
import { Database, isBusy } from './database.ts';
import { SqliteDeployments } from './deployments.ts';
import { DiskBound } from './disk-bound.ts';
import { SqliteEvents } from './events.ts';
import { SqliteKv } from './kv.ts';
import { SqliteSchedules } from './schedules.ts';
import { SqliteShares } from './shares.ts';

export const DATABASE_FILE = 'cloche.db';

/** About 8 MiB for each call, which keeps the pause short. */
const VACUUM_PAGES = 2048;
const MAX_NOTES = 5000;

function notesInMemory(): NoteStore {
  const notes = new LRUCache<string, string>({ max: MAX_NOTES, ttl: NOTE_MS });
  return {
    set: async (name, text) => void notes.set(name, text),
    get: async (name) => notes.get(name),
  };
}

function open(folder: string): Database {
  const path = join(folder, DATABASE_FILE);
  try {
    return new Database(path);
  } catch (error) {
    throw new StartupError(`${path} (CLOCHE_DATA_DIR) cannot be used: ${messageOf(error)}`);
  }
}

export class SqliteStore implements Store {
  readonly shared = false;
  readonly database: Database;
  readonly deployments: SqliteDeployments;
  readonly events: SqliteEvents;
  readonly shares: SqliteShares;
  readonly blocks: SqliteBlocks;
  readonly schedules: SqliteSchedules;
  readonly rateLimiter = new TokenBuckets();
  readonly notes = notesInMemory();
  #limits: Limits;
  #claims: Claims = new Map();
  #channels = new LocalChannels();
  #untidy = true;

  constructor(folder: string, limits: Limits, disk?: DiskBudget) {
    this.database = open(folder);
    if (disk?.isBounded) {
      const bound = new DiskBound(this.database, join(folder, DATABASE_FILE), disk, limits);
      this.database.bound = disk.database = bound;
    }
    this.#limits = limits;
    const onFreed = (): void => void (this.#untidy = true);
    this.shares = new SqliteShares(this.database, limits, onFreed);
    this.blocks = new SqliteBlocks(this.database);
    this.schedules = new SqliteSchedules(this.database);
    this.events = new SqliteEvents(this.database, limits);
    this.deployments = new SqliteDeployments(this.database, limits, onFreed);
    this.deployments.watchEnds((id) => {
      this.#untidy = true;
      this.events.announce(id);
    });
  }

  kv(id: string): KvStore {
    return new SqliteKv(this.database, id, this.#limits);
  }

  cache(id: string): CacheStore {
    return new SqliteCache(this.database, id, this.#limits, this.#claims);
  }

  channels(id: string): ChannelStore {
    return this.#channels.of(id);
  }

  async check(): Promise<void> {
    this.database.one('SELECT 1');
  }

  /** What another connection's lock prevents, such as a backup's, is left for the next call. */
  async tidy(): Promise<void> {
    try {
      this.#tidy();
    } catch (error) {
      if (!isBusy(error)) throw error;
    }
  }

  #tidy(): void {
    const db = this.database;
    db.run('DELETE FROM ended WHERE ended_at <= ?', Date.now() - REMEMBER_ENDED_MS);
    if (!this.#untidy) return;
    db.exec(`PRAGMA incremental_vacuum(${VACUUM_PAGES})`);
    if (db.one<{ freelist_count: number }>('PRAGMA freelist_count')?.freelist_count) return;
    // The file shrinks only at a checkpoint, and the log still has what was deleted.
    this.#untidy = !db.checkpoint();
  }

  async close(): Promise<void> {
    this.database.close();
  }
}
