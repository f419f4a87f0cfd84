import { ClocheError, type Project } from '@cloche/protocol/plain';
import { withAccessToken } from '../api/access-token.ts';
import { createDeployment, findEnd, updateDeployment } from '../api/deployments.ts';
import { messageOf } from '../lib/errors.ts';
import type { DeploymentRecord, ProjectRecord } from '../storage/records.ts';
import { digestOf } from './deploy-digest.ts';
import { withNews, withSource } from './deploy-record.ts';
import {
  type DeployAttempt,
  type Stage,
  addDeployment,
  changeDeployment,
  markExpired,
  showDeployment,
  useDeploy,
} from './deploy-store.ts';
import { saveNow } from './project/autosave.ts';
import { languageOf } from './project/language.ts';
import { currentProject } from './project/store.ts';

/** One build of the project as it was when it began. */
export class Build {
  readonly #stopped = new AbortController();
  readonly signal = this.#stopped.signal;
  readonly #project: ProjectRecord = currentProject();
  #automatic: boolean;
  #starts: [Stage, number][] = [];
  #sentAt = 0;

  constructor(automatic: boolean) {
    this.#automatic = automatic;
  }

  abort(): void {
    this.#stopped.abort();
  }

  async deploy(): Promise<void> {
    const { signal } = this;
    const result = await withAccessToken((accessToken) =>
      createDeployment(this.#upload(), { accessToken, signal, onStage: this.#onStage }),
    );
    const { id, url, token, expiresAt, maxExpiresAt, clockOffsetMs, schedules } = result;
    const stages = this.#stages();
    // A save may turn the project into a copy, and the deployment belongs with the copy.
    await saveNow();
    if (signal.aborted) return;
    const createdAt = Date.now();
    const deployment: DeploymentRecord = {
      version: 1,
      id,
      projectId: currentProject().id,
      url,
      token,
      stages,
      createdAt,
      expiresAt: Date.parse(expiresAt) + clockOffsetMs,
      clockOffsetMs,
      source: { ...digestOf(this.#project), updates: 0, at: createdAt },
      ...(maxExpiresAt && { maxExpiresAt: Date.parse(maxExpiresAt) + clockOffsetMs }),
      ...(schedules && { hasSchedules: true }),
    };
    await addDeployment(deployment, this.#project);
    if (signal.aborted) return;
    showDeployment(deployment);
    this.#succeed(stages, { id, updates: 0, diagnostics: result.warnings });
  }

  /** False if the deployment turns out to have expired. */
  async update(live: DeploymentRecord): Promise<boolean> {
    const options = { signal: this.signal, onStage: this.#onStage };
    const result = await updateDeployment(live, this.#upload(), options).catch(
      async (error: unknown) => {
        const gone = await noteEnd(live, error);
        // What the operator has ended is not put up again unasked.
        if (!gone || gone.details.reason) throw error;
      },
    );
    if (!result) return false;
    const stages = this.#stages();
    const updates = (result.version ?? 1) - 1;
    const source = { ...digestOf(this.#project), updates, at: Date.now() };
    const hasSchedules = result.schedules && true;
    await changeDeployment(
      live.id,
      (record) => withSource({ ...withNews(record, result), stages, hasSchedules }, source),
      this.#project,
    );
    this.#succeed(stages, { id: live.id, updates, diagnostics: result.warnings });
    return true;
  }

  fail(error: unknown): void {
    const inSource = error instanceof ClocheError && error.code === 'BUILD_FAILED';
    const diagnostics = (inSource && error.details.diagnostics) || [];
    const digest = digestOf(this.#project);
    this.#report({ status: 'failed', message: messageOf(error), diagnostics, digest });
  }

  #upload(): Project {
    this.#sentAt = performance.now();
    this.#starts = [];
    this.#onStage('uploading', 0);
    const { files, env } = this.#project;
    return { files, language: languageOf(this.#project), env };
  }

  #onStage = (stage: Stage, elapsedMs: number): void => {
    this.#starts.push([stage, elapsedMs]);
    this.#report({ status: 'building', stage });
  };

  #stages(): DeploymentRecord['stages'] {
    const totalMs = performance.now() - this.#sentAt;
    return this.#starts.map(([name, start], index) => ({
      name,
      ms: (this.#starts[index + 1]?.[1] ?? Math.max(start, totalMs)) - start,
    }));
  }

  #succeed(
    stages: DeploymentRecord['stages'],
    outcome: Omit<Extract<DeployAttempt, { status: 'ready' }>, 'status' | 'durationMs'>,
  ): void {
    const durationMs = stages.reduce((sum, { ms }) => sum + ms, 0);
    this.#report({ status: 'ready', durationMs, ...outcome });
  }

  #report(attempt: DeployAttempt): void {
    if (!this.signal.aborted) useDeploy.setState({ attempt, automatic: this.#automatic });
  }
}

/** After a refusal, finds out whether that was because the deployment is gone. */
export async function noteEnd(
  live: DeploymentRecord,
  error: unknown,
): Promise<ClocheError | undefined> {
  if (!(error instanceof ClocheError) || error.code === 'BUILD_FAILED') return undefined;
  const gone = await findEnd(live);
  if (gone) markExpired(live.id, gone.details.reason);
  return gone;
}
