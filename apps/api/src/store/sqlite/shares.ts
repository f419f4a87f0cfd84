import type { Limits } from '@cloche/protocol';
import { SHARE_FORMAT, readShare } from '../formats.ts';
import { shareBanned, sharesFull } from '../refusals.ts';
import type { ShareStore } from '../store.ts';
import type { Database } from './database.ts';

/** All shares wait in one queue, beside the deployments. */
const ACCOUNT = 'shares';

export class SqliteShares implements ShareStore {
  #db: Database;
  #limits: Limits;
  #onRemove: () => void;

  constructor(db: Database, limits: Limits, onRemove: () => void) {
    this.#db = db;
    this.#limits = limits;
    this.#onRemove = onRemove;
  }

  add(id: string, json: Uint8Array, bytes: number, format = SHARE_FORMAT): Promise<void> {
    const db = this.#db;
    return db.write(ACCOUNT, () => {
      if (db.one('SELECT 1 FROM shares WHERE id = ?', id)) return;
      if (this.#isBanned(id)) throw shareBanned();
      const [total] = db.all<{ bytes: number }>(
        'UPDATE share_total SET bytes = bytes + ? RETURNING bytes',
        bytes,
      );
      if (total && total.bytes > this.#limits.SHARE_STORE_BYTES)
        throw sharesFull(total.bytes, this.#limits);
      db.run('INSERT INTO shares VALUES (?, ?, ?, ?, ?)', id, Date.now(), bytes, format, json);
    });
  }

  async find(id: string): Promise<Uint8Array | null> {
    const row = this.#db.one<{ format: string; json: Uint8Array }>(
      'SELECT format, json FROM shares WHERE id = ?',
      id,
    );
    return row ? readShare(row.format, row.json) : null;
  }

  remove(id: string): Promise<number> {
    const db = this.#db;
    return db.writeAlways(ACCOUNT, () => {
      const [row] = db.all<{ bytes: number }>(
        'DELETE FROM shares WHERE id = ? RETURNING bytes',
        id,
      );
      db.run('INSERT OR IGNORE INTO banned_shares VALUES (?)', id);
      this.#onRemove();
      return row?.bytes ?? 0;
    });
  }

  async isBanned(id: string): Promise<boolean> {
    return this.#isBanned(id);
  }

  async banned(): Promise<string[]> {
    return this.#db.all<{ id: string }>('SELECT id FROM banned_shares').map((row) => row.id);
  }

  unban(id: string): Promise<boolean> {
    const db = this.#db;
    return db.writeAlways(ACCOUNT, () => db.run('DELETE FROM banned_shares WHERE id = ?', id) > 0);
  }

  #isBanned(id: string): boolean {
    return this.#db.one('SELECT 1 FROM banned_shares WHERE id = ?', id) !== undefined;
  }
}
