import type { DeploymentRecord, ScheduleStore } from '../../store/store.ts';
import { nextAlarm } from './plan.ts';

/**
 * Makes sure that the alarm rings no later than the record's next run after `from`. One that is too
 * early stays, since it starts nothing and is then moved on. The time is taken after the alarm is
 * read, so a run that another node has just started is not planned again.
 */
export async function setAlarm(
  schedules: ScheduleStore,
  record: DeploymentRecord,
  from = 0,
): Promise<void> {
  if (!record.schedules) return;
  for (let failed: number | null | undefined; ;) {
    const current = await schedules.alarmOf(record.id);
    const next = nextAlarm(record, Math.max(from, Date.now()));
    // The same alarm after a failed move means that it has ended or lost its schedules.
    if (next === null || (current !== null && current <= next) || current === failed) return;
    if (await schedules.move(record.id, current, next)) return;
    failed = current;
  }
}
