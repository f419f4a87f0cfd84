// What the page in the preview has logged. It is kept apart, so that it cannot push out the server's log.
import type { BrowserLine, LogEvent } from '@cloche/protocol/plain';
import { useMemo } from 'react';
import { create } from 'zustand';
import { useLogs } from './logs.ts';

const MAX_LINES = 500;
const BATCH_MS = 40;
/** About how long an event takes to get here. Clocks that differ by less are taken to agree. */
const LATENCY_MS = 500;

/** It has no request's id, so it can only be a line of its own. */
export type BrowserEvent = Extract<LogEvent, { type: 'log' }> & { browser: { caller?: string } };

const useBrowserLog = create<{ lines: BrowserEvent[] }>(() => ({ lines: [] }));
const batch: BrowserEvent[] = [];
let lastSeq = 0;
/** The least by which this device's clock was ahead of an event's time when that arrived. */
let aheadMs = Infinity;

export function addBrowserLine({ level, text, caller, values }: BrowserLine, at: number): void {
  const time = new Date(at).toISOString();
  const line: BrowserEvent = {
    type: 'log',
    seq: --lastSeq,
    time,
    level,
    message: text,
    values,
    browser: { caller },
  };
  if (batch.push(line) > 1) return;
  setTimeout(() => {
    useBrowserLog.setState(({ lines }) => ({
      lines: lines.concat(batch.splice(0)).slice(-MAX_LINES),
    }));
  }, BATCH_MS);
}

export function isFromBrowser(event: LogEvent): event is BrowserEvent {
  return 'browser' in event;
}

function merge(events: LogEvent[], lines: BrowserEvent[]): LogEvent[] {
  const skewMs = aheadMs > LATENCY_MS ? aheadMs - LATENCY_MS / 2 : Math.min(aheadMs, 0);
  const merged: LogEvent[] = [];
  let next = 0;
  for (const event of events) {
    const time = Date.parse(event.time) + skewMs;
    while (next < lines.length && Date.parse(lines[next]!.time) < time) merged.push(lines[next++]!);
    merged.push(event);
  }
  return merged.concat(lines.slice(next));
}

/** The server's events, with the browser's lines among them by time. */
export function useWithBrowserLines(events: LogEvent[]): LogEvent[] {
  const { lines } = useBrowserLog();
  return useMemo(() => (lines.length > 0 ? merge(events, lines) : events), [events, lines]);
}

useLogs.subscribe(({ events }, before) => {
  if (events === before.events) return;
  const last = events.at(-1);
  if (last) aheadMs = Math.min(aheadMs, Date.now() - Date.parse(last.time));
  else {
    // The log was cleared, or is another deployment's.
    batch.length = 0;
    useBrowserLog.setState({ lines: [] });
  }
});
