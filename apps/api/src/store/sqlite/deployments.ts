import type { Language, Limits, SiteRules } from '@cloche/protocol';
import { type Artifact, type StoredArtifact, fromStored } from '@cloche/runtime';
import { chunksOf, columnsOf } from '../formats.ts';
import { expired, tooManyDeployments } from '../refusals.ts';
import {
  type AssetInfo,
  DUE_AT_ONCE,
  type DeploymentContent,
  type DeploymentRecord,
  type DeploymentStore,
  type Ended,
} from '../store.ts';
import type { Database } from './database.ts';

interface Row {
  tokenHash: Uint8Array;
  language: Language;
  createdAt: number;
  expiresAt: number;
  env: string;
  assets: string;
  format: string | null;
  site: string | null;
}

export class SqliteDeployments implements DeploymentStore {
  #db: Database;
  #limits: Limits;
  #endListeners: ((id: string) => void)[] = [];

  constructor(db: Database, limits: Limits) {
    this.#db = db;
    this.#limits = limits;
  }

  create(record: DeploymentRecord, { artifact, assets }: DeploymentContent): Promise<void> {
    const db = this.#db;
    const { id } = record;
    const { format, code, sourceMap } = columnsOf(artifact);
    return db.write(id, () => {
      const live = this.#countLive();
      if (live >= this.#limits.LIVE_DEPLOYMENTS) throw tooManyDeployments(live, this.#limits);
      db.run(
        'INSERT INTO deployments VALUES (?, ?, ?, ?, ?)',
        id,
        record.tokenHash,
        record.language,
        record.createdAt,
        record.expiresAt,
      );
      db.run('INSERT INTO counters (deployment) VALUES (?)', id);
      db.run(
        'INSERT INTO contents VALUES (?, ?, ?, ?, ?, ?, ?)',
        id,
        JSON.stringify(record.env),
        JSON.stringify(record.assets),
        format ?? null,
        code ?? null,
        sourceMap ?? null,
        record.site ? JSON.stringify(record.site) : null,
      );
      for (const { path, index, bytes } of chunksOf(assets))
        db.run('INSERT INTO asset_chunks VALUES (?, ?, ?, ?)', id, path, index, bytes);
    });
  }

  async countLive(): Promise<number> {
    return this.#countLive();
  }

  async find(id: string): Promise<DeploymentRecord | null> {
    const row = this.#db.one<Row>(
      `SELECT token_hash AS tokenHash, language, created_at AS createdAt, expires_at AS expiresAt,
              env, assets, artifact_format AS format, site_rules AS site
       FROM deployments JOIN contents ON deployment = id WHERE id = ?`,
      id,
    );
    if (!row) return null;
    const { format, env, assets, site, ...rest } = row;
    return {
      ...rest,
      id,
      env: JSON.parse(env) as Record<string, string>,
      assets: JSON.parse(assets) as AssetInfo[],
      site: site ? (JSON.parse(site) as SiteRules) : undefined,
      hasProgram: format !== null,
    };
  }

  async has(id: string): Promise<boolean> {
    return this.#db.one('SELECT 1 FROM deployments WHERE id = ?', id) !== undefined;
  }

  async ended(id: string): Promise<Ended | null> {
    const sql = 'SELECT ended_at AS endedAt, last_seq AS lastSeq FROM ended WHERE id = ?';
    return this.#db.one<Ended>(sql, id) ?? null;
  }

  async artifact(id: string): Promise<Artifact> {
    const row = this.#db.one<StoredArtifact>(
      'SELECT artifact_format AS format, code, source_map AS sourceMap FROM contents WHERE deployment = ?',
      id,
    );
    if (!row) throw expired();
    return fromStored(row);
  }

  async assetChunk(id: string, path: string, index: number): Promise<Uint8Array> {
    const row = this.#db.one<{ bytes: Uint8Array }>(
      'SELECT bytes FROM asset_chunks WHERE deployment = ? AND path = ? AND position = ?',
      id,
      path,
      index,
    );
    if (!row) throw expired();
    return row.bytes;
  }

  async due(now: number): Promise<string[]> {
    const sql = 'SELECT id FROM deployments WHERE expires_at <= ? ORDER BY expires_at LIMIT ?';
    return this.#db.all<{ id: string }>(sql, now, DUE_AT_ONCE).map((row) => row.id);
  }

  async end(id: string): Promise<void> {
    await this.#db.write(id, () => {
      this.#db.run(
        `INSERT OR REPLACE INTO ended
         SELECT id, min(expires_at, ?), last_seq FROM deployments JOIN counters ON deployment = id WHERE id = ?`,
        Date.now(),
        id,
      );
      this.#db.run('DELETE FROM deployments WHERE id = ?', id);
    });
    for (const listener of this.#endListeners) listener(id);
  }

  watchEnds(listener: (id: string) => void): void {
    this.#endListeners.push(listener);
  }

  #countLive(): number {
    const sql = 'SELECT count(*) AS live FROM deployments WHERE expires_at > ?';
    return this.#db.one<{ live: number }>(sql, Date.now())?.live ?? 0;
  }
}
