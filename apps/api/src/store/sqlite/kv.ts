import type { Limits } from '@cloche/protocol';
import { checkValueSize } from '@cloche/runtime';
import type { KvEntry, KvStore, KvValue, PutOptions } from '@cloche/runtime/stores/kv';
import { expired, incremented, storeTooLarge } from '../refusals.ts';
import type { Database } from './database.ts';

const LIVE = '(expires_at IS NULL OR expires_at > ?)';
const SIZE = 'length(key) + length(value) + coalesce(length(metadata), 0)';
/** No UTF-8 has this byte, so it sorts behind every key with a given prefix. */
const PAST_ANY_TEXT = Buffer.of(0xff);

interface Row {
  value: Uint8Array;
  expiresAt?: number | null;
  metadata?: Uint8Array | null;
}

/** Keys are stored as bytes, which keeps their order and any NUL in them. Keys count towards the size. */
export class SqliteKv implements KvStore {
  #db: Database;
  #id: string;
  #limits: Limits;

  constructor(db: Database, id: string, limits: Limits) {
    this.#db = db;
    this.#id = id;
    this.#limits = limits;
  }

  get(key: string): Promise<KvValue | null> {
    return this.#db.read(this.#id, () => {
      const row = this.#find(key, Date.now());
      return row ? { value: row.value, metadata: row.metadata ?? undefined } : null;
    });
  }

  put(key: string, given: Uint8Array, { expiresAt, mode, metadata }: PutOptions): Promise<boolean> {
    return this.#change(() => {
      const before = this.#sizeOf(key);
      if (before > 0 && mode === 'add') return false;
      const old = mode === 'append' || mode === 'prepend' ? this.#find(key)?.value : undefined;
      const value = old ? Buffer.concat(mode === 'append' ? [old, given] : [given, old]) : given;
      this.#store(key, { value, expiresAt, metadata }, before);
      return before === 0;
    });
  }

  append(key: string, value: Uint8Array): Promise<boolean> {
    return this.#change(() => {
      const old = this.#find(key);
      this.#store(
        key,
        { ...old, value: old ? Buffer.concat([old.value, value]) : value },
        this.#sizeOf(key),
      );
      return !old;
    });
  }

  increment(key: string, by: number): Promise<number> {
    return this.#change(() => {
      const old = this.#find(key);
      const sum = incremented(key, old ? Buffer.from(old.value).toString() : '0', by);
      this.#store(key, { ...old, value: Buffer.from(String(sum)) }, this.#sizeOf(key));
      return sum;
    });
  }

  delete(key: string): Promise<boolean> {
    return this.#change(() => {
      const before = this.#sizeOf(key);
      this.#db.run('DELETE FROM kv WHERE deployment = ? AND key = ?', this.#id, Buffer.from(key));
      this.#count(-before);
      return before > 0;
    }, 'writeAlways');
  }

  list(prefix: string, after: string, limit: number): Promise<KvEntry[]> {
    const start = Buffer.from(prefix);
    const next = Buffer.from(`${after}\0`);
    return this.#db.read(this.#id, () =>
      this.#db
        .all<{ key: Uint8Array; size: number } & Omit<Row, 'value'>>(
          `SELECT key, length(value) AS size, expires_at AS expiresAt, metadata FROM kv
           WHERE deployment = ? AND key >= ? AND key < ? AND ${LIVE} ORDER BY key LIMIT ?`,
          this.#id,
          next.compare(start) > 0 ? next : start,
          Buffer.concat([start, PAST_ANY_TEXT]),
          Date.now(),
          limit,
        )
        .map(({ key, size, expiresAt, metadata }) => ({
          name: Buffer.from(key).toString(),
          size,
          expiresAt: expiresAt ?? undefined,
          metadata: metadata ?? undefined,
        })),
    );
  }

  /** Keys whose time is up are deleted first, so that the change sees one state and their space. */
  #change<Result>(work: () => Result, method: 'write' | 'writeAlways' = 'write'): Promise<Result> {
    return this.#db[method](this.#id, () => {
      const gone = this.#db.all<{ size: number }>(
        `DELETE FROM kv WHERE deployment = ? AND expires_at <= ? RETURNING ${SIZE} AS size`,
        this.#id,
        Date.now(),
      );
      if (gone.length > 0) this.#count(-gone.reduce((sum, row) => sum + row.size, 0));
      return work();
    });
  }

  #find(key: string, now = 0): Row | undefined {
    const sql = `SELECT value, metadata, expires_at AS expiresAt FROM kv WHERE deployment = ? AND key = ? AND ${LIVE}`;
    return this.#db.one(sql, this.#id, Buffer.from(key), now);
  }

  /** Zero for an absent key, since a key is never empty. */
  #sizeOf(key: string): number {
    const sql = `SELECT ${SIZE} AS size FROM kv WHERE deployment = ? AND key = ?`;
    return this.#db.one<{ size: number }>(sql, this.#id, Buffer.from(key))?.size ?? 0;
  }

  #store(key: string, { value, expiresAt, metadata }: Row, sizeBefore: number): void {
    checkValueSize(value.length, this.#limits);
    const growth = Buffer.byteLength(key) + value.length + (metadata?.length ?? 0) - sizeBefore;
    // Each page that a commit changes is one more write to the log.
    if (growth !== 0) this.#count(growth);
    // An empty view can be bound as NULL.
    this.#db.run(
      `INSERT INTO kv VALUES (?, ?, ?, coalesce(?, x''), ?) ON CONFLICT DO UPDATE
       SET expires_at = excluded.expires_at, value = excluded.value, metadata = excluded.metadata`,
      this.#id,
      Buffer.from(key),
      expiresAt ?? null,
      value,
      metadata?.length ? metadata : null,
    );
  }

  #count(growth: number): void {
    const sql =
      'UPDATE counters SET kv_bytes = kv_bytes + ? WHERE deployment = ? RETURNING kv_bytes AS bytes';
    const [row] = this.#db.all<{ bytes: number }>(sql, growth, this.#id);
    if (!row) throw expired();
    if (growth > 0 && row.bytes > this.#limits.KV_STORE_BYTES)
      throw storeTooLarge(row.bytes, this.#limits);
  }
}
