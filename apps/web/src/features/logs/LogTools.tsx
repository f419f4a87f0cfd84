import type { LogLevel } from '@cloche/protocol/plain';
import { Eraser, RotateCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Connection } from '../../api/log-socket.ts';
import { clearLogs, retryLogs, useLogs } from '../../state/logs.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { clearFilter, useLogFilter } from './filter.ts';

const STATES: Record<Connection, { label: string; tone: string }> = {
  connecting: { label: 'Connecting…', tone: 'muted' },
  live: { label: 'Live', tone: 'tone-ok' },
  reconnecting: { label: 'Reconnecting…', tone: 'tone-warn' },
  disconnected: { label: 'Disconnected', tone: 'tone-error' },
  ended: { label: 'Ended', tone: 'muted' },
};

const LEVELS: [LogLevel, string][] = [
  ['debug', 'All'],
  ['info', 'Info'],
  ['warn', 'Warnings'],
  ['error', 'Errors'],
];

function Filters(): ReactNode {
  const { level, text, requestId } = useLogFilter();
  if (requestId !== undefined) {
    return (
      <button
        type="button"
        className="text-button small"
        aria-label="Show all requests"
        onClick={clearFilter}
      >
        One request <X />
      </button>
    );
  }
  return (
    <>
      <input
        className="control log-search"
        type="search"
        aria-label="Filter logs"
        placeholder="Filter"
        spellCheck={false}
        value={text}
        onChange={({ target }) => useLogFilter.setState({ text: target.value })}
      />
      <select
        className="control log-level"
        aria-label="Lowest level"
        value={level}
        onChange={({ target }) => useLogFilter.setState({ level: target.value as LogLevel })}
      >
        {LEVELS.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </>
  );
}

export function LogTools(): ReactNode {
  const connection = useLogs((state) => state.connection);
  if (!connection) return null;
  const { label, tone } = STATES[connection];
  return (
    <>
      <Filters />
      <output
        className="status-text log-connection"
        aria-label="Log connection"
        data-state={connection}
      >
        <span className={`dot ${tone}`} />
        <span className="truncate">{label}</span>
      </output>
      {connection === 'disconnected' && (
        <IconButton label="Reconnect now" icon={RotateCw} onClick={retryLogs} />
      )}
      <IconButton label="Clear logs" icon={Eraser} onClick={clearLogs} />
    </>
  );
}
