import './schedules.css';
import type { ScheduleInfo } from '@cloche/protocol/plain';
import { CalendarClock, LoaderCircle, Play } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { Owner } from '../../api/deployments.ts';
import { listSchedules, runSchedule } from '../../api/owner.ts';
import { formatTime } from '../../lib/format.ts';
import { useView } from '../../state/view.ts';
import { reportFailure } from '../../ui/notices.ts';
import { useLoad } from '../../ui/use-load.ts';

/** How long after a run is due the list is asked for again. This device's clock may be off. */
const REFRESH_MS = { soonest: 1000, latest: 30_000 };

function NextRun({ cron, nextRunAt }: ScheduleInfo): ReactNode {
  if (!nextRunAt) return cron ? 'Not due before expiry' : 'No cron trigger';
  return (
    <>
      Next at <time dateTime={nextRunAt}>{formatTime(Date.parse(nextRunAt)).slice(0, 5)}</time>
    </>
  );
}

function Row({
  schedule,
  run,
}: {
  schedule: ScheduleInfo;
  run: () => Promise<unknown>;
}): ReactNode {
  const [running, setRunning] = useState(false);
  const { name, cron } = schedule;

  function start(): void {
    if (running) return;
    setRunning(true);
    useView.setState({ consoleTab: 'logs' });
    reportFailure(run().finally(() => setRunning(false)));
  }

  return (
    <li>
      <CalendarClock />
      <span className="schedule-title truncate" title={`${name ?? ''} ${cron && `${cron} (UTC)`}`}>
        {(name || !cron) && <span>{name ?? 'Scheduled handler'}</span>}
        {cron && <code>{cron}</code>}
      </span>
      <span className="status-text">
        <span>
          <NextRun {...schedule} />
        </span>
      </span>
      <button
        type="button"
        className="text-button small"
        aria-label={`Run now: ${name ?? (cron || 'scheduled handler')}`}
        aria-disabled={running}
        onClick={start}
      >
        {running ? <LoaderCircle className="spin" /> : <Play />}
        Run now
      </button>
    </li>
  );
}

/** A deployment's schedules, each with its next run and a button to run it now. */
export function ScheduleBar({ id, token }: Owner): ReactNode {
  const loaded = useLoad(useCallback(() => listSchedules({ id, token }), [id, token]));
  const { value: schedules, error, refresh } = loaded;

  useEffect(() => {
    const times = schedules?.flatMap(({ nextRunAt }) => (nextRunAt ? Date.parse(nextRunAt) : []));
    if (!error && !times?.length) return undefined;
    const waitMs = Math.min(...(times ?? []).map((time) => time - Date.now()), REFRESH_MS.latest);
    const timer = setInterval(refresh, Math.max(0, waitMs) + REFRESH_MS.soonest);
    return () => clearInterval(timer);
  }, [schedules, error, refresh]);

  if (!schedules) return null;
  return (
    <ul className="schedules" aria-label="Schedules">
      {schedules.map((schedule, index) => (
        <Row key={index} schedule={schedule} run={() => runSchedule({ id, token }, index)} />
      ))}
    </ul>
  );
}
