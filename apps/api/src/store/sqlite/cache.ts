import { ignore } from '@cloche/common/ignore';
import type { Limits } from '@cloche/protocol';
import type { CacheRecord, CacheStore, FoundInCache } from '@cloche/runtime/stores/cache';
import { expired } from '../refusals.ts';
import type { Database } from './database.ts';

const ENTRY = 'deployment = ? AND key = ?';

/** Claims end with the only process that could fulfil them, so they are not written down. */
export type Claims = Map<string, { holder: string; until: number }>;

export class SqliteCache implements CacheStore {
  #db: Database;
  #id: string;
  #limits: Limits;
  #claims: Claims;

  constructor(db: Database, id: string, limits: Limits, claims: Claims) {
    this.#db = db;
    this.#id = id;
    this.#limits = limits;
    this.#claims = claims;
  }

  async get(key: string, isHit: boolean): Promise<FoundInCache | null> {
    const [db, id] = [this.#db, this.#id];
    const row = await db.read(id, () =>
      db.one<Omit<FoundInCache, 'purged'> & { purged: number }>(
        `SELECT head, body, hits, purged FROM cache JOIN cache_contents USING (deployment, key)
         WHERE ${ENTRY} AND expires_at > ?`,
        id,
        key,
        Date.now(),
      ),
    );
    if (!row) return null;
    // A reader need not wait for this, nor fail with it on a full disk.
    const sql = `UPDATE cache SET hits = hits + 1, used_at = ? WHERE ${ENTRY}`;
    if (isHit) db.write(id, () => db.run(sql, Date.now(), id, key)).catch(ignore);
    return { ...row, hits: row.hits + Number(isHit), purged: row.purged === 1 };
  }

  put(key: string, { head, body, tags, ...entry }: CacheRecord): Promise<void> {
    const [db, id] = [this.#db, this.#id];
    return db.write(id, () => {
      this.#add(key, entry, 0);
      db.run("INSERT INTO cache_contents VALUES (?, ?, ?, coalesce(?, x''))", id, key, head, body);
      for (const tag of tags) db.run('INSERT INTO cache_tags VALUES (?, ?, ?)', id, key, tag);
    });
  }

  purge(tag: string, soft: boolean): Promise<number> {
    const [db, id] = [this.#db, this.#id];
    const sql = `${soft ? 'UPDATE cache SET purged = 1' : 'DELETE FROM cache'} WHERE deployment = ?1 AND expires_at > ?3
      AND key IN (SELECT key FROM cache_tags WHERE deployment = ?1 AND tag = ?2)`;
    return db.writeAlways(id, () => db.run(sql, id, tag, Date.now()));
  }

  count(key: string, by: number, entry: Pick<CacheRecord, 'size' | 'expiresAt'>): Promise<void> {
    const [db, id] = [this.#db, this.#id];
    return db.write(id, () => {
      if (db.run(`UPDATE cache SET hits = hits + ? WHERE ${ENTRY}`, by, id, key) === 0)
        this.#add(key, entry, by);
    });
  }

  sum(keys: string[]): Promise<number> {
    const [db, id] = [this.#db, this.#id];
    const sql =
      'SELECT total(hits) AS sum FROM cache WHERE deployment = ? AND key IN (SELECT value FROM json_each(?))';
    return db.read(id, () => db.one<{ sum: number }>(sql, id, JSON.stringify(keys))?.sum ?? 0);
  }

  async claim(key: string, holder: string, ms: number): Promise<boolean> {
    if (this.#holder(key) !== undefined) return false;
    this.#claims.set(`${this.#id} ${key}`, { holder, until: Date.now() + ms });
    return true;
  }

  async isClaimed(key: string): Promise<boolean> {
    return this.#holder(key) !== undefined;
  }

  async release(key: string, holder: string): Promise<void> {
    const name = `${this.#id} ${key}`;
    if (this.#claims.get(name)?.holder === holder) this.#claims.delete(name);
  }

  #holder(key: string): string | undefined {
    const claim = this.#claims.get(`${this.#id} ${key}`);
    return claim && claim.until > Date.now() ? claim.holder : undefined;
  }

  /** Makes room by what has expired, and then by what was used longest ago. */
  #add(
    key: string,
    { size, expiresAt }: Pick<CacheRecord, 'size' | 'expiresAt'>,
    hits: number,
  ): void {
    const [db, id, now] = [this.#db, this.#id, Date.now()];
    db.run(`DELETE FROM cache WHERE ${ENTRY}`, id, key);
    db.run('DELETE FROM cache WHERE deployment = ? AND expires_at <= ?', id, now);
    for (;;) {
      const used = db.one<{ bytes: number }>(
        'SELECT cache_bytes AS bytes FROM counters WHERE deployment = ?',
        id,
      );
      if (!used) throw expired();
      if (used.bytes === 0 || used.bytes + size <= this.#limits.CACHE_BYTES) break;
      db.run(
        'DELETE FROM cache WHERE deployment = ?1 AND key = (SELECT key FROM cache WHERE deployment = ?1 ORDER BY used_at LIMIT 1)',
        id,
      );
    }
    db.run('INSERT INTO cache VALUES (?, ?, ?, ?, ?, ?, 0)', id, key, size, expiresAt, now, hits);
  }
}
