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
  type DeploymentSummary,
  type DeploymentUsage,
  type Ended,
  type ListPosition,
  type Schedule,
  type Takedown,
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
  client: string | null;
  schedules: string | null;
}

interface EndedRow {
  endedAt: number;
  lastSeq: number;
  reason: string | null;
  tokenHash: Uint8Array | null;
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
        'INSERT INTO deployments VALUES (?, ?, ?, ?, ?, ?)',
        id,
        record.tokenHash,
        record.language,
        record.createdAt,
        record.expiresAt,
        record.client ?? null,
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
      if (record.schedules)
        db.run('INSERT INTO schedules VALUES (?, ?, NULL)', id, JSON.stringify(record.schedules));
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
              env, assets, artifact_format AS format, site_rules AS site, client,
              (SELECT list FROM schedules WHERE deployment = id) AS schedules
       FROM deployments JOIN contents ON deployment = id WHERE id = ?`,
      id,
    );
    if (!row) return null;
    const { format, env, assets, site, client, schedules, ...rest } = row;
    return {
      ...rest,
      id,
      env: JSON.parse(env) as Record<string, string>,
      assets: JSON.parse(assets) as AssetInfo[],
      site: site ? (JSON.parse(site) as SiteRules) : undefined,
      schedules: schedules ? (JSON.parse(schedules) as Schedule[]) : undefined,
      client: client ?? undefined,
      hasProgram: format !== null,
    };
  }

  async list(after: ListPosition | undefined, limit: number): Promise<DeploymentSummary[]> {
    const rows = this.#db.all<Omit<DeploymentSummary, 'client'> & Pick<Row, 'client'>>(
      `SELECT id, language, created_at AS createdAt, expires_at AS expiresAt, client FROM deployments
       WHERE (expires_at, id) > (?, ?) AND expires_at > ? ORDER BY expires_at, id LIMIT ?`,
      after?.expiresAt ?? 0,
      after?.id ?? '',
      Date.now(),
      limit,
    );
    return rows.map((row) => ({ ...row, client: row.client ?? undefined }));
  }

  /** `octet_length` reads a row's header, and not the value. */
  usage(id: string): Promise<DeploymentUsage | null> {
    const sql = `SELECT requests, cpu_ms AS cpuMs, kv_bytes AS kvBytes, cache_bytes AS cacheBytes,
        coalesce(octet_length(code), 0) + coalesce(octet_length(source_map), 0)
          + (SELECT total(octet_length(bytes)) FROM asset_chunks WHERE deployment = ?1) AS codeBytes,
        (SELECT total(octet_length(json)) FROM events WHERE deployment = ?1) AS logBytes
      FROM counters JOIN contents USING (deployment) WHERE deployment = ?1`;
    return this.#db.read(id, () => this.#db.one<DeploymentUsage>(sql, id) ?? null);
  }

  async has(id: string): Promise<boolean> {
    return this.#db.one('SELECT 1 FROM deployments WHERE id = ?', id) !== undefined;
  }

  async ended(id: string): Promise<Ended | null> {
    const row = this.#db.one<EndedRow>(
      'SELECT ended_at AS endedAt, last_seq AS lastSeq, reason, token_hash AS tokenHash FROM ended WHERE id = ?',
      id,
    );
    if (!row) return null;
    const { reason, tokenHash, ...ended } = row;
    return tokenHash ? { ...ended, takedown: { reason: reason ?? '', tokenHash } } : ended;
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

  async end(id: string, takedown?: Takedown): Promise<void> {
    await this.#db.writeAlways(id, () => {
      this.#db.run(
        `INSERT OR REPLACE INTO ended
         SELECT id, min(expires_at, ?), last_seq, ?, ? FROM deployments JOIN counters ON deployment = id WHERE id = ?`,
        Date.now(),
        takedown?.reason ?? null,
        takedown?.tokenHash ?? null,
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
