import './files.css';
import { BookOpen, FilePlus, FolderPlus, Search, Upload } from 'lucide-react';
import { Fragment, type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { parentOf } from '../../lib/paths.ts';
import { LANGUAGE_NAMES, hasHostApi, useLanguage } from '../../state/project/language.ts';
import { useProject } from '../../state/project/store.ts';
import { openHostApi, openSearch } from '../../state/view.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { reportFailure } from '../../ui/notices.ts';
import { uploadFiles } from '../transfer/actions.ts';
import { NamingRow } from './NamingRow.tsx';
import { TreeRow } from './TreeRow.tsx';
import { startDraft, useTree } from './store.ts';
import { type Entry, visibleEntries } from './tree.ts';

/** Where a key moves to, as in https://www.w3.org/WAI/ARIA/apg/patterns/treeview/. */
function destination(key: string, entries: Entry[], from: Entry): Entry | undefined {
  const index = entries.indexOf(from);
  switch (key) {
    case 'ArrowDown':
      return entries[index + 1];
    case 'ArrowUp':
      return entries[index - 1];
    case 'ArrowRight':
      return entries.find(({ path }) => parentOf(path) === from.path);
    case 'ArrowLeft':
      return entries.find(({ path }) => path === parentOf(from.path));
    case 'Home':
      return entries[0];
    case 'End':
      return entries.at(-1);
    default:
      return undefined;
  }
}

function focusRow(tree: HTMLElement | null, path: string): void {
  tree?.querySelector<HTMLElement>(`[data-path="${CSS.escape(path)}"]`)?.focus();
}

function HostApiButton(): ReactNode {
  const language = useLanguage();
  const isShown = useProject(({ project }) => !!project && hasHostApi(project));
  if (!isShown) return null;
  return (
    <button
      type="button"
      className="text-button quiet host-api-button"
      title={`For ${LANGUAGE_NAMES[language]}`}
      onClick={() => openHostApi()}
    >
      <BookOpen />
      Host API
    </button>
  );
}

export function FilesPane(): ReactNode {
  // Only the names, so that typing in a file does not draw the tree again.
  const paths = useProject(useShallow((state) => Object.keys(state.project?.files ?? {})));
  const folders = useProject((state) => state.project?.folders);
  const { collapsed, cursor, renaming, draft, dropFolder } = useTree();
  const entries = useMemo(
    () => visibleEntries(paths, folders ?? [], collapsed),
    [paths, folders, collapsed],
  );
  const current = entries.find(({ path }) => path === cursor) ?? entries[0];
  const folder = current?.kind === 'folder' ? current.path : parentOf(current?.path ?? '');
  const tree = useRef<HTMLDivElement>(null);

  // A name field that closes, or a row that is deleted, would otherwise leave the keyboard nowhere.
  const hadFocus = useRef(false);
  useEffect(() => {
    if (hadFocus.current && current && document.activeElement === document.body)
      focusRow(tree.current, current.path);
  }, [current, renaming, draft]);

  function onKeyDown(event: KeyboardEvent): void {
    const next = current && destination(event.key, entries, current);
    if (!next) return;
    event.preventDefault();
    focusRow(tree.current, next.path);
  }

  return (
    <nav className="pane files" aria-label="Project files">
      <header className="pane-bar">
        <h2 className="pane-title">Files</h2>
        <IconButton label="Search in files" icon={Search} onClick={openSearch} />
        <IconButton label="New file" icon={FilePlus} onClick={() => startDraft('file', folder)} />
        <IconButton
          label="New folder"
          icon={FolderPlus}
          onClick={() => startDraft('folder', folder)}
        />
        <IconButton
          label="Upload files"
          icon={Upload}
          onClick={() => reportFailure(uploadFiles(folder))}
        />
      </header>
      <div
        ref={tree}
        role="tree"
        aria-label="Files"
        className="file-tree"
        data-drop={dropFolder === ''}
        tabIndex={-1}
        onKeyDown={onKeyDown}
        onFocus={() => (hadFocus.current = true)}
        onBlur={({ target }) =>
          queueMicrotask(
            () =>
              (hadFocus.current =
                !target.isConnected || Boolean(tree.current?.contains(document.activeElement))),
          )
        }
      >
        {draft?.folder === '' && <NamingRow {...draft} />}
        {entries.map((entry) => (
          <Fragment key={entry.path}>
            {entry.path === renaming ? (
              <NamingRow kind={entry.kind} folder={parentOf(entry.path)} path={entry.path} />
            ) : (
              <TreeRow entry={entry} tabStop={entry === current} />
            )}
            {draft?.folder === entry.path && <NamingRow {...draft} />}
          </Fragment>
        ))}
      </div>
      <HostApiButton />
    </nav>
  );
}
