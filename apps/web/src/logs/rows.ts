import type { LogEvent } from '@cloche/protocol/plain';

export type RequestEvent = Extract<LogEvent, { type: 'request' }>;
export type LineEvent = Exclude<LogEvent, RequestEvent>;

export type LogRow =
  /** `request` is missing while the request is still running. */
  | { key: string; kind: 'heading'; time: string; request?: RequestEvent }
  | { key: string; kind: 'line'; event: LineEvent };

/**
 * Puts each request's lines under a heading, in the order that the requests were first heard of.
 * The server reports a request after its lines, and overlapping requests interleave theirs.
 */
export function toRows(events: LogEvent[]): LogRow[] {
  const groups = Map.groupBy(events, (event) => event.requestId ?? event.seq);
  return [...groups].flatMap(([id, group]): LogRow[] => {
    const lines = group
      .filter((event) => event.type !== 'request')
      .map((event): LogRow => ({ key: `line ${event.seq}`, kind: 'line', event }));
    const request = group.find((event) => event.type === 'request');
    const [first] = group;
    if (!first || (first.requestId === undefined && !request)) return lines;
    return [{ key: `request ${id}`, kind: 'heading', time: first.time, request }, ...lines];
  });
}
