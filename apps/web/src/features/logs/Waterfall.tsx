import type { ReactNode } from 'react';
import { formatDuration } from '../../lib/format.ts';
import type { RequestEvent } from './rows.ts';

export function Waterfall({
  request: { spans, durationMs },
}: {
  request: RequestEvent;
}): ReactNode {
  if (spans.length === 0)
    return <p className="waterfall muted">It made no fetch, KV, DNS or cache call.</p>;
  // Calls in waitUntil go on after the response.
  const totalMs = Math.max(
    durationMs,
    ...spans.map((span) => span.startMs + span.durationMs),
    0.01,
  );
  const percent = (ms: number): string => `${(ms / totalMs) * 100}%`;
  return (
    <ol className="waterfall" aria-label="Calls">
      {spans.map(({ kind, name, startMs, durationMs: ms, status, result, error }, index) => (
        <li key={index} data-kind={error ? 'failed' : kind}>
          <span className="span-kind">{kind}</span>
          <span className="truncate" title={name}>
            {result ? (
              <>
                <b className="span-result" data-result={result}>
                  {result}
                </b>{' '}
                {name.replace(/^lookup /, '')}
              </>
            ) : (
              <>
                {status} {name}
              </>
            )}
          </span>
          <span className="span-track" title={`Started at ${formatDuration(startMs)}`}>
            <span style={{ left: percent(startMs), width: percent(ms) }} />
          </span>
          <span className="log-timing">{formatDuration(ms)}</span>
          {error && <span className="span-error tone-error">{error}</span>}
        </li>
      ))}
    </ol>
  );
}
