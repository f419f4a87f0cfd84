import type { Limits } from '@cloche/protocol';
import { checkValueSize, readU64 } from '@cloche/runtime';
import type {
  KvCheck,
  KvCommit,
  KvEntry,
  KvMutation,
  KvRange,
  KvScan,
  KvStore,
  KvValue,
  PutOptions,
} from '@cloche/runtime/stores/kv';
import { expired, incremented, notU64, notVersion, storeTooLarge } from '../refusals.ts';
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

function combine({ key, mode, value }: KvMutation, old: Uint8Array): Uint8Array {
  if (mode === 'append') return Buffer.concat([old, value]);
  if (mode === 'prepend') return Buffer.concat([value, old]);
  const [before, operand = 0n] = [readU64(old), readU64(value)];
  if (before === undefined) throw notU64(key);
  if (mode !== 'sum') return before < operand === (mode === 'min') ? old : value;
  return Buffer.from(`u64:${String(BigInt.asUintN(64, before + operand)).padStart(20, '0')}`);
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
      this.#remove(key);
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

  commit({ checks, mutations, counter }: KvCommit): Promise<number | null> {
    const onlyDeletes = mutations.every(({ mode }) => mode === 'delete');
    return this.#change(
      () => {
        if (!checks.every((check) => this.#holds(check))) return null;
        let [version, growth] = [0, 0];
        if (counter !== undefined) {
          const last = Buffer.from(this.#find(counter)?.value ?? '0').toString();
          if (!/^\d{1,15}$/.test(last)) throw notVersion(counter);
          version = Number(last) + 1;
          growth += this.#mutate(
            { key: counter, mode: 'overwrite', value: Buffer.from(String(version)) },
            0,
          );
        }
        for (const mutation of mutations) growth += this.#mutate(mutation, version);
        this.#count(growth);
        return version;
      },
      onlyDeletes ? 'writeAlways' : 'write',
    );
  }

  scan(ranges: KvRange[]): Promise<KvScan> {
    return this.#db.read(this.#id, () => {
      const found: KvScan = { ranges: ranges.map(() => []), partial: false };
      const now = Date.now();
      let bytes = 0;
      for (const [index, { start, end, limit, reverse }] of ranges.entries()) {
        const rows = this.#db.each<Row & { key: Uint8Array }>(
          `SELECT key, value, metadata FROM kv WHERE deployment = ? AND key >= ? AND key < ? AND ${LIVE}
           ORDER BY key ${reverse ? 'DESC' : 'ASC'} LIMIT ?`,
          this.#id,
          Buffer.from(start || '\0'),
          Buffer.from(end),
          now,
          limit,
        );
        for (const { key, value, metadata } of rows) {
          if (bytes >= this.#limits.KV_VALUE_BYTES) return { ...found, partial: true };
          bytes += value.length;
          const entry = {
            key: Buffer.from(key).toString(),
            value,
            metadata: metadata ?? undefined,
          };
          found.ranges[index]?.push(entry);
        }
      }
      return found;
    });
  }

  /** SQLite compares, so that a check never reads a large value. */
  #holds({ key, exists, value, metadata }: KvCheck): boolean {
    if (!exists) return this.#sizeOf(key) === 0;
    const row = this.#db.one(
      `SELECT 1 FROM kv WHERE deployment = ?1 AND key = ?2
       AND (?3 IS NULL OR length(value) * 2 = length(?3) AND hex(value) = ?3) AND (?4 IS NULL OR hex(metadata) = ?4)`,
      this.#id,
      Buffer.from(key),
      ...[value, metadata].map((bytes) => bytes?.toHex().toUpperCase() ?? null),
    );
    return row !== undefined;
  }

  /** Gives the growth, and leaves counting it to the caller. */
  #mutate(mutation: KvMutation, version: number): number {
    const { key, mode, expiresAt, stamp } = mutation;
    const before = this.#sizeOf(key);
    if (mode === 'delete') {
      this.#remove(key);
      return -before;
    }
    const old = mode === 'overwrite' ? undefined : this.#find(key)?.value;
    const value = old ? combine(mutation, old) : mutation.value;
    const metadata = stamp ? Buffer.from(String(version)) : mutation.metadata;
    return this.#write(key, { value, expiresAt, metadata }) - before;
  }

  #remove(key: string): void {
    this.#db.run('DELETE FROM kv WHERE deployment = ? AND key = ?', this.#id, Buffer.from(key));
  }

  /** Keys whose time is up are deleted first, so that the change sees one state and their space. */
  #change<Result>(work: () => Result, method: 'write' | 'writeAlways' = 'write'): Promise<Result> {
    return this.#db[method](this.#id, () => {
      // RETURNING would make a temporary table for every write.
      const expired = 'FROM kv WHERE deployment = ? AND expires_at <= ?';
      const values = [this.#id, Date.now()];
      const gone = this.#db.one<{ size: number | null }>(
        `SELECT sum(${SIZE}) AS size ${expired}`,
        ...values,
      );
      if (gone?.size) {
        this.#db.run(`DELETE ${expired}`, ...values);
        this.#count(-gone.size);
      }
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

  #store(key: string, row: Row, sizeBefore: number): void {
    const growth = this.#write(key, row) - sizeBefore;
    // Each page that a commit changes is one more write to the log.
    if (growth !== 0) this.#count(growth);
  }

  /** Gives the size of the row. */
  #write(key: string, { value, expiresAt, metadata }: Row): number {
    checkValueSize(value.length, this.#limits);
    // An empty view can be bound as NULL. If the deployment has ended, `#count` says so.
    this.#db.run(
      `INSERT INTO kv SELECT deployment, ?2, ?3, coalesce(?4, x''), ?5 FROM counters WHERE deployment = ?1
       ON CONFLICT DO UPDATE
       SET expires_at = excluded.expires_at, value = excluded.value, metadata = excluded.metadata`,
      this.#id,
      Buffer.from(key),
      expiresAt ?? null,
      value,
      metadata?.length ? metadata : null,
    );
    return Buffer.byteLength(key) + value.length + (metadata?.length ?? 0);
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
