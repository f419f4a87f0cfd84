import type { Alarm, ScheduleStore } from '../store.ts';
import type { Database } from './database.ts';

export class SqliteSchedules implements ScheduleStore {
  #db: Database;
  /** One process has the database, and its runs end with it. */
  #locks = new Map<string, string>();

  constructor(db: Database) {
    this.#db = db;
  }

  async due(now: number, limit: number): Promise<Alarm[]> {
    const sql = `SELECT deployment AS id, alarm_at AS at FROM schedules
      WHERE alarm_at <= ? ORDER BY alarm_at LIMIT ?`;
    return this.#db.all<Alarm>(sql, now, limit);
  }

  async alarmOf(id: string): Promise<number | null> {
    const sql = 'SELECT alarm_at AS at FROM schedules WHERE deployment = ?';
    return this.#db.one<{ at: number | null }>(sql, id)?.at ?? null;
  }

  move(id: string, from: number | null, to: number | null): Promise<boolean> {
    const sql =
      'UPDATE schedules SET alarm_at = ? WHERE deployment = ? AND alarm_at IS ? RETURNING 1';
    return this.#db.writeAlways(id, () => this.#db.all(sql, to, id, from).length > 0);
  }

  async lock(id: string, index: number, holder: string, ms: number): Promise<boolean> {
    const key = `${id} ${index}`;
    if (this.#locks.getOrInsert(key, holder) !== holder) return false;
    if (ms === 0) this.#locks.delete(key);
    return true;
  }
}
