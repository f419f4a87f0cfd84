import { ChevronRight, LoaderCircle, Plug } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDuration, formatTime, statusTone } from '../../lib/format.ts';
import { isFromBrowser } from '../../state/browser-log.ts';
import { readFile } from '../../state/project/contents.ts';
import { openFile, useProject } from '../../state/project/store.ts';
import { BrowserBadge, Caller } from './BrowserMarks.tsx';
import { Waterfall } from './Waterfall.tsx';
import { toggleExpanded, useExpanded } from './filter.ts';
import { linkFrames } from './frames.ts';
import { type LineEvent, type LogRow, type RequestEvent, describeEvent } from './rows.ts';

function isFile(path: string): boolean {
  const { project } = useProject.getState();
  return project !== undefined && readFile(project, path) !== undefined;
}

function Time({ time }: { time: string }): ReactNode {
  return <time dateTime={time}>{formatTime(Date.parse(time))}</time>;
}

function Request({ request, time }: { request: RequestEvent; time: string }): ReactNode {
  const { method, path, status, durationMs, cpuMs, requestId = '' } = request;
  const expanded = useExpanded((open) => open.has(requestId));
  return (
    <>
      <button
        type="button"
        className="log-row log-heading"
        aria-expanded={expanded}
        onClick={() => toggleExpanded(requestId)}
      >
        <ChevronRight />
        <Time time={time} />
        <span className={`log-status ${statusTone(status)}`}>{status}</span>
        <span className="log-target truncate" title={path}>
          {status === 101 ? 'WebSocket' : method} {path}
        </span>
        <span className="log-timing">
          {formatDuration(durationMs)} · {formatDuration(cpuMs)} CPU
        </span>
      </button>
      {expanded && <Waterfall request={request} />}
    </>
  );
}

function Line({ event, hasTime }: { event: LineEvent; hasTime: boolean }): ReactNode {
  const { level, text } = describeEvent(event);
  const browser = isFromBrowser(event) ? event.browser : undefined;
  return (
    <div className="log-row log-line" data-level={level}>
      {event.requestId === undefined ? (
        <Time time={event.time} />
      ) : (
        <span className="log-rail">{hasTime && <Time time={event.time} />}</span>
      )}
      {browser && <BrowserBadge />}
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
      {browser?.caller && <Caller place={browser.caller} isFile={isFile} />}
    </div>
  );
}

export function LogRowView({ row }: { row: LogRow }): ReactNode {
  if (row.kind === 'line') return <Line event={row.event} hasTime={row.hasTime} />;
  if (row.request) return <Request request={row.request} time={row.time} />;
  return (
    <div className="log-row log-heading">
      {row.socket ? <Plug /> : <LoaderCircle className="spin" />}
      <Time time={row.time} />
      {row.socket ? (
        <>
          <span className="log-status tone-ok">101</span>
          <span className="log-target truncate">WebSocket {row.socket}</span>
          <span className="tone-ok">open</span>
        </>
      ) : (
        <span className="muted">Request in progress…</span>
      )}
    </div>
  );
}
