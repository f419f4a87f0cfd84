// What the file tree shows beyond the project itself.
import { create } from 'zustand';
import { ancestorsOf } from '../../lib/paths.ts';
import type { EntryKind } from '../../state/project/contents.ts';
import { useProject } from '../../state/project/store.ts';

interface TreeState {
  collapsed: ReadonlySet<string>;
  /** The row that the keyboard is on, or was last. */
  cursor?: string;
  renaming?: string;
  /** Where something that is being dragged would land. The root is the empty path. */
  dropFolder?: string;
  draft?: { kind: EntryKind; folder: string };
}

export const useTree = create<TreeState>(() => ({ collapsed: new Set() }));

function expand(folders: string[]): void {
  useTree.setState(({ collapsed }) => ({
    collapsed: new Set([...collapsed].filter((folder) => !folders.includes(folder))),
  }));
}

export function toggleFolder(path: string): void {
  const { collapsed } = useTree.getState();
  if (collapsed.has(path)) expand([path]);
  else useTree.setState({ collapsed: new Set([...collapsed, path]) });
}

export function revealEntry(path: string): void {
  expand(ancestorsOf(path));
  useTree.setState({ cursor: path });
}

export function startDraft(kind: EntryKind, folder: string): void {
  expand([folder]);
  useTree.setState({ draft: { kind, folder } });
}

export function startRename(path: string): void {
  useTree.setState({ renaming: path });
}

export function stopNaming(): void {
  useTree.setState({ draft: undefined, renaming: undefined });
}

useProject.subscribe(({ openCount, activePath }, before) => {
  if (openCount !== before.openCount)
    useTree.setState({ collapsed: new Set(), cursor: activePath }, true);
  if (activePath && activePath !== before.activePath) revealEntry(activePath);
});
