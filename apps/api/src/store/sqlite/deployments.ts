import type { Language, Limits, SiteRules } from '@cloche/protocol';
import { type Artifact, type StoredArtifact, fromStored } from '@cloche/runtime';
import { expired, tooManyDeployments, versionDropped } from '../refusals.ts';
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
  type Standing,
  type Takedown,
} from '../store.ts';
import { versionOf } from '../versions.ts';
import { CODE_BYTES, dropOldVersions, keepAsOld, writeContents } from './contents.ts';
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
  version: number | null;
  formerSecrets: string | null;
  seedHash: string | null;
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
  #updateListeners: ((id: string) => void)[] = [];
  #onFreed: () => void;

  constructor(db: Database, limits: Limits, onFreed: () => void) {
    this.#onFreed = onFreed;
    this.#db = db;
    this.#limits = limits;
  }

  create(record: DeploymentRecord, content: DeploymentContent): Promise<void> {
    const db = this.#db;
    const { id } = record;
    return db.write(id, () => {
      const live = this.#countLive();
      if (live >= this.#limits.LIVE_DEPLOYMENTS) throw tooManyDeployments(live, this.#limits);
      db.run(
        'INSERT INTO deployments VALUES (?, ?, ?, ?, ?, ?, NULL)',
        id,
        record.tokenHash,
        record.language,
        record.createdAt,
        record.expiresAt,
        record.client ?? null,
      );
      db.run('INSERT INTO counters (deployment) VALUES (?)', id);
      writeContents(db, record, content);
    });
  }

  async update(
    previous: DeploymentRecord,
    next: DeploymentRecord,
    content: DeploymentContent,
  ): Promise<boolean> {
    const db = this.#db;
    const { id } = next;
    const isUpdated = await db.write(id, () => {
      if (this.#live(id).version !== versionOf(previous)) return false;
      keepAsOld(db, previous);
      db.run(
        'UPDATE deployments SET language = ?, expires_at = max(expires_at, ?), client = ?, version = ? WHERE id = ?',
        next.language,
        next.expiresAt,
        next.client ?? null,
        versionOf(next),
        id,
      );
      writeContents(db, next, content);
      this.#dropVersions(id, Date.now());
      return true;
    });
    if (isUpdated) for (const listener of this.#updateListeners) listener(id);
    return isUpdated;
  }

  extend(id: string, expiresAt: number): Promise<void> {
    return this.#db.write(id, () => {
      if (this.#live(id).expiresAt < expiresAt)
        this.#db.run('UPDATE deployments SET expires_at = ? WHERE id = ?', expiresAt, id);
    });
  }

  keepVersion(id: string, version: number, until: number): Promise<boolean> {
    const sql =
      'UPDATE old_versions SET kept_until = max(kept_until, ?) WHERE deployment = ? AND version = ?';
    return this.#db.writeAlways(
      id,
      () => this.#live(id).version === version || this.#db.run(sql, until, id, version) > 0,
    );
  }

  dropVersions(id: string, now: number): Promise<void> {
    return this.#db.writeAlways(id, () => this.#dropVersions(id, now));
  }

  async standing(id: string): Promise<Standing | null> {
    return this.#standing(id);
  }

  async countLive(): Promise<number> {
    return this.#countLive();
  }

  async find(id: string): Promise<DeploymentRecord | null> {
    const row = this.#db.one<Row>(
      `SELECT token_hash AS tokenHash, language, created_at AS createdAt, expires_at AS expiresAt,
              env, assets, artifact_format AS format, site_rules AS site, client, version,
              former_secrets AS formerSecrets, seed_hash AS seedHash,
              (SELECT list FROM schedules WHERE deployment = id) AS schedules
       FROM deployments JOIN contents ON deployment = id WHERE id = ?`,
      id,
    );
    if (!row) return null;
    const { format, env, assets, site, client, schedules, formerSecrets, ...rest } = row;
    return {
      ...rest,
      id,
      env: JSON.parse(env) as Record<string, string>,
      assets: JSON.parse(assets) as AssetInfo[],
      site: site ? (JSON.parse(site) as SiteRules) : undefined,
      schedules: schedules ? (JSON.parse(schedules) as Schedule[]) : undefined,
      client: client ?? undefined,
      version: row.version ?? undefined,
      formerSecrets: formerSecrets ? (JSON.parse(formerSecrets) as string[]) : undefined,
      seedHash: row.seedHash ?? undefined,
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

  usage(id: string): Promise<DeploymentUsage | null> {
    const sql = `SELECT requests, cpu_ms AS cpuMs, kv_bytes AS kvBytes, cache_bytes AS cacheBytes,
        ${CODE_BYTES} + (SELECT total(${CODE_BYTES}) FROM old_contents WHERE deployment = ?1)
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

  async artifact(id: string, version?: number): Promise<Artifact> {
    const select = 'SELECT artifact_format AS format, code, source_map AS sourceMap FROM';
    const row =
      version === undefined || version === this.#standing(id)?.version
        ? this.#db.one<StoredArtifact>(`${select} contents WHERE deployment = ?`, id)
        : this.#db.one<StoredArtifact>(
            `${select} old_contents WHERE deployment = ? AND version = ?`,
            id,
            version,
          );
    if (!row) throw this.#standing(id) ? versionDropped() : expired();
    return fromStored(row);
  }

  async assetChunk(id: string, name: string, index: number): Promise<Uint8Array> {
    const row = this.#db.one<{ bytes: Uint8Array }>(
      'SELECT bytes FROM asset_chunks WHERE deployment = ? AND path = ? AND position = ?',
      id,
      name,
      index,
    );
    if (!row) throw this.#standing(id) ? versionDropped() : expired();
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

  watchUpdates(listener: (id: string) => void): void {
    this.#updateListeners.push(listener);
  }

  #standing(id: string): Standing | null {
    const sql =
      'SELECT coalesce(version, 1) AS version, expires_at AS expiresAt FROM deployments WHERE id = ?';
    return this.#db.one<Standing>(sql, id) ?? null;
  }

  #live(id: string): Standing {
    const standing = this.#standing(id);
    if (!standing || standing.expiresAt <= Date.now()) throw expired();
    return standing;
  }

  #dropVersions(id: string, now: number): void {
    if (dropOldVersions(this.#db, id, now, this.#limits)) this.#onFreed();
  }

  #countLive(): number {
    const sql = 'SELECT count(*) AS live FROM deployments WHERE expires_at > ?';
    return this.#db.one<{ live: number }>(sql, Date.now())?.live ?? 0;
  }
}
