import { renameEntry } from '../../state/project/store.ts';
import { lazyModule } from '../../ui/lazy.ts';
import { reportFailure } from '../../ui/notices.ts';

const imports = lazyModule(() => import('../imports/update.ts'));

/** Moves or renames an entry at once, so that a refusal is thrown. Its imports follow. */
export function move(from: string, typed: string): string {
  const to = renameEntry(from, typed);
  if (to !== from) reportFailure(imports().then(({ updateImports }) => updateImports(from, to)));
  return to;
}
