import { setTimeout as sleep } from 'node:timers/promises';
import type { Limits, LogEvent, NewEvent } from '@cloche/protocol';
import { isOutage } from '../store/refusals.ts';
import type { Store, TimedEvent, Traffic } from '../store/store.ts';

/** An event waits for others to share its commit, and longer while they keep coming. */
const FLUSH_MS = { quiet: 10, busy: 60 };
/** How often a follower tries again while the store is away. */
const RETRY_MS = 250;

/** Reads again until the store is back, so that a log socket outlives a failover. */
async function throughOutage<Result>(
  read: () => Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  for (;;) {
    try {
      return await read();
    } catch (error) {
      if (!isOutage(error) || signal.aborted) throw error;
      await sleep(RETRY_MS, undefined, { ref: false });
    }
  }
}

interface Pending extends Traffic {
  events: TimedEvent[];
  /** Events that were pushed out before they could be stored. They still use up a number. */
  skipped: number;
}

let lastTime = { ms: 0, text: '' };

/** Formatting a date is slow, and a busy server has several events in each millisecond. */
function isoNow(): string {
  const ms = Date.now();
  if (ms !== lastTime.ms) lastTime = { ms, text: new Date(ms).toISOString() };
  return lastTime.text;
}

/** Readers learn of a gap from an event that has the number of the last one missing. */
function gap(after: number, next: { seq: number; time: string }): LogEvent[] {
  const count = next.seq - after - 1;
  return count > 0 ? [{ seq: next.seq - 1, time: next.time, type: 'dropped', count }] : [];
}

/**
 * Deployments' logs. Readers see an event only once it is stored, so a number is never given twice,
 * and they read at their own pace, so a slow one makes the server hold nothing.
 */
export class EventLog {
  #store: Store;
  #limits: Limits;
  #onError: (error: unknown) => void;
  #pending = new Map<string, Pending>();
  #writing = new Map<string, Promise<void>>();
  #timer: NodeJS.Timeout | null = null;
  #flushedAt = 0;

  constructor(store: Store, limits: Limits, onError: (error: unknown) => void) {
    this.#store = store;
    this.#limits = limits;
    this.#onError = onError;
  }

  emit(id: string, event: NewEvent): void {
    const pending = this.#pendingOf(id);
    if (event.type === 'request') {
      pending.requests++;
      pending.cpuMs += event.cpuMs;
    }
    if (pending.events.push({ time: isoNow(), ...event }) > this.#limits.LOG_EVENTS) {
      pending.events.shift();
      pending.skipped++;
    }
    // Where nodes share a log, a wait would let another node's later events in first.
    if (!this.#store.shared) this.#timer ??= this.#scheduleFlush();
    else if (pending.events.length === 1) process.nextTick(() => void this.flush(id));
  }

  #scheduleFlush(): NodeJS.Timeout {
    const busy = performance.now() - this.#flushedAt < FLUSH_MS.quiet;
    return setTimeout(() => void this.flushAll(), busy ? FLUSH_MS.busy : FLUSH_MS.quiet);
  }

  /** Resolves when all that was emitted so far is stored, or has failed to be. */
  flush(id: string): Promise<void> | undefined {
    const pending = this.#pending.get(id);
    if (pending?.events.length) {
      this.#pending.delete(id);
      const writing = this.#write(id, pending).then(() => {
        if (this.#writing.get(id) === writing) this.#writing.delete(id);
      });
      this.#writing.set(id, writing);
    }
    return this.#writing.get(id);
  }

  async #write(id: string, pending: Pending): Promise<void> {
    const { events, skipped, requests, cpuMs } = pending;
    try {
      await this.#store.events.append(id, events, skipped, { requests, cpuMs });
    } catch (error) {
      const next = this.#pendingOf(id);
      next.skipped += skipped + events.length;
      next.requests += requests;
      next.cpuMs += cpuMs;
      if (!isOutage(error)) this.#onError(error);
    }
  }

  async flushAll(): Promise<void> {
    if (this.#timer) clearTimeout(this.#timer);
    this.#timer = null;
    this.#flushedAt = performance.now();
    for (const id of this.#pending.keys()) void this.flush(id);
    await Promise.all(this.#writing.values());
  }

  forget(id: string): void {
    this.#pending.delete(id);
  }

  /** The kept events behind `after`, a page at a time, up to about the newest when it was called. */
  async *kept(id: string, after: number): AsyncGenerator<LogEvent[]> {
    await this.flush(id);
    for (let cursor = after, left = this.#limits.LOG_EVENTS; left > 0;) {
      const page = await this.#page(id, cursor);
      const last = page.at(-1);
      if (!last) return;
      cursor = last.seq;
      left -= page.filter((event) => event.type !== 'dropped').length;
      yield page;
    }
  }

  /** The kept events and then live ones, until the deployment ends or `signal` aborts. */
  async *follow(id: string, after: number, signal: AbortSignal): AsyncGenerator<LogEvent[]> {
    let changed = Promise.withResolvers<void>();
    const wake = (): void => changed.resolve();
    const unwatch = this.#store.events.watch(id, wake);
    signal.addEventListener('abort', wake);
    try {
      for (let cursor = after; !signal.aborted;) {
        changed = Promise.withResolvers();
        const page = await throughOutage(() => this.#page(id, cursor), signal);
        cursor = page.at(-1)?.seq ?? cursor;
        if (page.length > 0) {
          yield page;
          continue;
        }
        const ended = await throughOutage(() => this.#store.deployments.ended(id), signal);
        if (ended) {
          const last = { seq: ended.lastSeq + 1, time: new Date(ended.endedAt).toISOString() };
          return yield [
            ...gap(cursor, last),
            { ...last, type: 'expired', reason: ended.takedown?.reason },
          ];
        }
        await changed.promise;
      }
    } finally {
      unwatch();
    }
  }

  async #page(id: string, after: number): Promise<LogEvent[]> {
    const events = await this.#store.events.read(id, after);
    return events.flatMap((event, index) => [
      ...gap(events[index - 1]?.seq ?? after, event),
      event,
    ]);
  }

  #pendingOf(id: string): Pending {
    return this.#pending.getOrInsertComputed(id, () => ({
      events: [],
      skipped: 0,
      requests: 0,
      cpuMs: 0,
    }));
  }
}
