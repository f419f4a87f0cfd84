import { accessSync, constants } from 'node:fs';
import { DatabaseSync } from 'node:sqlite';
import { checkVersion } from '../../store/sqlite/migrations.ts';
import { Archive, DROP_OLD_VERSIONS, tablesOf } from '../file/archive.ts';
import { Refusal } from '../file/refusal.ts';

/** A server holds a lock that keeps readers out only for a moment, as it starts or stops. */
const LOCK_WAIT_MS = 10_000;

export function openReadOnly(path: string): DatabaseSync {
  return new DatabaseSync(path, { readOnly: true, timeout: LOCK_WAIT_MS });
}

/**
 * Copies a database into an empty file, as of one moment. It reads in one transaction, which no
 * writer waits for. SQLite's backup API would start again after each of the server's writes.
 */
export function snapshot(from: string, to: string): void {
  using source = openReadOnly(from);
  source.prepare('VACUUM INTO ?').run(to);
}

function checkReadable(path: string): void {
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Refusal(
      code === 'EACCES'
        ? 'This user may not read it. Run the command as root, or as the user of the server'
        : "There is no such database. Give the server's --data-dir or --redis-url",
    );
  }
}

/** The schema stays as it is, so that the release that wrote the database can restore its backup. */
export function exportSqlite(from: string, to: string): void {
  checkReadable(from);
  {
    using source = openReadOnly(from);
    checkVersion(source);
    if (tablesOf(source).length === 0) throw new Refusal('No server has used this database');
  }
  snapshot(from, to);
  using archive = new Archive(to);
  archive.makeWritable();
  const tables = tablesOf(archive.database);
  if (tables.includes('old_versions')) archive.database.exec(DROP_OLD_VERSIONS);
  if (tables.includes('cache'))
    archive.database.exec('DELETE FROM cache; PRAGMA incremental_vacuum');
}
