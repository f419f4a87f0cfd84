import { countOf } from '../../lib/format.ts';
import { isWithin } from '../../lib/paths.ts';
import { movedPath } from '../../state/project/contents.ts';
import { offerProjectUndo } from '../../state/project/edits.ts';
import { changeProject, currentProject, renameEntry } from '../../state/project/store.ts';
import { notify } from '../../ui/notices.ts';
import { followMove } from './follow.ts';

function write(texts: Map<string, string>): void {
  if (texts.size > 0)
    changeProject({ files: { ...currentProject().files, ...Object.fromEntries(texts) } });
}

/** For an entry that has just moved. Undoing moves it back, among whatever has been written since. */
export function updateImports(from: string, to: string): void {
  const { files: before } = currentProject();
  const texts = followMove(before, from, to);
  write(texts);
  const updated = texts.size > 0 ? `, and updated paths in ${countOf(texts.size, 'file')}` : '';
  offerProjectUndo(`Moved ${from} to ${to}${updated}`, () => {
    const { files, folders } = currentProject();
    if (![...Object.keys(files), ...folders].some((path) => isWithin(path, to))) {
      notify(`${to} is no longer there, so it cannot be moved back.`);
      return;
    }
    renameEntry(to, from);
    const restored = followMove(currentProject().files, to, from);
    // A file that has not been edited since gets its exact text back.
    for (const [path, text] of texts)
      if (files[path] === text) restored.set(movedPath(path, to, from), before[path] as string);
    write(restored);
  });
}
