// Works out a deployment's schedules at deploy, and when they run.
import type { Build } from '@cloche/builder';
import { clip, messageOf } from '@cloche/common/text';
import { type Diagnostic, type ScheduleInfo, buildFailed } from '@cloche/protocol';
import type { Declared } from '@cloche/runtime';
import { MAX_SCHEDULES, MAX_SCHEDULE_CHARS } from '@cloche/runtime/abi/bounds';
import type { DeploymentRecord, Schedule } from '../../store/store.ts';
import { CronExpression } from './expression.ts';

type Place = Omit<Diagnostic, 'message'>;

const NO_HANDLER =
  'The cron triggers have no effect, because the program has no scheduled handler. ' +
  'Write export default { scheduled(controller, env, ctx) { … } }.';
const NO_TRIGGER =
  'The scheduled handler runs only when you start it, because it has no cron trigger. ' +
  'To add one, put [triggers] and crons = ["*/5 * * * *"] in wrangler.toml.';

function problemOf(cron: string, index: number): string | undefined {
  if (index === MAX_SCHEDULES) return `A program can have at most ${MAX_SCHEDULES} schedules`;
  if (index > MAX_SCHEDULES) return undefined;
  try {
    if (cron.length > MAX_SCHEDULE_CHARS)
      throw new Error(`it has ${cron.length} characters, and the limit is ${MAX_SCHEDULE_CHARS}`);
    // oxlint-disable-next-line no-new -- it throws what is wrong
    new CronExpression(cron);
    return undefined;
  } catch (error) {
    return `The cron expression "${clip(cron, 100)}" is not valid: ${messageOf(error)}`;
  }
}

/** Joins what the build and top-level code have declared. A mistake is a build failure at its line. */
export function planSchedules(
  { crons: triggers = [], entry }: Build,
  { hasHandler, crons: jobs }: Declared = { hasHandler: false, crons: [] },
  locate: (stack: string) => Place,
): { schedules?: Schedule[]; warnings: Diagnostic[] } {
  const placed = jobs.map(({ name, cron, stack }): [Schedule, Place] => [
    { name, cron },
    locate(stack),
  ]);
  const warnings: Diagnostic[] = [];
  const distinct = [...Map.groupBy(triggers, ({ cron }) => cron).values()].flatMap(
    ([each]) => each ?? [],
  );
  if (hasHandler) {
    for (const { cron, ...place } of distinct) placed.push([{ cron }, place]);
  } else if (triggers[0]) {
    const { file, line, column } = triggers[0];
    warnings.push({ file, line, column, message: NO_HANDLER });
  }
  const mistakes = placed.flatMap(([{ cron }, place], index) => {
    const message = problemOf(cron, index);
    return message ? { ...place, message } : [];
  });
  if (mistakes.length > 0) throw buildFailed(mistakes);

  const schedules = placed.map(([schedule]) => schedule);
  if (hasHandler && triggers.length === 0) {
    schedules.push({ cron: '' });
    warnings.push({ file: entry, line: 1, column: 1, message: NO_TRIGGER });
  }
  return { schedules: schedules.length > 0 ? schedules : undefined, warnings };
}

export function expressionOf({ cron }: Schedule): CronExpression | undefined {
  return cron ? new CronExpression(cron) : undefined;
}

/** For each schedule, its first run after `now`, if that comes before the deployment ends. */
function nextRuns(
  { schedules = [], expiresAt }: DeploymentRecord,
  now: number,
): (number | undefined)[] {
  return schedules.map((schedule) => expressionOf(schedule)?.first(now + 1, expiresAt - 1));
}

/** When the earliest of them is due. */
export function nextAlarm(record: DeploymentRecord, now: number): number | null {
  const times = nextRuns(record, now).filter((time) => time !== undefined);
  return times.length > 0 ? Math.min(...times) : null;
}

export function describeSchedules(record: DeploymentRecord, now: number): ScheduleInfo[] {
  const times = nextRuns(record, now).map((time) => time && new Date(time).toISOString());
  return (record.schedules ?? []).map((each, at) => ({ ...each, nextRunAt: times[at] || null }));
}
