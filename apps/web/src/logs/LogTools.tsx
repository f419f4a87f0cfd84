import { Eraser } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Connection } from '../api/log-socket.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { clearLogs, useLogs } from './store.ts';

const STATES: Record<Connection, { label: string; tone: string }> = {
  connecting: { label: 'Connecting…', tone: 'muted' },
  live: { label: 'Live', tone: 'tone-ok' },
  reconnecting: { label: 'Reconnecting…', tone: 'tone-warn' },
  ended: { label: 'Ended', tone: 'muted' },
};

export function LogTools(): ReactNode {
  const connection = useLogs((state) => state.connection);
  if (!connection) return null;
  const { label, tone } = STATES[connection];
  return (
    <>
      <output className="status-text" aria-label="Log connection">
        <span className={`dot ${tone}`} />
        {label}
      </output>
      <IconButton label="Clear logs" icon={Eraser} onClick={clearLogs} />
    </>
  );
}
