import type { LogEvent } from '@cloche/protocol/plain';
import { type ReactNode, useState } from 'react';
import { useLogs } from '../../state/logs.ts';
import { readFile } from '../../state/project/contents.ts';
import { currentProject, openFile } from '../../state/project/store.ts';
import { Scroller } from '../../ui/Scroller.tsx';
import { linkFrames } from '../logs/frames.ts';

type Fault = Extract<LogEvent, { type: 'error' }>;

const CONTEXT_LINES = 2;
const MAX_LINE_CHARS = 300;

function Details({ fault: { code, message, stack } }: { fault: Fault }): ReactNode {
  // The excerpt stays as it was while the line is being mended.
  const [project] = useState(currentProject);
  const pieces = linkFrames(stack, (path) => typeof readFile(project, path) === 'string');
  const target = pieces.find((piece) => piece.target)?.target;
  const source = target && readFile(project, target.file);
  const first = Math.max(1, (target?.line ?? 0) - CONTEXT_LINES);
  const lines =
    typeof source === 'string'
      ? source.split(/\r\n?|\n/).slice(first - 1, target!.line + CONTEXT_LINES)
      : [];
  return (
    <Scroller className="fault-page" label="Fault">
      <p className="fault-code">{code}</p>
      <h2>{message}</h2>
      {target && (
        <figure>
          <figcaption>
            <span className="truncate">{target.file}</span>
            <button
              type="button"
              className="text-button small"
              onClick={() => openFile(target.file, target)}
            >
              Go to line {target.line}
            </button>
          </figcaption>
          {lines.map((text, index) => (
            <pre key={index} data-line={first + index} aria-current={first + index === target.line}>
              {text.slice(0, MAX_LINE_CHARS)}
            </pre>
          ))}
        </figure>
      )}
      <pre className="fault-stack">
        {pieces.map(({ text, target: place }, index) =>
          place ? (
            <button
              key={index}
              type="button"
              className="text-link"
              onClick={() => openFile(place.file, place)}
            >
              {text}
            </button>
          ) : (
            text.trimStart() || text
          ),
        )}
      </pre>
      <p className="muted">Visitors get the message as plain text, without the source.</p>
    </Scroller>
  );
}

/** The frame only names the request. All that is shown comes from the server's log. */
export function FaultPage({ requestId }: { requestId: string }): ReactNode {
  const fault = useLogs(({ events }) =>
    events.findLast(
      (event): event is Fault => event.type === 'error' && event.requestId === requestId,
    ),
  );
  return fault && <Details fault={fault} />;
}
