import './countdown.css';
import { Timer } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { formatCountdown } from '../../lib/format.ts';
import { markExpired } from '../../state/deploy.ts';
import type { DeploymentRecord } from '../../storage/records.ts';

const NEARLY_OVER_MS = 60_000;

export function Countdown({
  id,
  expiresAt,
}: Pick<DeploymentRecord, 'id' | 'expiresAt'>): ReactNode {
  const [now, setNow] = useState(Date.now);
  const leftMs = expiresAt - now;

  useEffect(() => {
    // The log socket reports expiry too, but it may be down.
    if (leftMs <= 0) return markExpired(id);
    const tick = setTimeout(() => setNow(Date.now()), (leftMs % 1000) + 1);
    return () => clearTimeout(tick);
  }, [id, leftMs]);

  return (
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
  );
}
