import { Check, CircleX, LoaderCircle, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { useProject } from '../project/store.ts';
import { formatDuration } from '../ui/format.ts';
import { DEPLOY_KEYS, useDeployShortcut } from './shortcut.ts';
import { deploy, type Run, useDeploy } from './store.ts';

const STAGES = {
  uploading: 'Uploading…',
  queued: 'Waiting for a builder…',
  building: 'Building…',
  starting: 'Starting…',
  publishing: 'Publishing…',
};

function RunSummary({ run }: { run: Run }): ReactNode {
  switch (run.status) {
    case 'building':
      return STAGES[run.stage];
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
    case 'locked':
      return null;
  }
}

export function DeployControls(): ReactNode {
  const run = useDeploy((state) => state.run);
  const hasProject = useProject((state) => state.project !== undefined);
  useDeployShortcut();
  return (
    <>
      <output className="status-text run-status" aria-label="Deploy status">
        <RunSummary run={run} />
      </output>
      <button
        type="button"
        className="text-button primary"
        aria-keyshortcuts="Control+Enter Meta+Enter Control+S Meta+S"
        disabled={!hasProject}
        onClick={() => void deploy()}
      >
        {run.status === 'building' ? (
          <LoaderCircle className="spin" />
        ) : (
          <Play fill="currentColor" />
        )}
        Build &amp; Deploy
        <kbd className="wide-only" aria-hidden>
          {DEPLOY_KEYS}
        </kbd>
      </button>
    </>
  );
}
