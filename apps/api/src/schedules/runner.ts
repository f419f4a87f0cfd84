import { randomUUID } from 'node:crypto';
import { discardBody } from '@cloche/common/bodies';
import { ignore } from '@cloche/common/ignore';
import { roundMs } from '@cloche/common/text';
import { ClocheError, ERROR_STATUS, type ScheduleRun } from '@cloche/protocol';
import type { Runtime } from '@cloche/runtime';
import type { EventLog } from '../deployments/event-log.ts';
import type { Deployment, Registry } from '../deployments/registry.ts';
import { type Report, toPublicError } from '../http/errors.ts';
import type { Hosts } from '../http/hosts.ts';
import type { Schedule, Store } from '../store/store.ts';

/** A run renews its lock, so that the lock of a node that has died soon runs out. */
const LOCK = { lastsMs: 20_000, renewMs: 5000 };

export interface RunnerParts {
  store: Store;
  runtime: Runtime;
  registry: Registry;
  hosts: Hosts;
  log: EventLog;
  onError: Report;
}

export interface Run {
  deployment: Deployment;
  index: number;
  /** When it was due. */
  time: number;
  manual: boolean;
}

/** Runs a schedule once, through to the end of its `waitUntil` work. Gives nothing if it is running already. */
export async function runSchedule(parts: RunnerParts, run: Run): Promise<ScheduleRun | undefined> {
  const { id, schedules } = run.deployment.record;
  const schedule = schedules?.[run.index];
  if (!schedule)
    throw new ClocheError('NOT_FOUND', `This deployment has no schedule number ${run.index}`);
  const requestId = randomUUID();
  const lock = (ms: number): Promise<boolean> =>
    parts.store.schedules.lock(id, run.index, requestId, ms);
  if (!(await lock(LOCK.lastsMs))) return undefined;
  const renewal = setInterval(() => void lock(LOCK.lastsMs).catch(ignore), LOCK.renewMs);
  const release = parts.registry.hold(run.deployment);
  try {
    return await execute(parts, run, schedule, requestId);
  } finally {
    release();
    clearInterval(renewal);
    await Promise.all([lock(0).catch(ignore), parts.log.flush(id)]);
  }
}

async function execute(
  { runtime, hosts, onError }: RunnerParts,
  { deployment: { program }, time, manual }: Run,
  { name, cron }: Schedule,
  requestId: string,
): Promise<ScheduleRun> {
  const startedAt = performance.now();
  const { response, finished } = runtime.handle(program, {
    id: requestId,
    method: 'GET',
    url: `${hosts.deploymentOrigin(program.id)}/`,
    headers: [],
    body: null,
    signal: new AbortController().signal,
    clientAddress: '127.0.0.1',
    scheduled: { name, cron, time },
  });
  const failure = await response.then(
    ({ body }) => discardBody(body),
    (error: unknown) => toPublicError(error, requestId, onError),
  );
  const usage = await finished;
  const { spans, fault = failure?.code } = usage;
  // The runtime logs only the faults of a run that has begun.
  if (failure && !usage.fault)
    program.emit({
      type: 'error',
      requestId,
      code: failure.code,
      message: failure.message,
      stack: '',
    });

  const times = { durationMs: roundMs(performance.now() - startedAt), cpuMs: roundMs(usage.cpuMs) };
  const shownName = name === undefined ? undefined : program.clean(name);
  program.emit({
    type: 'request',
    requestId,
    method: 'CRON',
    path: shownName ?? cron,
    status: fault ? ERROR_STATUS[fault] : 200,
    ...times,
    spans,
    schedule: { name: shownName, cron, scheduledAt: new Date(time).toISOString(), manual },
  });
  return { requestId, ...times, error: fault };
}
