import { Check, CircleX, LoaderCircle, Play, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatDuration } from '../../lib/format.ts';
import { type DeployAttempt, cancelDeploy, deploy, useDeploy } from '../../state/deploy.ts';
import { LANGUAGE_NAMES, useLanguage } from '../../state/project/language.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { KEYS } from '../../ui/keys.ts';
import { useNow } from '../../ui/use-now.ts';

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

function AttemptSummary({ attempt }: { attempt: DeployAttempt }): ReactNode {
  switch (attempt.status) {
    case 'building':
      return attempt.stage === 'building' ? <Building /> : STAGES[attempt.stage];
    case 'ready':
      return (
        <>
          <Check className="tone-ok" />
          Deployed in {formatDuration(attempt.durationMs)}
        </>
      );
    case 'failed':
      return (
        <>
          <CircleX className="tone-error" />
          {attempt.diagnostics.length > 0 ? 'Build failed' : 'Deploy failed'}
        </>
      );
    case 'idle':
      return null;
  }
}

export function DeployStatus(): ReactNode {
  const attempt = useDeploy((state) => state.attempt);
  return (
    <>
      <output className="status-text deploy-status" aria-label="Deploy status">
        <AttemptSummary attempt={attempt} />
      </output>
      {attempt.status === 'building' && (
        <IconButton
          label="Cancel the build"
          icon={X}
          className="icon-button cancel-deploy"
          onClick={cancelDeploy}
        />
      )}
    </>
  );
}

export function DeployButton(): ReactNode {
  const building = useDeploy((state) => state.attempt.status === 'building');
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
