// Deploys the open project anew, or updates its live deployment in place.
import { extendDeployment } from '../api/deployments.ts';
import type { DeploymentRecord } from '../storage/records.ts';
import { showNotice } from '../ui/notices.ts';
import { Build, noteEnd } from './deploy-build.ts';
import { differenceFrom } from './deploy-digest.ts';
import { liveDigest, withNews } from './deploy-record.ts';
import {
  type DeployAttempt,
  changeDeployment,
  followOtherTabsDeployments,
  liveDeployment,
  loadDeployments,
  markExpired,
  showDeployment,
  useDeploy,
} from './deploy-store.ts';
import { useProject } from './project/store.ts';

export { type DeployAttempt, liveDeployment, markExpired, showDeployment, useDeploy };

let running: Build | undefined;
/** An update that waits for the build under way. */
let queued: { automatic: boolean } | undefined;
let loading: Promise<void> | undefined;

function abort(): void {
  running?.abort();
  running = queued = undefined;
}

async function run(automatic: boolean, work: (build: Build) => Promise<void>): Promise<void> {
  const build = (running = new Build(automatic));
  await work(build).catch((error: unknown) => build.fail(error));
  if (running !== build) return;
  const next = queued;
  running = queued = undefined;
  if (next) await update(next);
}

/** Makes a new deployment, with a new URL and an empty store. A build still under way is dropped. */
export async function deploy(): Promise<void> {
  if (!useProject.getState().project) return;
  abort();
  await run(false, (build) => build.deploy());
}

/** Waits for a build that is under way, since two at once could go live in either order. */
export async function update({ automatic = false } = {}): Promise<void> {
  const { openCount } = useProject.getState();
  await loading;
  const now = useProject.getState();
  if (!now.project || now.openCount !== openCount) return;
  if (running) {
    queued = { automatic: automatic && queued?.automatic !== false };
    return;
  }
  const state = useDeploy.getState();
  const live = liveDeployment(state);
  const digest = live && liveDigest(live);
  if (automatic && digest && !differenceFrom(digest, now.project)) return;
  await run(automatic, async (build) => {
    if (live && (await build.update(live))) return;
    await build.deploy();
    if (build.signal.aborted) return;
    const message = state.deployment
      ? 'The last deployment had ended, so this is a new one, with a new URL and an empty store.'
      : 'Nothing was live, so this is a first deploy. From now on, saving updates it in place.';
    showNotice({ message, brief: true });
  });
}

export async function extend(live: DeploymentRecord): Promise<void> {
  const info = await extendDeployment(live).catch(async (error: unknown) => {
    await noteEnd(live, error);
    throw error;
  });
  await changeDeployment(live.id, (record) => withNews(record, info));
}

export function cancelDeploy(): void {
  abort();
  useDeploy.setState({ attempt: { status: 'idle' } });
}

export function followOpenProject(): void {
  followOtherTabsDeployments();
  useProject.subscribe(({ project, openCount }, before) => {
    if (!project || project === before.project) return;
    if (openCount !== before.openCount) {
      abort();
      useDeploy.setState(useDeploy.getInitialState(), true);
      loading = loadDeployments();
    } else if (project.id !== before.project?.id) {
      // A conflict has made it a copy, which must not update the original's deployment.
      useDeploy.setState({ deployment: undefined, expired: false, history: [] });
    }
    // A failure no longer matters once the project is back to what is live.
    const { attempt, deployment } = useDeploy.getState();
    const live = deployment && liveDigest(deployment);
    if (attempt.status !== 'failed' || !live || !differenceFrom(attempt.digest, project)) return;
    if (!differenceFrom(live, project)) useDeploy.setState({ attempt: { status: 'idle' } });
  });
}
