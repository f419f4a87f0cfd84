import { ancestorsOf, parentOf } from '../../lib/paths.ts';
import { type EntryKind, allFolders } from '../../state/project/contents.ts';

export interface Entry {
  path: string;
  kind: EntryKind;
  depth: number;
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The rows of the tree from the top down: in each folder, its folders and then its files. */
export function visibleEntries(
  files: string[],
  folders: string[],
  collapsed: ReadonlySet<string>,
): Entry[] {
  const sorted = (paths: string[], kind: EntryKind): Entry[] =>
    paths.toSorted(byName).map((path) => ({ path, kind, depth: ancestorsOf(path).length }));
  const children = Map.groupBy(
    [...sorted([...allFolders(files, folders)], 'folder'), ...sorted(files, 'file')],
    ({ path }) => parentOf(path),
  );
  const below = (folder: string): Entry[] =>
    (children.get(folder) ?? []).flatMap((entry) =>
      collapsed.has(entry.path) ? [entry] : [entry, ...below(entry.path)],
    );
  return below('');
}
