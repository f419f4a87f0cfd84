/* oxlint-disable jsx-a11y/prefer-tag-over-role -- a datalist can neither rank nor draw its options */
import './picker.css';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from 'react';
import { Dialog } from './Dialog.tsx';
import { AS_TYPED } from './as-typed.ts';

interface Props<Option> {
  title: string;
  labels: { field: string; placeholder: string; list: string; empty: string };
  /** The best first. */
  find: (query: string) => Option[];
  draw: (option: Option) => ReactNode;
  /** Called once the dialog has closed and given the focus back. */
  onClose: (chosen: Option | undefined) => void;
}

/** A dialog for choosing one of many things by typing a part of its name. */
export function Picker<Option>({ title, labels, find, draw, onClose }: Props<Option>): ReactNode {
  const [{ query, cursor }, setSearch] = useState({ query: '', cursor: 0 });
  const options = find(query);
  const id = useId();
  useEffect(() => {
    document.getElementById(id + cursor)?.scrollIntoView({ block: 'nearest' });
  }, [id, cursor, query]);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const step = { ArrowDown: 1, ArrowUp: options.length - 1 }[event.key];
    if (step !== undefined) setSearch({ query, cursor: (cursor + step) % options.length || 0 });
    else if (event.key === 'Enter') event.currentTarget.closest('dialog')?.close(String(cursor));
    else return;
    event.preventDefault();
  }

  return (
    <Dialog
      title={title}
      className="picker"
      onClose={(index) => onClose(index === '' ? undefined : options[Number(index)])}
    >
      <input
        className="control"
        role="combobox"
        aria-label={labels.field}
        aria-expanded
        aria-controls={id}
        aria-activedescendant={options.length > 0 ? id + cursor : undefined}
        placeholder={labels.placeholder}
        {...AS_TYPED}
        value={query}
        onChange={({ target }) => setSearch({ query: target.value, cursor: 0 })}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" aria-label={labels.list}>
        {options.map((option, index) => (
          <button
            key={index}
            id={id + index}
            role="option"
            aria-selected={index === cursor}
            tabIndex={-1}
            type="button"
            onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close(String(index))}
          >
            {draw(option)}
          </button>
        ))}
      </div>
      {options.length === 0 && <p className="muted">{labels.empty}</p>}
    </Dialog>
  );
}
