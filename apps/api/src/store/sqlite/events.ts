import { EventEmitter } from 'node:events';
import type { Limits, LogEvent } from '@cloche/protocol';
import { EVENT_PAGE_CHARS, type EventStore, type TimedEvent, type Traffic } from '../store.ts';
import type { Database } from './database.ts';

export class SqliteEvents implements EventStore {
  #db: Database;
  #limits: Limits;
  #changes = new EventEmitter().setMaxListeners(0);

  constructor(db: Database, limits: Limits) {
    this.#db = db;
    this.#limits = limits;
  }

  async append(
    id: string,
    events: TimedEvent[],
    skipped: number,
    traffic?: Traffic,
  ): Promise<void> {
    const db = this.#db;
    await db.write(id, () => {
      const sql = `UPDATE counters SET last_seq = last_seq + ?, requests = requests + ?, cpu_ms = cpu_ms + ?
        WHERE deployment = ? RETURNING last_seq AS last`;
      const { requests = 0, cpuMs = 0 } = traffic ?? {};
      const [row] = db.all<{ last: number }>(sql, skipped + events.length, requests, cpuMs, id);
      if (!row) return;
      db.run(
        'DELETE FROM events WHERE deployment = ? AND seq <= ?',
        id,
        row.last - this.#limits.LOG_EVENTS,
      );
      let seq = row.last - events.length;
      for (const event of events)
        db.run('INSERT INTO events VALUES (?, ?, ?)', id, ++seq, JSON.stringify(event));
    });
    this.announce(id);
  }

  read(id: string, after: number): Promise<LogEvent[]> {
    const sql = 'SELECT seq, json FROM events WHERE deployment = ? AND seq > ? ORDER BY seq';
    return this.#db.read(id, () => {
      const page: LogEvent[] = [];
      let size = 0;
      for (const { seq, json } of this.#db.each<{ seq: number; json: string }>(sql, id, after)) {
        page.push({ seq, ...(JSON.parse(json) as TimedEvent) });
        if ((size += json.length) > EVENT_PAGE_CHARS) break;
      }
      return page;
    });
  }

  watch(id: string, listener: () => void): () => void {
    this.#changes.on(id, listener);
    return () => void this.#changes.off(id, listener);
  }

  announce(id: string): void {
    this.#changes.emit(id);
  }
}
