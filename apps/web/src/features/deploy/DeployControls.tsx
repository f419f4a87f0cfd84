import { CloudUpload, LoaderCircle, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { deploy, liveDeployment, update, useDeploy } from '../../state/deploy.ts';
import { KEYS } from '../../ui/keys.ts';
import { showNotice } from '../../ui/notices.ts';
import { useDifference } from './use-difference.ts';

export { DeployStatus } from './DeployStatus.tsx';

const FRESH = 'a new URL and an empty store';

/** A narrow window has no room for the status, which otherwise tells of the fresh start. */
async function deployAfresh(): Promise<void> {
  const before = liveDeployment(useDeploy.getState());
  await deploy();
  const isReplaced = before && useDeploy.getState().deployment?.id !== before.id;
  if (isReplaced && matchMedia('(width <= 720px)').matches)
    showNotice({ message: `This has ${FRESH}. Update, beside Deploy, keeps both.`, brief: true });
}

function UpdateButton(): ReactNode {
  const isBehind = useDifference() !== undefined;
  return (
    <button
      type="button"
      className="text-button update-deploy"
      aria-label="Update"
      aria-keyshortcuts="Control+S Meta+S"
      title={`Update the live deployment, keeping its URL, data and log (${KEYS.save})`}
      data-behind={isBehind}
      onClick={() => void update()}
    >
      <CloudUpload />
      <span className="wide-only">Update</span>
    </button>
  );
}

export function DeployButton(): ReactNode {
  const building = useDeploy((state) => state.attempt.status === 'building');
  const isLive = useDeploy((state) => liveDeployment(state) !== undefined);
  return (
    <>
      {isLive && <UpdateButton />}
      <button
        type="button"
        className="text-button primary"
        aria-label="Build & Deploy"
        aria-keyshortcuts="Control+Enter Meta+Enter"
        title={`Make a new deployment, with ${FRESH}`}
        onClick={() => void deployAfresh()}
      >
        {building ? <LoaderCircle className="spin" /> : <Play fill="currentColor" />}
        <span>
          <span className="wide-only">Build &amp; </span>Deploy
        </span>
        <kbd className="wide-only" data-hint={KEYS.deploy} />
      </button>
    </>
  );
}
