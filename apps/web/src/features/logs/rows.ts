import { type LogEvent, type LogLevel, describeTakedown } from '@cloche/protocol/plain';
import { countOf } from '../../lib/format.ts';

export type RequestEvent = Extract<LogEvent, { type: 'request' }>;
export type LineEvent = Exclude<LogEvent, RequestEvent>;

export type LogRow =
  /** `request` is missing while the request is still running. */
  | { key: string; kind: 'heading'; time: string; request?: RequestEvent }
  | { key: string; kind: 'line'; event: LineEvent };

export interface LogFilter {
  /** This level and those above it. */
  level: LogLevel;
  text: string;
  requestId?: string;
}

export const NO_FILTER: LogFilter = { level: 'debug', text: '' };

const SEVERITY: Record<LogLevel, number> = { debug: 0, log: 1, info: 1, warn: 2, error: 3 };

export function describeEvent(event: LogEvent): { level: LogLevel; text: string } {
  switch (event.type) {
    case 'log':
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

  const groups = Map.groupBy(events, (event) => event.requestId ?? event.seq);
  return [...groups].flatMap(([id, group]): LogRow[] => {
    if (filter.requestId !== undefined && id !== filter.requestId) return [];
    const request = group.find((event) => event.type === 'request');
    const named = request !== undefined && hasText(request);
    const lines = group
      .filter((event) => event.type !== 'request')
      .filter((event) => severe(event) && (named || hasText(event)))
      .map((event): LogRow => ({ key: `line ${event.seq}`, kind: 'line', event }));
    const [first] = group;
    if (first?.requestId === undefined || !(lines.length > 0 || (named && severe(request))))
      return lines;
    return [{ key: `request ${id}`, kind: 'heading', time: first.time, request }, ...lines];
  });
}
