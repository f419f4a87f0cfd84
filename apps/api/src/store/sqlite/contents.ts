// The rows of a deployment's versions. Those that write must be called inside a transaction.
import type { Limits } from '@cloche/protocol';
import { chunksOf, columnsOf } from '../formats.ts';
import type { AssetInfo, DeploymentContent, DeploymentRecord } from '../store.ts';
import {
  OLD_VERSION_MS,
  type OldVersion,
  type StoredFile,
  filesOf,
  planDrops,
  versionOf,
} from '../versions.ts';
import type { Database } from './database.ts';

/** `octet_length` reads a row's header, and not the value. */
export const CODE_BYTES = 'coalesce(octet_length(code), 0) + coalesce(octet_length(source_map), 0)';

function jsonOrNull(value: object | undefined): string | null {
  return value ? JSON.stringify(value) : null;
}

export function writeContents(
  db: Database,
  record: DeploymentRecord,
  { artifact, assets }: DeploymentContent,
): void {
  const { id } = record;
  const { format, code, sourceMap } = columnsOf(artifact);
  db.run(
    'INSERT OR REPLACE INTO contents VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
    id,
    JSON.stringify(record.env),
    JSON.stringify(record.assets),
    format ?? null,
    code ?? null,
    sourceMap ?? null,
    jsonOrNull(record.site),
    jsonOrNull(record.formerSecrets),
    record.seedHash ?? null,
  );
  if (record.schedules)
    db.run(
      'INSERT INTO schedules VALUES (?, ?, NULL) ON CONFLICT DO UPDATE SET list = excluded.list',
      id,
      JSON.stringify(record.schedules),
    );
  else db.run('DELETE FROM schedules WHERE deployment = ?', id);
  // An old version may have the same file.
  for (const { path, index, bytes } of chunksOf(assets))
    db.run('INSERT OR IGNORE INTO asset_chunks VALUES (?, ?, ?, ?)', id, path, index, bytes);
}

export function keepAsOld(db: Database, record: DeploymentRecord): void {
  const key = [record.id, versionOf(record)];
  db.run('INSERT INTO old_versions VALUES (?, ?, ?)', ...key, Date.now() + OLD_VERSION_MS);
  db.run(
    `INSERT INTO old_contents SELECT deployment, ?2, ?3, artifact_format, code, source_map
     FROM contents WHERE deployment = ?1`,
    ...key,
    JSON.stringify(filesOf(record.assets)),
  );
}

/** Gives whether it deleted any. */
export function dropOldVersions(db: Database, id: string, now: number, limits: Limits): boolean {
  const current = db.one<{ assets: string }>(
    'SELECT assets FROM contents WHERE deployment = ?',
    id,
  );
  if (!current) return false;
  const rows = db.all<Omit<OldVersion, 'files'> & { files: string }>(
    `SELECT version, kept_until AS keptUntil, ${CODE_BYTES} AS codeBytes, files
     FROM old_versions JOIN old_contents USING (deployment, version) WHERE deployment = ?`,
    id,
  );
  const old = rows.map((row) => ({ ...row, files: JSON.parse(row.files) as StoredFile[] }));
  const drops = planDrops(JSON.parse(current.assets) as AssetInfo[], old, now, limits);
  for (const version of drops.versions)
    db.run('DELETE FROM old_versions WHERE deployment = ? AND version = ?', id, version);
  for (const [name] of drops.files)
    db.run('DELETE FROM asset_chunks WHERE deployment = ? AND path = ?', id, name);
  return drops.versions.length > 0;
}
