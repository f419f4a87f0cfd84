import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { useWithBrowserLines } from '../../state/browser-log.ts';
import { useLogs } from '../../state/logs.ts';
import { Placeholder } from '../../ui/Placeholder.tsx';
import { LogList } from './LogList.tsx';
import { clearFilter, useLogFilter } from './filter.ts';
import { toRows } from './rows.ts';

export function LogsTab(): ReactNode {
  const { events: fromServer, connection } = useLogs();
  const events = useWithBrowserLines(fromServer);
  const filter = useDeferredValue(useLogFilter());
  const rows = useMemo(() => toRows(events, filter), [events, filter]);
  if (rows.length > 0) return <LogList rows={rows} />;
  if (events.length > 0) {
    return (
      <Placeholder>
        <p>Nothing matches the filter.</p>
        <button type="button" className="text-button small" onClick={clearFilter}>
          Show everything
        </button>
      </Placeholder>
    );
  }
  const deployed = connection !== undefined && connection !== 'ended';
  return (
    <Placeholder>
      <p>
        {deployed
          ? 'Waiting for a request. Reload the preview, or send one from the HTTP tab.'
          : 'Once you deploy, each request and its console output appear here.'}
      </p>
    </Placeholder>
  );
}
