import { existsSync, lchownSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate as nextPass } from 'node:timers/promises';
import { messageOf } from '@cloche/common/text';
import type { Limits } from '@cloche/protocol';
import { FolderInUse, LOCK_FILE, lockFolder } from '../../store/folder-lock.ts';
import { Database } from '../../store/sqlite/database.ts';
import { claimOf } from '../../store/sqlite/disk-bound.ts';
import { checkVersion } from '../../store/sqlite/migrations.ts';
import { DATABASE_FILE } from '../../store/sqlite/sqlite-store.ts';
import { type Archive, CARRIED_TABLES, type Counts, countsOf } from '../file/archive.ts';
import { Refusal, doesNotFit } from '../file/refusal.ts';
import type { Target, Totals } from '../file/target.ts';
import { openReadOnly } from './export.ts';

const DEPLOYMENT =
  'SELECT 1 FROM deployments WHERE id = ?1 UNION ALL SELECT 1 FROM ended WHERE id = ?1';
const SHARE =
  'SELECT 1 FROM shares WHERE id = ?1 UNION ALL SELECT 1 FROM banned_shares WHERE id = ?1';
const KNOWS: Record<keyof Counts, string> = {
  deployments: DEPLOYMENT,
  ended: DEPLOYMENT,
  shares: SHARE,
  bannedShares: SHARE,
  blocks: 'SELECT 1 FROM blocks WHERE client = ?',
};

/**
 * Makes a missing file of a data folder, empty and for the folder's owner, who runs the server.
 * When root opens a database, SQLite gives its -wal and -shm files to the database's owner.
 */
function createForOwner(path: string): void {
  if (existsSync(path)) return;
  const { uid, gid } = statSync(dirname(path));
  const user = process.geteuid?.() ?? uid;
  if (user !== uid && user !== 0)
    throw new Refusal(
      'The folder belongs to another user. Run the command as that user, or as root',
    );
  writeFileSync(path, '', { flag: 'wx', mode: 0o600 });
  if (user !== uid) lchownSync(path, uid, gid);
}

/** The database of a stopped server. It holds the folder's lock, so that none starts meanwhile. */
export class SqliteTarget implements Target {
  #path: string;
  #limits: Limits;
  #unlock: () => void;
  #opened: Database | undefined;

  constructor(folder: string, limits: Limits) {
    this.#limits = limits;
    this.#path = join(folder, DATABASE_FILE);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    createForOwner(join(folder, LOCK_FILE));
    try {
      this.#unlock = lockFolder(folder);
    } catch (error) {
      if (!(error instanceof FolderInUse)) throw error;
      throw new Refusal('A server or another restore is using the folder. Stop that first');
    }
  }

  /** It only reads, so a database that is refused keeps its schema. */
  async isEmpty(): Promise<boolean> {
    if (!existsSync(this.#path)) {
      // A new database would delete it, and with it the last writes of the one that was moved away.
      if (!statSync(`${this.#path}-wal`, { throwIfNoEntry: false })?.size) return true;
      throw new Refusal(`${DATABASE_FILE}-wal is there without its database. Move it away too`);
    }
    try {
      using database = openReadOnly(this.#path);
      checkVersion(database);
      return Object.values(countsOf(database)).every((count) => count === 0);
    } catch (error) {
      throw new Refusal(
        `The database there cannot be used (${messageOf(error)}). To replace it, first move ${DATABASE_FILE}* out of the folder`,
      );
    }
  }

  async totals(): Promise<Totals> {
    const sql = `SELECT bytes AS shareBytes, (SELECT count(*) FROM deployments WHERE expires_at > ?) AS live
      FROM share_total`;
    return this.#db.one<Totals>(sql, Date.now()) ?? { live: 0, shareBytes: 0 };
  }

  async knows(kind: keyof Counts, name: string): Promise<boolean> {
    return this.#db.one(KNOWS[kind], name) !== undefined;
  }

  /** One transaction, which closing the database or the end of the process rolls back. */
  async add(archive: Archive, signal: AbortSignal): Promise<void> {
    const db = this.#db;
    db.run('ATTACH ? AS backup', archive.path);
    db.exec('PRAGMA main.synchronous = FULL; BEGIN IMMEDIATE');
    for (const table of CARRIED_TABLES) {
      db.exec(`INSERT INTO main.${table} SELECT * FROM backup.${table}`);
      await nextPass();
      signal.throwIfAborted();
    }
    this.#checkDiskLimit();
    db.exec(`UPDATE main.share_total SET bytes = (SELECT total(bytes) FROM main.shares); COMMIT`);
  }

  [Symbol.dispose](): void {
    this.#opened?.close();
    this.#unlock();
  }

  #checkDiskLimit(): void {
    const limits = this.#limits;
    const sql = 'SELECT page_count * page_size AS bytes FROM pragma_page_count, pragma_page_size';
    const needed = claimOf(this.#db.one<{ bytes: number }>(sql)?.bytes ?? 0, 0, limits);
    if (limits.DISK_BYTES > 0 && needed > limits.DISK_BYTES)
      throw doesNotFit(`The database would need ${needed} bytes`, limits, 'DISK_BYTES');
  }

  get #db(): Database {
    if (!this.#opened) createForOwner(this.#path);
    return (this.#opened ??= new Database(this.#path));
  }
}
