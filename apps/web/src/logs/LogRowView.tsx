import type { ReactNode } from 'react';
import { readFile } from '../project/contents.ts';
import { openFile, useProject } from '../project/store.ts';
import { countOf, formatDuration } from '../ui/format.ts';
import { linkFrames } from './frames.ts';
import type { LineEvent, LogRow, RequestEvent } from './rows.ts';

const clock = new Intl.DateTimeFormat('en', { timeStyle: 'medium', hourCycle: 'h23' });

function isFile(path: string): boolean {
  const { project } = useProject.getState();
  return project !== undefined && readFile(project, path) !== undefined;
}

function statusTone(status: number): string {
  if (status >= 500) return 'tone-error';
  if (status >= 400) return 'tone-warn';
  return status >= 300 ? 'tone-info' : 'tone-ok';
}

function describe(event: LineEvent): { level: string; text: string } {
  switch (event.type) {
    case 'log':
      return { level: event.level, text: event.message };
    case 'error':
      return { level: 'error', text: `${event.message}\n${event.stack}`.trimEnd() };
    case 'dropped':
      return { level: 'warn', text: `${countOf(event.count, 'event')} lost to the log limit` };
    case 'expired':
      return { level: 'debug', text: 'The deployment expired.' };
  }
}

function Time({ time }: { time: string }): ReactNode {
  return <time dateTime={time}>{clock.format(new Date(time))}</time>;
}

function Request({ request }: { request: RequestEvent }): ReactNode {
  const { method, path, status, durationMs, cpuMs } = request;
  return (
    <>
      <span className={`log-status ${statusTone(status)}`}>{status}</span>
      <span className="log-target truncate" title={path}>
        {method} {path}
      </span>
      <span className="log-timing" title={`${formatDuration(cpuMs)} of CPU time`}>
        {formatDuration(durationMs)}
      </span>
    </>
  );
}

function Line({ event }: { event: LineEvent }): ReactNode {
  const { level, text } = describe(event);
  return (
    <div className="log-row log-line" data-level={level}>
      {event.requestId === undefined ? <Time time={event.time} /> : <span className="log-rail" />}
      <pre>
        {linkFrames(text, isFile).map(({ text, target }, index) =>
          target ? (
            <button
              key={index}
              type="button"
              className="text-link"
              onClick={() => openFile(target.file, target)}
            >
              {text}
            </button>
          ) : (
            text
          ),
        )}
      </pre>
    </div>
  );
}

export function LogRowView({ row }: { row: LogRow }): ReactNode {
  if (row.kind === 'line') return <Line event={row.event} />;
  return (
    <div className="log-row log-heading">
      <Time time={row.time} />
      {row.request ? (
        <Request request={row.request} />
      ) : (
        <span className="muted">Request in progress…</span>
      )}
    </div>
  );
}
