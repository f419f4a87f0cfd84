import type { Block, BlockStore } from '../store.ts';
import type { Database } from './database.ts';

const ACCOUNT = 'blocks';
const IN_FORCE = `SELECT client, reason, created_at AS createdAt, expires_at AS expiresAt FROM blocks
  WHERE (expires_at IS NULL OR expires_at > ?)`;

interface Row {
  client: string;
  reason: string | null;
  createdAt: number;
  expiresAt: number | null;
}

function toBlock({ reason, expiresAt, ...rest }: Row): Block {
  return { ...rest, reason: reason ?? undefined, expiresAt: expiresAt ?? undefined };
}

export class SqliteBlocks implements BlockStore {
  #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  async put({ client, reason, createdAt, expiresAt }: Block): Promise<void> {
    const sql = 'INSERT OR REPLACE INTO blocks VALUES (?, ?, ?, ?)';
    await this.#db.writeAlways(ACCOUNT, () =>
      this.#db.run(sql, client, reason ?? null, createdAt, expiresAt ?? null),
    );
  }

  async find(clients: string[]): Promise<Block[]> {
    const sql = `${IN_FORCE} AND client IN (SELECT value FROM json_each(?))`;
    return this.#db.all<Row>(sql, Date.now(), JSON.stringify(clients)).map(toBlock);
  }

  list(): Promise<Block[]> {
    return this.#db.writeAlways(ACCOUNT, () => {
      this.#db.run('DELETE FROM blocks WHERE expires_at <= ?', Date.now());
      return this.#db.all<Row>(IN_FORCE, Date.now()).map(toBlock);
    });
  }

  async remove(client: string): Promise<void> {
    await this.#db.writeAlways(ACCOUNT, () =>
      this.#db.run('DELETE FROM blocks WHERE client = ?', client),
    );
  }
}
