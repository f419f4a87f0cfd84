import { closeSync, lstatSync, mkdtempSync, openSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { lockFolder } from '../../store/folder-lock.ts';

const PREFIX = '.cloche-partial-';
/** A folder that is younger may be about to be locked. */
const SETTLED_MS = 2000;

/** An empty file in a private folder, which is deleted with all that is in it. */
export interface Scratch extends Disposable {
  path: string;
}

/** A command that was killed leaves its folder, with secrets in it, but not its lock. */
function removeAbandoned(parent: string): void {
  for (const name of readdirSync(parent).filter((each) => each.startsWith(PREFIX))) {
    const folder = join(parent, name);
    try {
      const found = lstatSync(folder);
      const isOurs = found.isDirectory() && found.uid === (process.geteuid?.() ?? found.uid);
      if (!isOurs || Date.now() - found.mtimeMs < SETTLED_MS) continue;
      lockFolder(folder)();
      rmSync(folder, { recursive: true });
    } catch {
      // Another command is using it.
    }
  }
}

export function scratchIn(parent: string): Scratch {
  removeAbandoned(parent);
  using undo = new DisposableStack();
  const folder = mkdtempSync(join(parent, PREFIX));
  undo.defer(() => rmSync(folder, { recursive: true, force: true }));
  undo.defer(lockFolder(folder));
  const path = join(folder, 'backup.db');
  closeSync(openSync(path, 'wx', 0o600));
  const cleanUp = undo.move();
  return { path, [Symbol.dispose]: () => cleanUp.dispose() };
}
