import type { Diagnostic } from '@cloche/protocol/plain';
import { CircleX, LoaderCircle, Lock, Play, TimerOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Placeholder } from '../ui/Placeholder.tsx';
import { Scroller } from '../ui/Scroller.tsx';
import { Preview } from './Preview.tsx';
import type { Run } from './use-run.ts';

interface Props {
  run: Run;
  editorUrl: string;
  onRun: () => void;
  onJump: (to: Diagnostic) => void;
}

export function Output({ run, editorUrl, onRun, onJump }: Props): ReactNode {
  const runButton = (title: string): ReactNode => (
    <button type="button" className="text-button primary" onClick={onRun}>
      <Play />
      {title}
    </button>
  );

  switch (run.status) {
    case 'live':
      return <Preview deployment={run.deployment} expiresAt={run.expiresAt} />;
    case 'idle':
      return (
        <Placeholder title="See it live">
          <p>This code runs in a sandbox, on a short-lived URL of your own.</p>
          {runButton('Run')}
        </Placeholder>
      );
    case 'building':
      return (
        <Placeholder>
          <output className="status-text">
            <LoaderCircle className="spin" />
            Building…
          </output>
        </Placeholder>
      );
    case 'expired':
      return (
        <Placeholder icon={TimerOff} title="This run has expired">
          <p>Its URL and stored data are gone.</p>
          {runButton('Run again')}
        </Placeholder>
      );
    case 'locked':
      return (
        <Placeholder icon={Lock} title="This server needs an access token">
          <p>If you have it, you can run this code in the editor.</p>
          <a className="text-button" href={editorUrl} target="_blank" rel="noreferrer">
            Open the editor
          </a>
        </Placeholder>
      );
    case 'failed':
      if (run.diagnostics.length === 0) {
        return (
          <Placeholder icon={CircleX} title="It could not be run">
            <p role="alert">{run.message}</p>
            {runButton('Try again')}
          </Placeholder>
        );
      }
      return (
        <Scroller label="Build errors" className="embed-errors">
          <h2 className="tone-error">
            <CircleX />
            <span role="alert">The build failed</span>
          </h2>
          {run.diagnostics.map((each, index) => (
            <button key={index} type="button" className="embed-error" onClick={() => onJump(each)}>
              <span className="code">{each.message}</span>
              <span className="muted text-link">
                {each.file}:{each.line}:{each.column}
              </span>
            </button>
          ))}
          <button type="button" className="text-button" onClick={onRun}>
            Try again
          </button>
        </Scroller>
      );
  }
}
