import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { messageOf } from '@cloche/common/text';
import { StartupError } from '../config/config.ts';

const SQLITE_BUSY = 5;

export const LOCK_FILE = 'cloche.lock';

export class FolderInUse extends StartupError {}

/**
 * Keeps other servers out of a data folder, and returns the way to let go. SQLite's lock is the
 * system's own, so it ends with the process, however that ends.
 */
export function lockFolder(folder: string): () => void {
  let lock: DatabaseSync | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    lock = new DatabaseSync(join(folder, LOCK_FILE));
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return () => lock?.close();
  } catch (error) {
    lock?.close();
    if ((error as { errcode?: number }).errcode === SQLITE_BUSY) {
      throw new FolderInUse(
        `Another Cloche server is using ${folder}. Stop it, or give this one its own CLOCHE_DATA_DIR. Several servers share their state through CLOCHE_REDIS_URL.`,
      );
    }
    throw new StartupError(`${folder} (CLOCHE_DATA_DIR) cannot be used: ${messageOf(error)}`);
  }
}
