import { type KeyboardEvent, type ReactNode, Suspense, useId, useState } from 'react';
import { ErrorBoundary } from './ErrorBoundary.tsx';

export interface TabSpec<Id> {
  id: Id;
  title: string;
  badge?: number;
  panel: ReactNode;
}

interface Props<Id> {
  label: string;
  tabs: TabSpec<Id>[];
  selected: Id;
  onSelect: (id: Id) => void;
  tools?: ReactNode;
}

/** A panel is made when it is first shown, and then stays, so that it keeps its input and scroll position. */
export function TabbedPane<Id extends string>({
  label,
  tabs,
  selected,
  onSelect,
  tools,
}: Props<Id>): ReactNode {
  const prefix = useId();
  const [visited, setVisited] = useState([selected]);
  if (!visited.includes(selected)) setVisited([...visited, selected]);

  function onKeyDown(event: KeyboardEvent): void {
    const at = tabs.findIndex(({ id }) => id === selected);
    const index = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[
      event.key
    ];
    const next = index === undefined ? undefined : tabs.at(index);
    if (!next) return;
    event.preventDefault();
    onSelect(next.id);
    document.getElementById(`${prefix}${next.id}-tab`)?.focus();
  }

  return (
    <section className="pane" aria-label={label}>
      <div className="pane-bar">
        <div role="tablist" className="tabs" aria-label={label}>
          {tabs.map(({ id, title, badge }) => (
            <button
              key={id}
              id={`${prefix}${id}-tab`}
              type="button"
              role="tab"
              className="tab"
              aria-selected={id === selected}
              aria-controls={`${prefix}${id}`}
              tabIndex={id === selected ? 0 : -1}
              onClick={() => onSelect(id)}
              onKeyDown={onKeyDown}
            >
              <span className="truncate">{title}</span>{' '}
              {badge ? <span className="badge">{badge}</span> : null}
            </button>
          ))}
        </div>
        {tools}
      </div>
      <div className="tab-panels">
        {tabs.map(({ id, title, panel }) => (
          <div
            key={id}
            id={`${prefix}${id}`}
            role="tabpanel"
            className="tab-panel"
            aria-labelledby={`${prefix}${id}-tab`}
            inert={id !== selected}
          >
            <ErrorBoundary name={`${title} tab`}>
              <Suspense>{visited.includes(id) && panel}</Suspense>
            </ErrorBoundary>
          </div>
        ))}
      </div>
    </section>
  );
}
