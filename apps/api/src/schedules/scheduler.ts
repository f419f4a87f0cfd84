import { ignore } from '@cloche/common/ignore';
import { ClocheError, type ScheduleRun } from '@cloche/protocol';
import { setAlarm } from '../deployments/cron/alarm.ts';
import { expressionOf, nextAlarm } from '../deployments/cron/plan.ts';
import type { Deployment } from '../deployments/registry.ts';
import { hasEnded, isOutage } from '../store/refusals.ts';
import { type RunnerParts, runSchedule } from './runner.ts';

const TICK_MS = 1000;
/** Deployments whose schedules one node runs at a time. The others wait in the store, oldest first. */
const MAX_RUNNING = 128;

/**
 * Starts schedules at their times. A deployment that has any has one alarm in the store, set to the
 * earliest. Every node looks for alarms that are due, and the one that moves an alarm on does its runs.
 */
export class Scheduler {
  #parts: RunnerParts;
  #timer: NodeJS.Timeout | undefined;
  #running = new Set<Promise<void>>();
  #ticking: Promise<unknown> = Promise.resolve();

  constructor(parts: RunnerParts) {
    this.#parts = parts;
  }

  start(): void {
    this.#timer = setTimeout(
      () => {
        this.#ticking = this.tick(Date.now())
          .catch(this.#report)
          .then(() => this.#timer && this.start());
      },
      TICK_MS - (Date.now() % TICK_MS),
    ).unref();
  }

  /** Starts no more runs, and resolves when those under way are through. */
  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    await this.#ticking;
    await Promise.all(this.#running);
  }

  /** Starts what is due at `now`. `finished` never rejects. */
  async tick(now: number): Promise<{ finished: Promise<unknown> }> {
    const room = MAX_RUNNING - this.#running.size;
    const due = room > 0 ? await this.#parts.store.schedules.due(now, room) : [];
    const started = due.map(({ id, at }) => {
      const running = this.#ring(id, at, now)
        .catch(this.#report)
        .finally(() => this.#running.delete(running));
      this.#running.add(running);
      return running;
    });
    return { finished: Promise.all(started) };
  }

  async runNow(deployment: Deployment, index: number): Promise<ScheduleRun> {
    const run = await runSchedule(this.#parts, {
      deployment,
      index,
      time: Date.now(),
      manual: true,
    });
    if (run) return run;
    throw new ClocheError(
      'RATE_LIMITED',
      'This schedule is still running. Try again when it has finished.',
    );
  }

  /** Of the runs that a schedule has missed, such as while the server was down, only the last is done. */
  async #ring(id: string, at: number, now: number): Promise<void> {
    const { registry, store } = this.#parts;
    const deployment = await registry.get(id).catch((error: unknown) => {
      if (!hasEnded(error)) throw error;
    });
    if (!deployment || now >= deployment.record.expiresAt)
      return store.schedules.move(id, at, null).then(ignore);
    const { record, program } = deployment;
    if (!(await store.schedules.move(id, at, nextAlarm(record, now)))) return;
    const runs = (record.schedules ?? []).map(async (schedule, index) => {
      const time = expressionOf(schedule)?.last(at, now);
      if (time === undefined) return;
      if (await runSchedule(this.#parts, { deployment, index, time, manual: false })) return;
      const message = `A run of "${schedule.name ?? schedule.cron}" was skipped, because the one before it had not finished`;
      program.emit({ type: 'log', level: 'warn', message: program.clean(message) });
    });
    // An update or an extension may have come between reading the record and moving the alarm.
    const again = registry.get(id).then((latest) => setAlarm(store.schedules, latest.record, now));
    await Promise.all([...runs, again].map((work) => work.catch(this.#report)));
  }

  #report = (error: unknown): void => {
    if (!isOutage(error) && !hasEnded(error)) this.#parts.onError(error);
  };
}
