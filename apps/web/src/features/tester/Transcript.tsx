import { ArrowDown, ArrowUp, Dot, TriangleAlert } from 'lucide-react';
import { type ReactNode, memo } from 'react';
import { formatTime } from '../../lib/format.ts';
import type { Entry } from './exchange.ts';

const ICONS = { received: ArrowDown, sent: ArrowUp, note: Dot, fault: TriangleAlert };

const Row = memo(function Row({ entry }: { entry: Entry }): ReactNode {
  const { time, kind, label, text, detail } = entry;
  const Icon = ICONS[kind];
  return (
    <li data-kind={kind}>
      <time dateTime={new Date(time).toISOString()}>
        {formatTime(time)}.{String(time % 1000).padStart(3, '0')}
      </time>
      <Icon aria-label={kind} />
      <pre>
        {label && <span className="entry-label">{label}</span>}
        {text || (!label && <i className="muted">empty</i>)}
      </pre>
      {detail && <small>{detail}</small>}
    </li>
  );
});

export function Transcript({ entries, isOpen }: { entries: Entry[]; isOpen: boolean }): ReactNode {
  const [first] = entries;
  if (!first)
    return (
      <p className="form-note muted">{isOpen ? 'No event has come yet.' : 'No event came.'}</p>
    );
  return (
    <>
      {first.index > 0 && (
        <p className="form-note muted">
          These are the latest {entries.length} of {first.index + entries.length}.
        </p>
      )}
      <ol className="code transcript">
        {entries.map((entry) => (
          <Row key={entry.index} entry={entry} />
        ))}
      </ol>
    </>
  );
}
