// Which of a project's lock files is used, and what is said about the others.
import { hash } from 'node:crypto';
import { ASSETS_FOLDER, LOCK_FILES } from '@cloche/protocol/plain';
import { LRUCache } from 'lru-cache';
import type { Files } from '../project/files.ts';
import { decodeSource } from '../project/source-text.ts';
import { PACKAGE_LIMITS } from './bounds.ts';
import { type Lock, LockError } from './lock.ts';
import { readNpmLock } from './npm-lock.ts';
import { readPnpmLock } from './pnpm-lock.ts';

export interface LockFile {
  path: string;
  manager: 'npm' | 'pnpm';
  entries: Lock;
}

const UNREAD = ['yarn.lock', 'bun.lock', 'bun.lockb'];
const WITHOUT = 'Versions come from package.json.';

/** By the hash of the file, so that a redeploy does not parse it again. Nothing changes an entry. */
const parsed = new LRUCache<string, Lock>({ maxSize: PACKAGE_LIMITS.lockBytes });

function read(path: string, bytes: Uint8Array): LockFile {
  if (bytes.length > PACKAGE_LIMITS.lockBytes)
    throw new LockError(`it is larger than the limit of ${PACKAGE_LIMITS.lockBytes} bytes`);
  const manager = path.endsWith('.yaml') ? 'pnpm' : 'npm';
  const key = manager + hash('sha256', bytes);
  const entries =
    parsed.get(key) ??
    (manager === 'npm' ? readNpmLock : readPnpmLock)(decodeSource(path, bytes, 'lenient'));
  parsed.set(key, entries, { size: bytes.length });
  return { path, manager, entries };
}

/** The first that can be read. `packageManager`, from package.json, can put pnpm's first. */
export function readLockFile(
  files: Files,
  packageManager: unknown,
  warn: (file: string, message: string) => void,
): LockFile | undefined {
  const pnpmFirst = typeof packageManager === 'string' && packageManager.startsWith('pnpm@');
  let used: LockFile | undefined;
  for (const path of new Set([...(pnpmFirst ? ['pnpm-lock.yaml'] : []), ...LOCK_FILES])) {
    const bytes = files.get(path);
    if (!bytes) continue;
    try {
      if (used) warn(path, `${path} is not used, because the project also has ${used.path}.`);
      else used = read(path, bytes);
    } catch (error) {
      if (!(error instanceof LockError)) throw error;
      warn(path, `${path} is not used, because ${error.message}. Make it anew, or delete it.`);
    }
  }
  for (const path of files.keys()) {
    const name = path.slice(path.lastIndexOf('/') + 1);
    if (UNREAD.includes(path)) {
      const instead = used
        ? `Versions come from ${used.path}.`
        : `${WITHOUT} To lock them, add package-lock.json or pnpm-lock.yaml.`;
      warn(path, `${path} is not read. ${instead}`);
    } else if (
      name !== path &&
      [...LOCK_FILES, ...UNREAD].includes(name) &&
      !path.startsWith(ASSETS_FOLDER)
    ) {
      warn(path, `${path} is not read. Only a lock file at the top of the project is.`);
    }
  }
  return used;
}
