import type { ReactNode } from 'react';
import { nameOf, parentOf } from '../../lib/paths.ts';
import { currentProject, openFile } from '../../state/project/store.ts';
import { Picker } from '../../ui/Picker.tsx';
import { EntryIcon } from './EntryIcon.tsx';
import { matchPaths } from './match.ts';

const SHOWN = 12;
const LABELS = {
  field: 'File name',
  placeholder: 'Type a part of its name',
  list: 'Matching files',
  empty: 'No file matches.',
};

export function QuickOpen({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Picker
      title="Open a file"
      labels={LABELS}
      find={(query) => matchPaths(Object.keys(currentProject().files), query).slice(0, SHOWN)}
      draw={(path) => (
        <>
          <EntryIcon path={path} kind="file" />
          {nameOf(path)} <span className="muted truncate">{parentOf(path)}</span>
        </>
      )}
      onClose={(path) => {
        onClose();
        if (path) openFile(path);
      }}
    />
  );
}
