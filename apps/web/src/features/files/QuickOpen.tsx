/* oxlint-disable jsx-a11y/prefer-tag-over-role -- a datalist can neither rank nor draw its options */
import './quick-open.css';
import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { nameOf, parentOf } from '../../lib/paths.ts';
import { currentProject, openFile } from '../../state/project/store.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { EntryIcon } from './EntryIcon.tsx';
import { matchPaths } from './match.ts';

const SHOWN = 12;

export function QuickOpen({ onClose }: { onClose: () => void }): ReactNode {
  const [{ query, cursor }, setSearch] = useState({ query: '', cursor: 0 });
  const matches = matchPaths(Object.keys(currentProject().files), query).slice(0, SHOWN);
  const id = useId();

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
    if (step !== undefined) setSearch({ query, cursor: (cursor + step) % matches.length || 0 });
    else if (event.key === 'Enter') event.currentTarget.closest('dialog')?.close(matches[cursor]);
    else return;
    event.preventDefault();
  }

  return (
    <Dialog
      title="Open a file"
      className="quick-open"
      onClose={(path) => {
        onClose();
        openFile(path);
      }}
    >
      <input
        className="control"
        role="combobox"
        aria-label="File name"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={matches.length > 0 ? id + cursor : undefined}
        placeholder="Type a part of its name"
        spellCheck={false}
        value={query}
        onChange={({ target }) => setSearch({ query: target.value, cursor: 0 })}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" aria-label="Matching files">
        {matches.map((path, index) => (
          <button
            key={path}
            id={id + index}
            role="option"
            aria-selected={index === cursor}
            tabIndex={-1}
            type="button"
            onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close(path)}
          >
            <EntryIcon path={path} kind="file" />
            {nameOf(path)} <span className="muted truncate">{parentOf(path)}</span>
          </button>
        ))}
      </div>
      {matches.length === 0 && <p className="muted">No file matches.</p>}
    </Dialog>
  );
}
