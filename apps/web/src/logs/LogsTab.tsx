import { type ReactNode, useMemo } from 'react';
import { Placeholder } from '../ui/Placeholder.tsx';
import { LogList } from './LogList.tsx';
import { toRows } from './rows.ts';
import { useLogs } from './store.ts';

export function LogsTab(): ReactNode {
  const { events, connection } = useLogs();
  const rows = useMemo(() => toRows(events), [events]);
  if (rows.length > 0) return <LogList rows={rows} />;
  const deployed = connection !== undefined && connection !== 'ended';
  return (
    <Placeholder>
      <p>
        {deployed
          ? 'Waiting for a request.'
          : 'Once you deploy, each request and its console output appear here.'}
      </p>
    </Placeholder>
  );
}
