import type { LoggedValue } from '@cloche/protocol/plain';

/** Of an object's members, in the line that stands for it. */
const PREVIEW = { members: 5, chars: 40 };

export interface ValueRow {
  /** The value's index. The row that counts an object's missing members has `more` after that. */
  id: string;
  parent?: string;
  level: number;
  key?: string;
  text: string;
  preview?: string;
  /** Missing if there is nothing in it. */
  isOpen?: boolean;
}

function previewOf(members: LoggedValue[], size: number): string {
  const isList = members.every(({ key }, index) => key === String(index));
  const shown = members.slice(0, PREVIEW.members).map(({ key, text, size: inner }) => {
    const short = text.length > PREVIEW.chars ? `${text.slice(0, PREVIEW.chars)}…` : text;
    const value = inner && text === 'Object' ? '{…}' : short;
    return isList ? value : `${key}: ${value}`;
  });
  const all = [...shown, ...(size > shown.length ? ['…'] : [])].join(', ');
  return isList && shown.length > 0 ? `[ ${all} ]` : `{ ${all} }`;
}

/** The rows on show, top to bottom. The logged objects start out open, and all others shut. */
export function toValueRows(values: LoggedValue[], isToggled: (id: string) => boolean): ValueRow[] {
  const members = Map.groupBy(values.entries(), ([, value]) => value.parent);
  function rowsOf(
    [index, { key, text, size, parent }]: [number, LoggedValue],
    level: number,
  ): ValueRow[] {
    const id = String(index);
    const row = { id, parent: parent?.toString(), level, key, text };
    if (!size) return [text === 'Object' ? { ...row, text: '{}' } : row];
    const own = members.get(index) ?? [];
    if (isToggled(id) === (level === 1)) {
      const preview = previewOf(
        own.map(([, value]) => value),
        size,
      );
      return [{ ...row, isOpen: false, preview }];
    }
    const missing = `… ${size - own.length} more, which the log did not keep`;
    return [
      { ...row, isOpen: true },
      ...own.flatMap((member) => rowsOf(member, level + 1)),
      ...(size > own.length
        ? [{ id: `${id}more`, parent: id, level: level + 1, text: missing }]
        : []),
    ];
  }
  return (members.get(undefined) ?? []).flatMap((root) => rowsOf(root, 1));
}
