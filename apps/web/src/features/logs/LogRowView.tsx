import { ChevronRight, LoaderCircle, Plug, Radio } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDuration, formatTime, statusTone } from '../../lib/format.ts';
import { isFromBrowser } from '../../state/browser-log.ts';
import { useLogs } from '../../state/logs.ts';
import { readFile } from '../../state/project/contents.ts';
import { openFile, useProject } from '../../state/project/store.ts';
import { BrowserBadge, Caller } from './BrowserMarks.tsx';
import { Expandable } from './Expandable.tsx';
import { RequestDetails } from './RequestDetails.tsx';
import { toggleExpanded, useExpanded } from './filter.ts';
import { linkFrames, withoutPackageFrames } from './frames.ts';
import {
  type Heading,
  type LineEvent,
  type LogRow,
  type RequestEvent,
  describeEvent,
} from './rows.ts';

function isFile(path: string): boolean {
  const { project } = useProject.getState();
  return project !== undefined && readFile(project, path) !== undefined;
}

function Time({ time }: { time: string }): ReactNode {
  return <time dateTime={time}>{formatTime(Date.parse(time))}</time>;
}

function Request({ heading, request }: { heading: Heading; request: RequestEvent }): ReactNode {
  const { time, hasFault } = heading;
  const { method, path, status, durationMs, cpuMs, requestId = '' } = request;
  const expanded = useExpanded((open) => open.has(requestId));
  const cpu = `${formatDuration(cpuMs)} CPU`;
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
        {hasFault && <span className="tone-error">fault</span>}
        <span className="log-timing" title={cpu}>
          {formatDuration(durationMs)}
          <span className="log-cpu"> · {cpu}</span>
        </span>
      </button>
      {expanded && <RequestDetails request={request} />}
    </>
  );
}

function Text({ text, children }: { text: string; children: ReactNode }): ReactNode {
  return (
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
      {children}
    </pre>
  );
}

function Line({ event, hasTime }: { event: LineEvent; hasTime: boolean }): ReactNode {
  const { level, text: whole } = describeEvent(event);
  const frames = `frames ${event.seq}`;
  const showsAll = useExpanded((open) => open.has(frames));
  const { text: short, hidden } = withoutPackageFrames(whole);
  const text = showsAll ? whole : short;
  const body = (
    <Text text={text}>
      {hidden > 0 && (
        <button
          type="button"
          className="text-link log-frames"
          onClick={() => toggleExpanded(frames)}
        >
          {showsAll ? 'Hide' : 'Show'} {hidden} frames in packages
        </button>
      )}
    </Text>
  );
  const browser = isFromBrowser(event) ? event.browser : undefined;
  return (
    <div className="log-row log-line" data-level={level}>
      {event.requestId === undefined ? (
        <Time time={event.time} />
      ) : (
        <span className="log-rail">{hasTime && <Time time={event.time} />}</span>
      )}
      {browser && <BrowserBadge />}
      {event.type === 'log' && event.values ? (
        <Expandable seq={event.seq} text={text} values={event.values}>
          {body}
        </Expandable>
      ) : (
        body
      )}
      {browser?.caller && <Caller place={browser.caller} isFile={isFile} />}
    </div>
  );
}

/** A request with no end in the log. */
function Unfinished({ heading }: { heading: Heading }): ReactNode {
  const { time, opened, hasFault } = heading;
  const isOver = useLogs((state) => state.connection === 'ended');
  if (!opened) {
    return (
      <div className="log-row log-heading">
        <LoaderCircle className={isOver ? undefined : 'spin'} />
        <Time time={time} />
        <span className="muted">{isOver ? 'Request cut off' : 'Request in progress…'}</span>
      </div>
    );
  }
  const { method, path, status } = opened;
  return (
    <div className="log-row log-heading">
      {status === 101 ? <Plug /> : <Radio />}
      <Time time={time} />
      <span className={`log-status ${statusTone(status)}`}>{status}</span>
      <span className="log-target truncate" title={path}>
        {status === 101 ? 'WebSocket' : method} {path}
      </span>
      {hasFault && <span className="tone-error">fault</span>}
      <span className={isOver ? 'muted' : 'tone-ok'}>
        {isOver ? 'ended' : status === 101 ? 'open' : 'streaming'}
      </span>
    </div>
  );
}

export function LogRowView({ row }: { row: LogRow }): ReactNode {
  if (row.kind === 'line') return <Line event={row.event} hasTime={row.hasTime} />;
  return row.request ? (
    <Request heading={row} request={row.request} />
  ) : (
    <Unfinished heading={row} />
  );
}
