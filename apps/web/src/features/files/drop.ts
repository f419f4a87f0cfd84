// Dragging: files from the desktop into the project, and entries from one folder to another.
import { joinPath, nameOf, parentOf } from '../../lib/paths.ts';
import { useProject } from '../../state/project/store.ts';
import { reportFailure } from '../../ui/notices.ts';
import { dropFiles } from '../transfer/actions.ts';
import { move } from './move.ts';
import { revealEntry, useTree } from './store.ts';

export const ENTRY_DRAG_TYPE = 'application/x-cloche-entry';

/** The folder that a drop here would go into, or undefined if it is none of ours. */
function targetOf({ target, dataTransfer }: DragEvent): string | undefined {
  const element = target instanceof Element ? target : null;
  const moving = dataTransfer?.types.includes(ENTRY_DRAG_TYPE) && element?.closest('[role=tree]');
  if (!useProject.getState().project || !(moving || dataTransfer?.types.includes('Files')))
    return undefined;
  const row = element?.closest<HTMLElement>('[role=treeitem]');
  const path = row?.dataset.path ?? '';
  return row?.ariaExpanded ? path : parentOf(path);
}

/** On the whole window and ahead of Monaco, since a stray drop would replace the page with the file. */
export function startDropping(): void {
  const clear = (): void => useTree.setState({ dropFolder: undefined });
  function claim(event: DragEvent): string | undefined {
    const folder = targetOf(event);
    if (folder === undefined) return undefined;
    event.preventDefault();
    event.stopPropagation();
    return folder;
  }
  window.addEventListener(
    'dragover',
    (event) => useTree.setState({ dropFolder: claim(event) }),
    true,
  );
  window.addEventListener('dragleave', ({ relatedTarget }) => !relatedTarget && clear());
  window.addEventListener('dragend', clear);
  window.addEventListener(
    'drop',
    (event) => {
      const folder = claim(event);
      clear();
      if (folder === undefined || !event.dataTransfer) return;
      const moved = event.dataTransfer.getData(ENTRY_DRAG_TYPE);
      if (moved) reportFailure(() => revealEntry(move(moved, joinPath(folder, nameOf(moved)))));
      else reportFailure(dropFiles(event.dataTransfer, folder));
    },
    true,
  );
}
