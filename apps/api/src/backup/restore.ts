import { chmodSync, statSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { messageOf } from '@cloche/common/text';
import type { Limits } from '@cloche/protocol';
import { REMEMBER_ENDED_MS } from '../store/store.ts';
import type { StoreConfig } from './backup.ts';
import {
  Archive,
  COUNTED,
  type Counts,
  KINDS,
  countEach,
  countsOf,
  DROP_OLD_VERSIONS,
} from './file/archive.ts';
import { checkContents, checkStructure } from './file/check.ts';
import { Refusal, damaged, doesNotFit, isDiskError } from './file/refusal.ts';
import { scratchIn } from './file/scratch.ts';
import { unseal } from './file/seal.ts';
import type { Target, Totals } from './file/target.ts';
import { snapshot } from './sqlite/export.ts';
import { SqliteTarget } from './sqlite/target.ts';

export interface RestoreOptions {
  /** Adds to a store that is not empty. */
  merge?: boolean;
  signal?: AbortSignal;
}

export interface Restored {
  counts: Counts;
  /** What the store knew already, and keeps as it was. */
  skipped: Counts;
  /** Deployments whose time has run out since the backup. They are restored as ended. */
  expired: number;
  warnings: string[];
}

/** The checks and the restore all read this one copy, so the file cannot change between them. */
async function copyIn(file: string, to: string): Promise<void> {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found?.isFile())
    throw new Refusal(found ? 'It is not a regular file' : 'There is no such file');
  // A database's latest writes may be in the log beside it.
  if (statSync(`${file}-wal`, { throwIfNoEntry: false })?.size) snapshot(file, to);
  else await copyFile(file, to);
  chmodSync(to, 0o600);
}

/** Deletes what a server would have deleted by now. Gives how many deployments that ends. */
function dropExpired(archive: Archive): number {
  const now = Date.now();
  archive.run('BEGIN');
  archive.run(
    `INSERT OR REPLACE INTO ended (id, ended_at, last_seq)
     SELECT id, expires_at, last_seq FROM deployments JOIN counters ON deployment = id WHERE expires_at <= ?`,
    now,
  );
  const expired = archive.run('DELETE FROM deployments WHERE expires_at <= ?', now);
  archive.run('DELETE FROM ended WHERE ended_at <= ?', now - REMEMBER_ENDED_MS);
  for (const table of ['kv', 'blocks'])
    archive.run(`DELETE FROM ${table} WHERE expires_at <= ?`, now);
  // The sqlite3 shell does not cascade, so a deployment that was deleted there has left these.
  for (const table of ['counters', 'contents', 'asset_chunks', 'kv', 'events'])
    archive.run(`DELETE FROM ${table} WHERE deployment NOT IN (SELECT id FROM deployments)`);
  archive.database.exec(DROP_OLD_VERSIONS);
  archive.recount();
  archive.run('COMMIT');
  return expired;
}

function prepare(archive: Archive): { expired: number; otherTables: string[] } {
  try {
    const otherTables = checkStructure(archive);
    const expired = dropExpired(archive);
    checkContents(archive);
    return { expired, otherTables };
  } catch (error) {
    throw error instanceof Refusal || isDiskError(error) ? error : damaged(messageOf(error));
  }
}

function checkFit(archive: Archive, held: Totals, limits: Limits): void {
  const live = held.live + archive.number('SELECT count(*) FROM deployments');
  const shares = held.shareBytes + archive.number('SELECT total(bytes) FROM shares');
  const kv = archive.number('SELECT max(kv_bytes) FROM counters');
  const needs = [
    ['LIVE_DEPLOYMENTS', live, `There would be ${live} live deployments`],
    ['SHARE_STORE_BYTES', shares, `The shares would take ${shares} bytes`],
    ['KV_STORE_BYTES', kv, `A KV store would hold ${kv} bytes`],
  ] as const;
  for (const [name, needed, seen] of needs)
    if (needed > limits[name]) throw doesNotFit(seen, limits, name);
}

async function dropKnown(archive: Archive, target: Target, signal: AbortSignal): Promise<void> {
  for (const kind of KINDS) {
    const { table, key } = COUNTED[kind];
    for (const { name } of archive.each<{ name: string }>(`SELECT ${key} AS name FROM ${table}`)) {
      signal.throwIfAborted();
      if (await target.knows(kind, name))
        archive.run(`DELETE FROM ${table} WHERE ${key} = ?`, name);
    }
  }
}

async function openTarget({ dataDir, redisUrl, limits }: StoreConfig): Promise<Target> {
  if (!redisUrl) return new SqliteTarget(dataDir, limits);
  return (await import('./redis/target.ts')).RedisTarget.open(redisUrl, limits);
}

/** Adds a backup to a store, after checking all of it. It never deletes or changes what the store holds. */
export async function restore(
  config: StoreConfig,
  file: string,
  { merge = false, signal = new AbortController().signal }: RestoreOptions = {},
): Promise<Restored> {
  using scratch = scratchIn(tmpdir());
  await copyIn(file, scratch.path);
  const hasChecksum = await unseal(scratch.path);
  using archive = new Archive(scratch.path);
  const { expired, otherTables } = prepare(archive);
  const all = countsOf(archive.database);
  if (!merge) checkFit(archive, { live: 0, shareBytes: 0 }, config.limits);

  signal.throwIfAborted();
  using target = await openTarget(config);
  if (!(await target.isEmpty())) {
    if (!merge) {
      const emptying = config.redisUrl ? 'use an empty Redis' : 'move cloche.db* out of its folder';
      throw new Refusal(
        `The store is not empty. To add what it lacks, pass --merge. To start from the backup alone, ${emptying}`,
      );
    }
    await dropKnown(archive, target, signal);
  }
  checkFit(archive, await target.totals(), config.limits);
  const counts = countsOf(archive.database);
  await target.add(archive, signal);

  const warnings = otherTables.map(
    (table) => `The table ${table} is not Cloche's, and was left out`,
  );
  if (!hasChecksum)
    warnings.push('A plain copy of a database has no checksum, so only its structure was checked');
  return { counts, skipped: countEach((kind) => all[kind] - counts[kind]), expired, warnings };
}
