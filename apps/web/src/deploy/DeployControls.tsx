import { Check, CircleX, LoaderCircle, Play, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { LANGUAGE_NAMES, useLanguage } from '../languages/language.ts';
import { KEYS } from '../shell/keys.ts';
import { formatDuration } from '../ui/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { useNow } from '../ui/use-now.ts';
import { cancelRun, deploy, type Run, useDeploy } from './store.ts';

const STAGES = {
  uploading: 'Uploading…',
  queued: 'Waiting for a builder…',
  starting: 'Starting…',
  publishing: 'Publishing…',
};

/** A compiler can take a while, so the seconds are counted. Screen readers are spared them. */
function Building(): ReactNode {
  const [startedAt] = useState(Date.now);
  const seconds = Math.round((useNow() - startedAt) / 1000);
  return (
    <>
      Building {LANGUAGE_NAMES[useLanguage()]}…{' '}
      <span aria-hidden>{seconds > 0 && `${seconds} s`}</span>
    </>
  );
}

function RunSummary({ run }: { run: Run }): ReactNode {
  switch (run.status) {
    case 'building':
      return run.stage === 'building' ? <Building /> : STAGES[run.stage];
    case 'ready':
      return (
        <>
          <Check className="tone-ok" />
          Deployed in {formatDuration(run.durationMs)}
        </>
      );
    case 'failed':
      return (
        <>
          <CircleX className="tone-error" />
          {run.diagnostics.length > 0 ? 'Build failed' : 'Deploy failed'}
        </>
      );
    case 'idle':
      return null;
  }
}

export function DeployStatus(): ReactNode {
  const run = useDeploy((state) => state.run);
  return (
    <>
      <output className="status-text run-status" aria-label="Deploy status">
        <RunSummary run={run} />
      </output>
      {run.status === 'building' && (
        <IconButton
          label="Cancel the build"
          icon={X}
          className="icon-button cancel-run"
          onClick={cancelRun}
        />
      )}
    </>
  );
}

export function DeployButton(): ReactNode {
  const building = useDeploy((state) => state.run.status === 'building');
  return (
    <button
      type="button"
      className="text-button primary"
      aria-label="Build & Deploy"
      aria-keyshortcuts="Control+Enter Meta+Enter Control+S Meta+S"
      onClick={() => void deploy()}
    >
      {building ? <LoaderCircle className="spin" /> : <Play fill="currentColor" />}
      <span>
        <span className="wide-only">Build &amp; </span>Deploy
      </span>
      <kbd className="wide-only" data-hint={KEYS.deploy} />
    </button>
  );
}
