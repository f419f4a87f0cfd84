import type { ReactNode } from 'react';
import { ancestorsOf, joinPath, nameOf } from '../../lib/paths.ts';
import type { EntryKind } from '../../state/project/contents.ts';
import { createEntry } from '../../state/project/store.ts';
import { NameInput } from '../../ui/NameInput.tsx';
import { EntryIcon } from './EntryIcon.tsx';
import { indent } from './TreeRow.tsx';
import { move } from './move.ts';
import { revealEntry, stopNaming } from './store.ts';

interface Props {
  kind: EntryKind;
  folder: string;
  /** The entry being renamed. Without one, a new entry is made. */
  path?: string;
}

/** A name may hold slashes and `..`, and a leading slash starts from the project's root. */
export function NamingRow({ kind, folder, path }: Props): ReactNode {
  function accept(name: string): void {
    const typed = name.startsWith('/') ? name.slice(1) : joinPath(folder, name);
    revealEntry(path ? move(path, typed) : createEntry(kind, typed));
  }
  return (
    <div className="tree-row naming" style={indent(ancestorsOf(joinPath(folder, '_')).length)}>
      <EntryIcon path={path ?? ''} kind={kind} />
      <NameInput
        label={kind === 'file' ? 'File name' : 'Folder name'}
        initial={nameOf(path ?? '')}
        onAccept={accept}
        onClose={stopNaming}
      />
    </div>
  );
}
