import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { link, open, rename } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { ignore } from '@cloche/common/ignore';
import type { Config } from '../config/config.ts';
import { LOCK_FILE } from '../store/folder-lock.ts';
import { DATABASE_FILE } from '../store/sqlite/sqlite-store.ts';
import { Archive, type Counts, countsOf } from './file/archive.ts';
import { Refusal } from './file/refusal.ts';
import { scratchIn } from './file/scratch.ts';
import { seal } from './file/seal.ts';
import { exportSqlite } from './sqlite/export.ts';

export type StoreConfig = Pick<Config, 'dataDir' | 'redisUrl' | 'limits'>;

export interface BackupOptions {
  /** Replaces a file that exists. */
  force?: boolean;
  signal?: AbortSignal;
}

const SERVER_FILES = [
  LOCK_FILE,
  ...['', '-wal', '-shm', '-journal'].map((end) => DATABASE_FILE + end),
];

const exists = (file: string): Refusal =>
  new Refusal(`${file} exists. Choose another name, or replace it with --force`);

function checkDestination(file: string, dataDir: string, force: boolean): void {
  const folder = dirname(file);
  if (!existsSync(folder)) throw new Refusal(`The folder ${folder} does not exist`);
  const isDataFolder =
    existsSync(join(folder, LOCK_FILE)) ||
    (existsSync(dataDir) && realpathSync(dataDir) === realpathSync(folder));
  if (isDataFolder && SERVER_FILES.includes(basename(file)))
    throw new Refusal(`${file} is the name of a server's own file. Choose another`);
  const found = lstatSync(file, { throwIfNoEntry: false });
  if (found && !found.isFile()) throw new Refusal(`${file} is not a regular file. Name a new file`);
  if (found && !force) throw exists(file);
}

/** Unlike a rename, a link fails if the name has been taken meanwhile. Not every file system has links. */
async function publish(from: string, file: string, force: boolean): Promise<void> {
  if (force) await rename(from, file);
  else {
    await link(from, file).catch(() => {
      if (existsSync(file)) throw exists(file);
      return rename(from, file);
    });
  }
  // Windows cannot open a folder, and does not need to.
  await using folder = await open(dirname(file)).catch(() => undefined);
  await folder?.sync().catch(ignore);
}

/** Writes all that the store holds, except the cache. The file appears whole or not at all. */
export async function backUp(
  { dataDir, redisUrl, limits }: StoreConfig,
  file: string,
  { force = false, signal = new AbortController().signal }: BackupOptions = {},
): Promise<{ bytes: number; counts: Counts }> {
  checkDestination(file, dataDir, force);
  using scratch = scratchIn(dirname(file));
  if (redisUrl)
    await (await import('./redis/export.ts')).exportRedis(redisUrl, limits, scratch.path, signal);
  else exportSqlite(join(dataDir, DATABASE_FILE), scratch.path);

  const counts = countsIn(scratch.path);
  const bytes = await seal(scratch.path);
  signal.throwIfAborted();
  await publish(scratch.path, file, force);
  return { bytes, counts };
}

function countsIn(path: string): Counts {
  using archive = new Archive(path);
  return countsOf(archive.database);
}
