import { Check, CircleX, TimerOff, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatDuration } from '../../lib/format.ts';
import { cancelDeploy, useDeploy } from '../../state/deploy.ts';
import { LANGUAGE_NAMES, useLanguage } from '../../state/project/language.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { useNow } from '../../ui/use-now.ts';
import { DIFFERENCES, useDifference } from './use-difference.ts';

const STAGES = {
  uploading: 'Uploading…',
  queued: 'Waiting for a builder…',
  starting: 'Starting…',
  publishing: 'Publishing…',
};

/** A compiler can take a while, so the seconds are counted. Screen readers are spared them. */
function Building(): ReactNode {
  const language = useLanguage();
  const [startedAt] = useState(Date.now);
  const seconds = Math.round((useNow() - startedAt) / 1000);
  return (
    <>
      Building {language === 'wasm' ? 'the module' : LANGUAGE_NAMES[language]}…{' '}
      <span aria-hidden>{seconds > 0 && `${seconds} s`}</span>
    </>
  );
}

function Summary(): ReactNode {
  const { attempt, deployment, expired } = useDeploy();
  const difference = useDifference();
  if (attempt.status === 'building')
    return attempt.stage === 'building' ? <Building /> : STAGES[attempt.stage];
  if (attempt.status === 'failed') {
    return (
      <>
        <CircleX className="tone-error" />
        {attempt.diagnostics.length > 0 ? 'Build failed' : 'Deploy failed'}
      </>
    );
  }
  if (!deployment) return null;
  if (expired) {
    return (
      <>
        <TimerOff />
        No longer live
      </>
    );
  }
  if (difference) {
    return (
      <>
        <span className="dot tone-warn" />
        <span className="truncate">{DIFFERENCES[difference]}</span>
      </>
    );
  }
  const { id, updates = 0 } = deployment;
  const isNews = attempt.status === 'ready' && attempt.id === id && attempt.updates === updates;
  const took = isNews && formatDuration(attempt.durationMs);
  return (
    <>
      <Check className="tone-ok" />
      <span className="truncate">
        {!took && 'Live'}
        {took &&
          (updates > 0 ? `Updated in ${took}` : `Deployed in ${took} · new URL, empty store`)}
      </span>
    </>
  );
}

export function DeployStatus(): ReactNode {
  const building = useDeploy((state) => state.attempt.status === 'building');
  return (
    <>
      <output className="status-text deploy-status" aria-label="Deploy status">
        <Summary />
      </output>
      {building && (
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
