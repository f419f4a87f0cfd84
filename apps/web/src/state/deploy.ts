// The open project's deployments, and the deploy that is under way.
import { type BuildStage, ClocheError, type Diagnostic } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { withAccessToken } from '../api/access-token.ts';
import { createDeployment } from '../api/deployments.ts';
import { messageOf } from '../lib/errors.ts';
import { listDeployments, saveDeployment } from '../storage/database.ts';
import type { DeploymentRecord } from '../storage/records.ts';
import { saveNow } from './project/autosave.ts';
import { languageOf } from './project/language.ts';
import { currentProject, useProject } from './project/store.ts';

export type Stage = BuildStage | 'uploading';

/** The latest deploy that was asked for. */
export type DeployAttempt =
  | { status: 'idle' }
  | { status: 'building'; stage: Stage }
  | { status: 'ready'; durationMs: number; diagnostics: Diagnostic[] }
  | { status: 'failed'; message: string; diagnostics: Diagnostic[] };

interface DeployState {
  attempt: DeployAttempt;
  /** Whether a save started the attempt, in which case it should not change what is on show. */
  automatic: boolean;
  /** The one on show. It outlives a later attempt that fails. */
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

let running: AbortController | undefined;

export function showDeployment(deployment: DeploymentRecord): void {
  useDeploy.setState({
    deployment,
    expired: deployment.expiresAt <= Date.now(),
    takedown: undefined,
  });
}

/** Also for one that ended early. */
export function markExpired(id: string, takedown?: string): void {
  const { deployment, history } = useDeploy.getState();
  if (deployment?.id === id) useDeploy.setState({ expired: true, ...(takedown && { takedown }) });
  const known = history.find((each) => each.id === id);
  if (!known || known.expiresAt <= Date.now()) return;
  const ended = { ...known, expiresAt: known.createdAt };
  useDeploy.setState({ history: history.map((each) => (each === known ? ended : each)) });
  saveDeployment(ended).catch(() => undefined);
}

/** Deploys the open project. An attempt still under way is dropped in favour of this one. */
export async function deploy({ automatic = false } = {}): Promise<void> {
  if (!useProject.getState().project) return;
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  const report = (attempt: DeployAttempt): void => {
    if (!signal.aborted) useDeploy.setState({ attempt, automatic });
  };

  const { files, folders, env } = currentProject();
  const language = languageOf(currentProject());
  let starts: [Stage, number][] = [];
  let sentAt = 0;
  function onStage(stage: Stage, elapsedMs: number): void {
    starts = [...(stage === 'uploading' ? [] : starts), [stage, elapsedMs]];
    report({ status: 'building', stage });
  }
  try {
    const { id, url, token, expiresAt, clockOffsetMs, warnings, schedules } = await withAccessToken(
      (accessToken) => {
        sentAt = performance.now();
        onStage('uploading', 0);
        return createDeployment({ files, language, env }, { accessToken, signal, onStage });
      },
    );
    const totalMs = performance.now() - sentAt;
    const stages = starts.map(([name, start], index) => ({
      name,
      ms: (starts[index + 1]?.[1] ?? Math.max(start, totalMs)) - start,
    }));
    // A save may turn the project into a copy, and the deployment belongs with the copy.
    await saveNow();
    if (signal.aborted) return;
    const times = { createdAt: Date.now(), expiresAt: Date.parse(expiresAt) + clockOffsetMs };
    const deployment: DeploymentRecord = {
      version: 1,
      id,
      projectId: currentProject().id,
      url,
      token,
      stages,
      ...times,
      ...(schedules && { hasSchedules: true }),
    };
    // Without storage the deployment still works; it is only forgotten at the next reload.
    const history = await saveDeployment(deployment, { files, folders })
      .then(() => listDeployments(deployment.projectId))
      .catch(() => [deployment, ...useDeploy.getState().history]);
    if (signal.aborted) return;
    useDeploy.setState({ history });
    showDeployment(deployment);
    report({
      status: 'ready',
      durationMs: stages.reduce((sum, { ms }) => sum + ms, 0),
      diagnostics: warnings,
    });
  } catch (error) {
    const inSource = error instanceof ClocheError && error.code === 'BUILD_FAILED';
    const diagnostics = (inSource && error.details.diagnostics) || [];
    report({ status: 'failed', message: messageOf(error), diagnostics });
  }
}

export function cancelDeploy(): void {
  running?.abort();
  useDeploy.setState({ attempt: { status: 'idle' } });
}

/** Each project comes back with its newest live deployment, or else its last. */
export function followOpenProject(): void {
  useProject.subscribe(({ project, openCount }, before) => {
    if (!project || openCount === before.openCount) return;
    running?.abort();
    useDeploy.setState(useDeploy.getInitialState(), true);
    void listDeployments(project.id)
      .catch(() => [])
      .then((history) => {
        if (useProject.getState().openCount !== openCount || useDeploy.getState().deployment)
          return;
        useDeploy.setState({ history });
        const shown = history.find(({ expiresAt }) => expiresAt > Date.now()) ?? history[0];
        if (shown) showDeployment(shown);
      });
  });
}
