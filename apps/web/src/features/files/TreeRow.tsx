import { FilePlus, Pencil, Trash2 } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { nameOf } from '../../lib/paths.ts';
import { useProblems } from '../../state/problems.ts';
import { deleteEntry } from '../../state/project/edits.ts';
import { openFile, selectFile, useProject } from '../../state/project/store.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { EntryIcon } from './EntryIcon.tsx';
import { ENTRY_DRAG_TYPE } from './drop.ts';
import { startDraft, startRename, toggleFolder, useTree } from './store.ts';
import type { Entry } from './tree.ts';

export function indent(depth: number): { paddingLeft: number } {
  return { paddingLeft: 8 + depth * 14 };
}

export function TreeRow({ entry, tabStop }: { entry: Entry; tabStop: boolean }): ReactNode {
  const { path, kind, depth } = entry;
  const name = nameOf(path);
  const isFolder = kind === 'folder';
  const active = useProject((state) => state.activePath === path);
  const expanded = useTree((state) => isFolder && !state.collapsed.has(path));
  const dropTarget = useTree((state) => state.dropFolder === path);
  const faulty = useProblems((state) => state.typeErrors.some(({ file }) => file === path));

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (key === 'F2') startRename(path);
    else if (key === 'Delete' || key === 'Backspace') deleteEntry(path);
    else if (key === 'Enter' || key === ' ') (isFolder ? toggleFolder : openFile)(path);
    else if (isFolder && key === (expanded ? 'ArrowLeft' : 'ArrowRight')) toggleFolder(path);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  // The row's buttons are for the pointer; the keyboard has F2, Delete and the pane's own buttons.
  const action = (
    run: () => unknown,
  ): { tabIndex: number; onClick: (event: MouseEvent) => void } => ({
    tabIndex: -1,
    onClick(event) {
      event.stopPropagation();
      run();
    },
  });

  return (
    <div
      role="treeitem"
      className="tree-row"
      style={indent(depth)}
      data-path={path}
      data-drop={dropTarget}
      draggable
      onDragStart={({ dataTransfer }) => dataTransfer.setData(ENTRY_DRAG_TYPE, path)}
      tabIndex={tabStop ? 0 : -1}
      aria-label={name}
      aria-level={depth + 1}
      aria-selected={active}
      aria-expanded={isFolder ? expanded : undefined}
      aria-keyshortcuts="F2 Delete"
      onFocus={() => useTree.setState({ cursor: path })}
      onClick={() => (isFolder ? toggleFolder : selectFile)(path)}
      onDoubleClick={() => !isFolder && startRename(path)}
      onKeyDown={onKeyDown}
    >
      <EntryIcon path={path} kind={kind} expanded={expanded} />
      <span className={faulty ? 'truncate tone-error' : 'truncate'} title={path}>
        {name}
      </span>
      <span className="tree-actions">
        {isFolder && (
          <IconButton
            label={`New file in ${name}`}
            icon={FilePlus}
            {...action(() => startDraft('file', path))}
          />
        )}
        <IconButton label={`Rename ${name}`} icon={Pencil} {...action(() => startRename(path))} />
        <IconButton label={`Delete ${name}`} icon={Trash2} {...action(() => deleteEntry(path))} />
      </span>
    </div>
  );
}
