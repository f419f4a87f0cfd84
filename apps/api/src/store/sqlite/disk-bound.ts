import { statSync } from 'node:fs';
import type { DatabaseUse, DiskBudget } from '@cloche/builder';
import type { Limits } from '@cloche/protocol';
import { OLD_VERSION_PROJECTS } from '../versions.ts';
import type { Database, WriteBound } from './database.ts';

const MiB = 1024 * 1024;
/** SQLite starts its log again at about 4 MB. */
const USUAL_LOG_BYTES = 5 * MiB;
/** For the pages that ending a deployment or blocking a client may add. */
const RESERVE_BYTES = MiB / 2;
/** The headers of the log's pages, and their index in the `-shm` file. */
const LOG_OVERHEAD = 1.01;
/** Rewriting a row may take a few more pages than it did the first time. */
const SPARE_PAGES = 4;

/** The most that one deployment can take in the file. A row of KV may be 30 times its shortest key. */
function largestDeployment(limits: Limits): number {
  const { KV_STORE_BYTES, PROJECT_BYTES, CACHE_BYTES, LOG_EVENTS, LOG_LINE_BYTES } = limits;
  const rest =
    (1 + OLD_VERSION_PROJECTS) * PROJECT_BYTES + CACHE_BYTES + LOG_EVENTS * LOG_LINE_BYTES;
  return 32 * KV_STORE_BYTES + 4 * rest + 64 * MiB;
}

/** The disk space that a database needs, given the sizes of its file and its log. */
export function claimOf(file: number, log: number, limits: Limits): number {
  const logRoom = Math.max(log, USUAL_LOG_BYTES) + Math.min(file, largestDeployment(limits));
  return Math.ceil(file + logRoom * LOG_OVERHEAD + RESERVE_BYTES);
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

/**
 * Holds the database to the disk budget. A commit goes to the log before it goes to the file, and so
 * does a deletion. So the database also claims the room in which to delete its largest deployment.
 */
export class DiskBound implements WriteBound, DatabaseUse {
  #db: Database;
  #path: string;
  #disk: DiskBudget;
  #limits: Limits;
  #pageBytes: number;
  #sizes = { file: 0, log: 0 };
  #writing = false;

  constructor(db: Database, path: string, disk: DiskBudget, limits: Limits) {
    this.#db = db;
    this.#path = path;
    this.#disk = disk;
    this.#limits = limits;
    this.#pageBytes = this.#number('PRAGMA page_size');
    // Changes stay in memory until their commit, so one that is refused never reaches the disk.
    db.exec('PRAGMA cache_spill = OFF');
  }

  claimedBytes(): number {
    if (!this.#writing) this.beforeBatch();
    const file = Math.max(this.#sizes.file, this.#number('PRAGMA page_count') * this.#pageBytes);
    return claimOf(file, this.#sizes.log, this.#limits);
  }

  spareBytes(): number {
    return this.#freeBytes() + this.#cachedBytes();
  }

  beforeBatch(): void {
    let log = sizeOf(`${this.#path}-wal`);
    if (log > USUAL_LOG_BYTES) {
      try {
        this.#db.all('PRAGMA wal_checkpoint(TRUNCATE)');
      } catch {
        // The log stays as long as it is, and counts as that.
      }
      log = sizeOf(`${this.#path}-wal`);
    }
    this.#sizes = { file: sizeOf(this.#path), log };
  }

  /** If the work does not fit, it is tried once more in the place of deployments' cached items. */
  fit<Result>(work: () => Result): Result {
    const db = this.#db;
    const pages = this.#number('PRAGMA page_count');
    const changes = this.#number('SELECT total_changes()');
    const grownBytes = (): number => (this.#number('PRAGMA page_count') - pages) * this.#pageBytes;
    // While a reader such as a backup keeps the log from starting again, every change lengthens it.
    const lengthensLog = (): boolean =>
      this.#sizes.log > USUAL_LOG_BYTES && this.#number('SELECT total_changes()') > changes;
    const fits = (): boolean => (grownBytes() <= 0 && !lengthensLog()) || this.#disk.makeRoom();

    // The job's own savepoint ends this one, whichever way it goes.
    db.run('SAVEPOINT fit');
    this.#writing = true;
    try {
      const result = work();
      if (fits()) return result;
      const [grown, lacking] = [grownBytes(), -this.#disk.room];
      db.run('ROLLBACK TO fit');
      // Each byte that is freed counts for the file and, at most, once more for the log.
      if (grown > 0 && this.#cachedBytes() >= Math.min(grown, lacking / 2)) {
        this.#evict(Math.min(grown, lacking) + SPARE_PAGES * this.#pageBytes);
        const again = work();
        if (fits()) return again;
      }
      throw this.#disk.refusal();
    } finally {
      this.#writing = false;
    }
  }

  /** From whichever cache is the largest, what was used longest ago. */
  #evict(bytes: number): void {
    const goal = this.#freeBytes() + bytes;
    const largestFirst = this.#db.all<{ id: string }>(
      'SELECT deployment AS id FROM counters WHERE cache_bytes > 0 ORDER BY cache_bytes DESC',
    );
    const sql =
      'DELETE FROM cache WHERE deployment = ?1 AND key = (SELECT key FROM cache WHERE deployment = ?1 ORDER BY used_at LIMIT 1)';
    for (const { id } of largestFirst) {
      while (this.#db.run(sql, id) > 0) if (this.#freeBytes() >= goal) return;
    }
  }

  #freeBytes(): number {
    return this.#number('PRAGMA freelist_count') * this.#pageBytes;
  }

  #cachedBytes(): number {
    return this.#number('SELECT total(cache_bytes) FROM counters');
  }

  #number(sql: string): number {
    return Number(Object.values(this.#db.one<object>(sql) ?? {})[0]);
  }
}
