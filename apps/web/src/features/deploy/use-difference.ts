import { differenceFrom } from '../../state/deploy-digest.ts';
import { liveDigest } from '../../state/deploy-record.ts';
import { liveDeployment, useDeploy } from '../../state/deploy.ts';
import { useProject } from '../../state/project/store.ts';

export const DIFFERENCES = {
  code: 'The code is newer than what is live',
  env: 'Env is newer than what is live',
  unknown: 'What is live may differ from this code',
};

/** How the open project differs from its live deployment, if it has one and it does. */
export function useDifference(): keyof typeof DIFFERENCES | undefined {
  const live = useDeploy(liveDeployment);
  return useProject(({ project }) => {
    if (!live || !project) return undefined;
    const digest = liveDigest(live);
    return digest ? differenceFrom(digest, project) : 'unknown';
  });
}
