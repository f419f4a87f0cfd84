import type { CheckedProject } from '@cloche/builder';
import { ignore } from '@cloche/common/ignore';
import { clip } from '@cloche/common/text';
import { type Change, ClocheError, type Diagnostic } from '@cloche/protocol';
import type { DeploymentRecord } from '../store/store.ts';
import { versionOf } from '../store/versions.ts';
import { refuseIfBlocked } from './blocks.ts';
import { BuildQueue } from './build-queue.ts';
import { setAlarm } from './cron/alarm.ts';
import type { BuildOptions, Deployer, DeployerParts, Draft } from './deployer.ts';
import { renewedExpiry } from './expiry.ts';
import { Seeding } from './kv-seed.ts';
import { formerSecretsOf, nextVersion } from './next-version.ts';

export interface Updated {
  record: DeploymentRecord;
  warnings: Diagnostic[];
}

function warnOfKeptValues([first, ...others]: string[], file: string): Diagnostic[] {
  if (first === undefined) return [];
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  const message =
    `The KV store already has another value for ${JSON.stringify(clip(first, 100))}${more}, and an update overwrites no data. ` +
    'To use the values in the project, change them in the store or make a new deployment.';
  return [{ file, line: 1, column: 1, message }];
}

/** Gives a live deployment new code, or more time. */
export class Updater {
  #parts: Omit<DeployerParts, 'buildSlots' | 'builder'>;
  #deployer: Deployer;
  #queues = new Map<string, { queue: BuildQueue; updates: number }>();

  constructor(parts: Omit<DeployerParts, 'buildSlots' | 'builder'>, deployer: Deployer) {
    this.#parts = parts;
    this.#deployer = deployer;
  }

  /** One deployment's updates take turns, so that a slow build cannot overwrite a later save. */
  async update(id: string, project: CheckedProject, options: BuildOptions): Promise<Updated> {
    const line = this.#queues.getOrInsertComputed(id, () => ({
      queue: new BuildQueue(1),
      updates: 0,
    }));
    options.onStage('queued');
    line.updates++;
    try {
      return await line.queue.run(id, options.signal, () => this.#update(id, project, options));
    } finally {
      if (--line.updates === 0) this.#queues.delete(id);
    }
  }

  async extend(id: string): Promise<DeploymentRecord> {
    const { store, registry, limits, log } = this.#parts;
    const before = (await registry.get(id)).record;
    const expiresAt = renewedExpiry(before, limits);
    if (expiresAt === before.expiresAt) return before;
    await store.deployments.extend(id, expiresAt);
    const { record } = await registry.refresh(id);
    this.#announce('extend', record);
    // Runs that would have come after the end are due now.
    await Promise.all([setAlarm(store.schedules, record), log.flush(id)]);
    return record;
  }

  async #update(id: string, project: CheckedProject, options: BuildOptions): Promise<Updated> {
    const { store, registry, runtime, log } = this.#parts;
    const { record: before } = await registry.get(id);
    const formerSecrets = formerSecretsOf(before, project.env);
    const identity = { id, tokenHash: before.tokenHash, formerSecrets };
    using draft = await this.#deployer.prepare(project, identity, options);

    await refuseIfBlocked(store.blocks, options.client);
    const seeding = new Seeding(store.kv(id));
    // A seed that has not changed is left out, so keys that the program has deleted stay deleted.
    const record = await seeding
      .add(draft.record.seedHash === before.seedHash ? [] : draft.build.kvSeed)
      .then(() => this.#publish(draft, options.signal))
      .catch(async (error: unknown) => {
        await seeding.undo();
        throw error;
      });

    const version = versionOf(record);
    draft.keepAs(version);
    this.#announce('update', record);
    for (const event of draft.events) log.emit(id, event);
    const current = await registry.refresh(id);
    // Another node may have replaced it already.
    if (current.program.version !== version) runtime.releaseVersion(id, version);
    if (options.client !== before.client) await this.#endIfBlocked(id, options.client);
    await Promise.all([setAlarm(store.schedules, current.record), log.flush(id)]);
    const ofSeed = warnOfKeptValues(seeding.differing, draft.build.entry);
    return { record, warnings: [...draft.warnings, ...ofSeed] };
  }

  /** It tries again if another node's update came first, so the last to finish wins. */
  async #publish(draft: Draft, signal: AbortSignal): Promise<DeploymentRecord> {
    const { store, registry, limits } = this.#parts;
    for (;;) {
      const { record: previous } = await registry.refresh(draft.record.id);
      signal.throwIfAborted();
      const [next, content] = nextVersion(previous, draft, renewedExpiry(previous, limits));
      if (await store.deployments.update(previous, next, content)) return next;
    }
  }

  /** A block that came during the switch did not find the deployment listed under its new client. */
  async #endIfBlocked(id: string, client: string): Promise<void> {
    const { store, registry } = this.#parts;
    await refuseIfBlocked(store.blocks, client).catch(async (error: unknown) => {
      if (error instanceof ClocheError && error.code === 'BLOCKED')
        await registry.end(id).catch(ignore);
      throw error;
    });
  }

  #announce(kind: Change['kind'], record: DeploymentRecord): void {
    const { log, metrics } = this.#parts;
    const [version, expiresAt] = [versionOf(record), new Date(record.expiresAt).toISOString()];
    const what = kind === 'update' ? `Updated to version ${version}` : 'Extended';
    const message = `${what}. It lives until ${expiresAt.slice(0, 19).replace('T', ' ')} UTC.`;
    const change = { kind, version, expiresAt };
    log.emit(record.id, { type: 'log', level: 'info', message, change });
    metrics?.countChange(kind);
  }
}
