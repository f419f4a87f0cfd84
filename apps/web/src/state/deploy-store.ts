// The open project's deployments. Each change is stored, and told to the other tabs.
import type { BuildStage, Diagnostic } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { changeStoredDeployment, listDeployments, saveDeployment } from '../storage/database.ts';
import type { DeploymentRecord, Digest } from '../storage/records.ts';
import type { Contents } from './project/contents.ts';
import { useProject } from './project/store.ts';

export type Stage = BuildStage | 'uploading';

/** The latest deploy or update that was asked for. */
export type DeployAttempt =
  | { status: 'idle' }
  | { status: 'building'; stage: Stage }
  | {
      status: 'ready';
      durationMs: number;
      diagnostics: Diagnostic[];
      id: string;
      /** How many updates the deployment had had by then. */
      updates: number;
    }
  | { status: 'failed'; message: string; diagnostics: Diagnostic[]; digest: Digest };

interface DeployState {
  attempt: DeployAttempt;
  /** Whether a save started the attempt, in which case it should not change what is on show. */
  automatic: boolean;
  /** The one on show. It outlives a later attempt that fails. Compare by id: an update replaces it. */
  deployment?: DeploymentRecord;
  expired: boolean;
  /** The operator's reason, if it was the operator who ended it. */
  takedown?: string;
  /** This project's, the newest first. */
  history: DeploymentRecord[];
}

export const useDeploy = create<DeployState>(() => ({
  attempt: { status: 'idle' },
  automatic: false,
  expired: false,
  history: [],
}));

export function liveDeployment({ deployment, expired }: DeployState): DeploymentRecord | undefined {
  return expired ? undefined : deployment;
}

const channel = new BroadcastChannel('cloche.v1.deployments');
/** Counts this tab's writes, so that a read which one has overtaken is made again. */
let writes = 0;

export function showDeployment(deployment: DeploymentRecord): void {
  useDeploy.setState(({ deployment: before, takedown }) => ({
    deployment,
    expired: deployment.expiresAt <= Date.now(),
    takedown: before?.id === deployment.id ? takedown : undefined,
  }));
}

/** Without storage a deployment still works; it is only forgotten at the next reload. */
async function store(projectId: string, write: Promise<void>): Promise<void> {
  writes++;
  await write.catch(() => undefined);
  channel.postMessage(projectId);
}

export async function addDeployment(deployment: DeploymentRecord, source: Contents): Promise<void> {
  const { history } = useDeploy.getState();
  await store(deployment.projectId, saveDeployment(deployment, source));
  const stored = await listDeployments(deployment.projectId).catch(() => []);
  if (useProject.getState().project?.id !== deployment.projectId) return;
  const isStored = stored.some(({ id }) => id === deployment.id);
  useDeploy.setState({ history: isStored ? stored : [deployment, ...history] });
}

/** `change` is applied to this tab's record and to the stored one, which may be ahead of it. */
export async function changeDeployment(
  id: string,
  change: (record: DeploymentRecord) => DeploymentRecord,
  source?: Contents,
): Promise<void> {
  const { history, deployment } = useDeploy.getState();
  const known = history.find((each) => each.id === id);
  const changed = known && change(known);
  if (changed === known || !changed) return;
  useDeploy.setState({ history: history.map((each) => (each === known ? changed : each)) });
  if (deployment?.id === id) showDeployment(changed);
  await store(changed.projectId, changeStoredDeployment(id, change, source));
}

/** Also for one that ended early. */
export function markExpired(id: string, takedown?: string): void {
  if (useDeploy.getState().deployment?.id === id)
    useDeploy.setState({ expired: true, ...(takedown && { takedown }) });
  void changeDeployment(id, (record) =>
    record.expiresAt <= Date.now() ? record : { ...record, expiresAt: record.createdAt },
  );
}

/** Shows one that another tab has just made. At first, it shows the newest live one, or else the last. */
export async function loadDeployments(): Promise<void> {
  const { project, openCount } = useProject.getState();
  const writesBefore = writes;
  const history = project ? await listDeployments(project.id).catch(() => []) : [];
  if (useProject.getState().openCount !== openCount || history.length === 0) return;
  if (writes !== writesBefore) return loadDeployments();

  const { deployment, history: known } = useDeploy.getState();
  const next =
    history.find(
      ({ id, expiresAt }) => expiresAt > Date.now() && !known.some((old) => old.id === id),
    ) ??
    history.find(({ id }) => id === deployment?.id) ??
    deployment ??
    history[0];
  useDeploy.setState({ history });
  if (next && JSON.stringify(next) !== JSON.stringify(deployment)) showDeployment(next);
}

export function followOtherTabsDeployments(): void {
  channel.addEventListener('message', ({ data }) => {
    if (data === useProject.getState().project?.id) void loadDeployments();
  });
}
