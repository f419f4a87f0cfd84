import './value-tree.css';
import type { LoggedValue } from '@cloche/protocol/plain';
import { ChevronRight } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { toggleExpanded, useExpanded } from './filter.ts';
import { type ValueRow, toValueRows } from './value-rows.ts';

function kindOf({ text, isOpen }: ValueRow): string {
  if (isOpen !== undefined) return 'object';
  if (text.startsWith('"')) return 'string';
  return /^(-?\d[\d.e+-]*n?|true|false|NaN|-?Infinity)$/.test(text) ? 'number' : 'other';
}

/** What is open is kept under `name`, since the list drops a row that is scrolled out of view. */
export function ValueTree({ name, values }: { name: string; values: LoggedValue[] }): ReactNode {
  const prefix = useId();
  const expanded = useExpanded();
  const rows = toValueRows(values, (id) => expanded.has(`${name} ${id}`));
  const [activeId, setActiveId] = useState<string>();
  const at = Math.max(
    0,
    rows.findIndex(({ id }) => id === activeId),
  );

  function toggle({ id, isOpen }: ValueRow): void {
    setActiveId(id);
    if (isOpen !== undefined) toggleExpanded(`${name} ${id}`);
  }

  function moveTo(id: string | undefined): void {
    if (id === undefined) return;
    setActiveId(id);
    document.getElementById(prefix + id)?.scrollIntoView({ block: 'nearest' });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[at];
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    const actions: Record<string, () => void> = {
      ArrowDown: () => moveTo(rows[at + 1]?.id),
      ArrowUp: () => moveTo(rows[at - 1]?.id),
      Home: () => moveTo(rows[0]?.id),
      End: () => moveTo(rows.at(-1)?.id),
      ArrowRight: () => (row.isOpen ? moveTo(rows[at + 1]?.id) : toggle(row)),
      ArrowLeft: () => (row.isOpen ? toggle(row) : moveTo(row.parent)),
      Enter: () => toggle(row),
      ' ': () => toggle(row),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  return (
    <div
      role="tree"
      className="value-tree"
      aria-label="Logged objects"
      aria-activedescendant={prefix + (rows[at]?.id ?? '')}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {rows.map((row, index) => (
        // oxlint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus -- the tree has the focus and the keys
        <div
          key={row.id}
          id={prefix + row.id}
          role="treeitem"
          aria-level={row.level}
          aria-expanded={row.isOpen}
          aria-selected={index === at}
          style={{ paddingLeft: `min(${row.level * 14}px, 60%)` }}
          onClick={() => getSelection()?.isCollapsed !== false && toggle(row)}
        >
          {row.isOpen !== undefined && <ChevronRight />}
          {row.key !== undefined && `${row.key}: `}
          {!(row.preview && row.text === 'Object') && (
            <span data-kind={kindOf(row)}>{row.text} </span>
          )}
          <span className="muted">{row.preview}</span>
        </div>
      ))}
    </div>
  );
}
