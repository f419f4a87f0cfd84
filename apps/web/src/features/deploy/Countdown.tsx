import './countdown.css';
import { ClockPlus, Timer } from 'lucide-react';
import { type ReactNode, useEffect, useReducer } from 'react';
import { formatCountdown } from '../../lib/format.ts';
import { isAtMaximum } from '../../state/deploy-record.ts';
import { extend, markExpired } from '../../state/deploy.ts';
import type { DeploymentRecord } from '../../storage/records.ts';
import { reportFailure, showNotice } from '../../ui/notices.ts';

const NEARLY_OVER_MS = 60_000;
const AT_MAXIMUM =
  'This deployment has all the time that the server allows. Build & Deploy makes a new one.';

function Extend({ deployment }: { deployment: DeploymentRecord }): ReactNode {
  // It stays one button, so that it keeps the focus and can explain itself on a touch screen.
  const isMaximum = isAtMaximum(deployment);
  return (
    <button
      type="button"
      className="text-button small quiet extend"
      aria-label={isMaximum ? 'Maximum reached' : 'Extend'}
      title={isMaximum ? AT_MAXIMUM : 'Start the countdown again'}
      data-maximum={isMaximum}
      onClick={() =>
        isMaximum
          ? showNotice({ message: AT_MAXIMUM, brief: true })
          : reportFailure(extend(deployment))
      }
    >
      {!isMaximum && <ClockPlus />}
      <span>{isMaximum ? 'Max' : 'Extend'}</span>
    </button>
  );
}

function timeUntil(time: number): number {
  return time - Date.now();
}

export function Countdown({ deployment }: { deployment: DeploymentRecord }): ReactNode {
  const { id, expiresAt } = deployment;
  const [, tick] = useReducer((ticks: number) => ticks + 1, 0);
  const leftMs = timeUntil(expiresAt);

  useEffect(() => {
    // The log socket reports expiry too, but it may be down.
    if (leftMs <= 0) return markExpired(id);
    const timer = setTimeout(tick, (leftMs % 1000) + 1);
    return () => clearTimeout(timer);
  });

  return (
    <>
      <span
        className={
          leftMs < NEARLY_OVER_MS ? 'status-text countdown tone-warn' : 'status-text countdown'
        }
        role="timer"
        aria-label="Time left"
        title={`Expires at ${new Date(expiresAt).toLocaleTimeString()}`}
      >
        <Timer />
        {formatCountdown(leftMs)}
      </span>
      <Extend deployment={deployment} />
    </>
  );
}
