import {
  type Change,
  type LogEvent,
  type LogLevel,
  describeTakedown,
} from '@cloche/protocol/plain';
import { countOf, formatTime } from '../../lib/format.ts';

export type RequestEvent = Extract<LogEvent, { type: 'request' }>;
export type LineEvent = Exclude<LogEvent, RequestEvent>;

export interface Heading {
  key: string;
  kind: 'heading';
  time: string;
  /** Missing while the request is still running. */
  request?: RequestEvent;
  /** Present for a WebSocket or an event stream. */
  opened?: Opened;
  /** Whether it had a fault that its status does not show. */
  hasFault: boolean;
}

type Opened = Pick<RequestEvent, 'method' | 'path' | 'status'>;

export type LogRow = Heading | { key: string; kind: 'line'; event: LineEvent; hasTime: boolean };

export interface LogFilter {
  /** This level and those above it. */
  level: LogLevel;
  text: string;
  requestId?: string;
}

export const NO_FILTER: LogFilter = { level: 'debug', text: '' };

const SEVERITY: Record<LogLevel, number> = { debug: 0, log: 1, info: 1, warn: 2, error: 3 };

/** The runtime's own line on a visitor's socket. */
const SOCKET_OPENED = /^WebSocket (\/\S*) opened$/;
const PAUSE_MS = 1000;

/** The server's own wording has the time in UTC. */
function describeChange({ kind, version, expiresAt }: Change): string {
  const what = kind === 'update' ? `Updated to version ${version}` : 'Extended';
  return `${what}. It lives until ${formatTime(Date.parse(expiresAt))}.`;
}

export function describeEvent(event: LogEvent): { level: LogLevel; text: string } {
  switch (event.type) {
    case 'log':
      if (event.change) return { level: event.level, text: describeChange(event.change) };
      return { level: event.level, text: event.message };
    case 'error':
      return { level: 'error', text: `${event.message}\n${event.stack}`.trimEnd() };
    case 'dropped':
      return { level: 'warn', text: `${countOf(event.count, 'event')} lost to the log limit` };
    case 'expired':
      if (event.reason) return { level: 'warn', text: describeTakedown(event.reason) };
      return { level: 'debug', text: 'The deployment expired.' };
    case 'request': {
      const level = event.status >= 500 ? 'error' : event.status >= 400 ? 'warn' : 'info';
      return { level, text: `${event.status} ${event.method} ${event.path}` };
    }
  }
}

function openedBy(event: LogEvent): Opened | undefined {
  if (event.type === 'request') return event.status === 101 ? event : undefined;
  if (event.type !== 'log') return undefined;
  const path = SOCKET_OPENED.exec(event.message)?.[1];
  return path ? { method: 'GET', path, status: 101 } : event.stream;
}

/** The requests that became a socket or an event stream. */
function connectionsIn(events: LogEvent[]): Map<string | undefined, Opened> {
  const connections = new Map<string | undefined, Opened>();
  for (const event of events) {
    const opened = openedBy(event);
    if (opened && event.requestId !== undefined) connections.set(event.requestId, opened);
  }
  return connections;
}

/** A connection lives long, so what it says after a pause and after others starts a new group at the end. */
function groupsOf(events: LogEvent[], connections: Map<string | undefined, Opened>): LogEvent[][] {
  const groups: LogEvent[][] = [];
  const latest = new Map<string | number, LogEvent[]>();
  for (const event of events) {
    const id = event.requestId ?? event.seq;
    const group = latest.get(id);
    const resumes =
      connections.has(event.requestId) &&
      event.type !== 'request' &&
      group !== groups.at(-1) &&
      Date.parse(event.time) - Date.parse(group?.at(-1)?.time ?? '') > PAUSE_MS;
    if (group && !resumes) group.push(event);
    else {
      const started = [event];
      groups.push(started);
      latest.set(id, started);
    }
  }
  return groups;
}

/**
 * Puts each request's lines under a heading, in the order that the requests were first heard of.
 * The server reports a request after its lines, and overlapping requests interleave theirs.
 * A line that passes the filter brings its heading, and a heading with the text brings its lines.
 */
export function toRows(events: LogEvent[], filter = NO_FILTER): LogRow[] {
  const wanted = filter.text.toLowerCase();
  const severe = (event: LogEvent): boolean =>
    SEVERITY[describeEvent(event).level] >= SEVERITY[filter.level];
  const hasText = (event: LogEvent): boolean =>
    !wanted || describeEvent(event).text.toLowerCase().includes(wanted);

  const connections = connectionsIn(events);
  const faulty = new Set(
    events.filter(({ type }) => type === 'error').map((event) => event.requestId),
  );
  const requests = new Map(
    events.filter((event) => event.type === 'request').map((event) => [event.requestId, event]),
  );
  return groupsOf(events, connections).flatMap((group): LogRow[] => {
    const [first] = group;
    const id = first?.requestId;
    if (!first || (filter.requestId !== undefined && id !== filter.requestId)) return [];
    const [request, opened] = id === undefined ? [] : [requests.get(id), connections.get(id)];
    const hasTime = opened !== undefined;
    const named = request !== undefined && hasText(request);
    const lines = group
      .filter((event) => event.type !== 'request')
      .filter((event) => severe(event) && (named || hasText(event)))
      .map((event): LogRow => ({ key: `line ${event.seq}`, kind: 'line', event, hasTime }));
    if (id === undefined || !(lines.length > 0 || (named && severe(request)))) return lines;
    const key = opened ? `connection ${first.seq}` : `request ${id}`;
    const hasFault = faulty.has(id) && ((request ?? opened)?.status ?? 500) < 500;
    return [{ key, kind: 'heading', time: first.time, request, opened, hasFault }, ...lines];
  });
}
