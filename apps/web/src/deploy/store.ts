import { type BuildStage, ClocheError, type Diagnostic } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { createDeployment } from '../api/deployments.ts';
import { messageOf } from '../api/http.ts';
import { saveNow } from '../project/autosave.ts';
import { currentProject, useProject } from '../project/store.ts';
import { listDeployments, saveDeployment } from '../storage/database.ts';
import { accessToken } from '../api/access-token.ts';
import type { DeploymentRecord } from '../storage/records.ts';

/** The latest press of Build & Deploy. */
export type Run =
  | { status: 'idle' }
  | { status: 'building'; stage: BuildStage | 'uploading' }
  | { status: 'locked'; tokenRefused: boolean }
  | { status: 'ready'; durationMs: number; diagnostics: Diagnostic[] }
  | { status: 'failed'; message: string; diagnostics: Diagnostic[] };

interface DeployState {
  run: Run;
  /** The last one that succeeded. It outlives a later run that fails. */
  deployment?: DeploymentRecord;
  expired: boolean;
}

export const useDeploy = create<DeployState>(() => ({ run: { status: 'idle' }, expired: false }));

let running: AbortController | undefined;

function show(deployment: DeploymentRecord): void {
  useDeploy.setState({ deployment, expired: deployment.expiresAt <= Date.now() });
}

export function markExpired(id: string): void {
  if (useDeploy.getState().deployment?.id === id) useDeploy.setState({ expired: true });
}

function runAfter(error: unknown): Run {
  const refusal = error instanceof ClocheError ? error : undefined;
  if (refusal?.code === 'UNAUTHORIZED')
    return { status: 'locked', tokenRefused: !!accessToken.get() };
  const diagnostics = refusal?.details.diagnostics ?? [];
  return { status: 'failed', message: messageOf(error), diagnostics };
}

/** Deploys the open project. A run still under way is dropped in favour of this one. */
export async function deploy(): Promise<void> {
  if (!useProject.getState().project) return;
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  const report = (run: Run): void => {
    if (!signal.aborted) useDeploy.setState({ run });
  };

  const { files, language, env } = currentProject();
  const started = performance.now();
  report({ status: 'building', stage: 'uploading' });
  try {
    const { id, url, token, expiresAt, clockOffsetMs, warnings } = await createDeployment(
      { files, language, env },
      {
        accessToken: accessToken.get(),
        signal,
        onStage: (stage) => report({ status: 'building', stage }),
      },
    );
    const durationMs = performance.now() - started;
    // A save may turn the project into a copy, and the deployment belongs with the copy.
    await saveNow();
    if (signal.aborted) return;
    const deployment: DeploymentRecord = {
      version: 1,
      id,
      projectId: currentProject().id,
      url,
      token,
      createdAt: Date.now(),
      expiresAt: Date.parse(expiresAt) + clockOffsetMs,
    };
    // Without storage the deployment still works; it is only forgotten at the next reload.
    await saveDeployment(deployment).catch(() => undefined);
    if (!signal.aborted) show(deployment);
    report({ status: 'ready', durationMs, diagnostics: warnings });
  } catch (error) {
    report(runAfter(error));
  }
}

export function deployWithToken(token: string): Promise<void> {
  accessToken.set(token);
  return deploy();
}

export function cancelRun(): void {
  running?.abort();
  useDeploy.setState({ run: { status: 'idle' } });
}

/** Each project comes back with its last deployment. */
export function followProject(): void {
  useProject.subscribe(({ project, opening }, before) => {
    if (!project || opening === before.opening) return;
    running?.abort();
    useDeploy.setState(useDeploy.getInitialState(), true);
    void listDeployments(project.id)
      .catch(() => [])
      .then(([last]) => {
        const wanted =
          useProject.getState().opening === opening && !useDeploy.getState().deployment;
        if (last && wanted) show(last);
      });
  });
}
