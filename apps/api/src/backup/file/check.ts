// What a restore checks before it trusts a database. A plain copy has no checksum, so for one of
// those this is all that finds damage.
import { DatabaseSync } from 'node:sqlite';
import { type StoredArtifact, fromStored } from '@cloche/runtime';
import { readShare } from '../../store/formats.ts';
import { MIGRATIONS, migrate } from '../../store/sqlite/migrations.ts';
import type { AssetInfo } from '../../store/store.ts';
import { filesOf } from '../../store/versions.ts';
import { type Archive, CARRIED_TABLES, OMITTED_TABLES, tablesOf } from './archive.ts';
import { damaged, newer } from './refusal.ts';

/** Each finds rows that a server could not use. */
const FAULTS = {
  'a deployment is incomplete': `deployments WHERE id NOT IN (SELECT deployment FROM contents)
    OR id NOT IN (SELECT deployment FROM counters)`,
  "a deployment's record cannot be read": `contents WHERE NOT (json_valid(env) AND json_valid(assets)
    AND json_valid(coalesce(site_rules, '{}')) AND (artifact_format IS NULL OR code IS NOT NULL))`,
  'a schedule cannot be read': 'schedules WHERE NOT json_valid(list)',
  'a log cannot be read': 'events WHERE NOT json_valid(json)',
  'a log is misnumbered':
    'events JOIN counters USING (deployment) WHERE seq NOT BETWEEN 1 AND last_seq',
  'a share cannot be read': 'shares WHERE NOT json_valid(CAST(json AS TEXT))',
};

function columnsOf(database: DatabaseSync, table: string): string {
  const sql = 'SELECT name, type, "notnull", pk FROM pragma_table_info(?)';
  return JSON.stringify(database.prepare(sql).all(table));
}

/** Brings it to today's schema. Gives the tables that are not Cloche's. */
export function checkStructure(archive: Archive): string[] {
  const { database } = archive;
  const schema = archive.number('PRAGMA user_version');
  if (schema > MIGRATIONS.length)
    throw newer(`schema ${schema}; this one knows up to ${MIGRATIONS.length}`);
  if (schema < 1) throw damaged('it has no schema version');
  const verdict = String(database.prepare('PRAGMA integrity_check(1)').get()?.integrity_check);
  if (verdict !== 'ok') throw damaged(verdict.replace(/^\*.*\n/, ''));
  archive.makeWritable();
  migrate(database);

  using model = new DatabaseSync(':memory:');
  migrate(model);
  const known = [...CARRIED_TABLES, ...OMITTED_TABLES];
  const changed = known.find((table) => columnsOf(database, table) !== columnsOf(model, table));
  if (changed) throw damaged(`the table ${changed} is missing or has the wrong columns`);
  return tablesOf(database).filter((table) => !known.includes(table));
}

function checkFormat(format: string, read: () => unknown): void {
  try {
    read();
  } catch {
    throw newer(`it has data in the format ${JSON.stringify(format)}`);
  }
}

export function checkContents(archive: Archive): void {
  for (const [fault, rows] of Object.entries(FAULTS))
    if (archive.number(`SELECT 1 FROM ${rows} LIMIT 1`)) throw damaged(fault);

  const lists = 'SELECT deployment, assets FROM contents';
  const stored = 'SELECT total(length(bytes)) FROM asset_chunks WHERE deployment = ? AND path = ?';
  for (const { deployment, assets } of archive.each<{ deployment: string; assets: string }>(lists))
    for (const [name, size] of filesOf(JSON.parse(assets) as AssetInfo[]))
      if (archive.number(stored, deployment, name ?? null) !== size)
        throw damaged(`an asset of ${deployment} is incomplete`);

  const artifacts = `SELECT artifact_format AS format, code, source_map AS sourceMap FROM contents
    WHERE artifact_format IS NOT NULL GROUP BY artifact_format`;
  for (const artifact of archive.each<StoredArtifact>(artifacts))
    checkFormat(artifact.format, () => fromStored(artifact));
  for (const { format } of archive.each<{ format: string }>('SELECT DISTINCT format FROM shares'))
    checkFormat(format, () => readShare(format, new Uint8Array()));
}
