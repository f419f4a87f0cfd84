import type { Limits } from '@cloche/protocol';
import { SHARE_FORMAT, readShare } from '../formats.ts';
import { sharesFull } from '../refusals.ts';
import type { ShareStore } from '../store.ts';
import type { Database } from './database.ts';

/** All shares wait in one queue, beside the deployments. */
const ACCOUNT = 'shares';

export class SqliteShares implements ShareStore {
  #db: Database;
  #limits: Limits;

  constructor(db: Database, limits: Limits) {
    this.#db = db;
    this.#limits = limits;
  }

  add(id: string, json: Uint8Array, bytes: number): Promise<void> {
    const db = this.#db;
    return db.write(ACCOUNT, () => {
      if (db.one('SELECT 1 FROM shares WHERE id = ?', id)) return;
      const [total] = db.all<{ bytes: number }>(
        'UPDATE share_total SET bytes = bytes + ? RETURNING bytes',
        bytes,
      );
      if (total && total.bytes > this.#limits.SHARE_STORE_BYTES)
        throw sharesFull(total.bytes, this.#limits);
      db.run(
        'INSERT INTO shares VALUES (?, ?, ?, ?, ?)',
        id,
        Date.now(),
        bytes,
        SHARE_FORMAT,
        json,
      );
    });
  }

  async find(id: string): Promise<Uint8Array | null> {
    const row = this.#db.one<{ format: string; json: Uint8Array }>(
      'SELECT format, json FROM shares WHERE id = ?',
      id,
    );
    return row ? readShare(row.format, row.json) : null;
  }
}
