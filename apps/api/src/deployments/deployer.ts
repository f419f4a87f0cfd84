import { subtle } from 'node:crypto';
import {
  type Build,
  type Builder,
  type CheckedProject,
  type Files,
  languageOf,
} from '@cloche/builder';
import { ignore } from '@cloche/common/ignore';
import {
  ASSETS_FOLDER,
  type BuildStage,
  type Diagnostic,
  type Limits,
  type NewEvent,
  SITE_RULES_FILE,
  publicEnvOf,
} from '@cloche/protocol';
import type { Declared, Draw, Runtime } from '@cloche/runtime';
import type { Metrics } from '../observe/metrics.ts';
import { expired, tooManyDeployments } from '../store/refusals.ts';
import type { AssetInfo, DeploymentRecord, Store } from '../store/store.ts';
import { refuseIfBlocked } from './blocks.ts';
import { BuildQueue } from './build-queue.ts';
import { nextAlarm, planSchedules } from './cron/plan.ts';
import type { EventLog } from './event-log.ts';
import { warnOfSharedRandomness } from './randomness/warning.ts';
import type { Registry } from './registry.ts';
import { hashToken, newDeploymentId, newToken } from './secrets.ts';
import { placeOf, toBuildFailure } from './top-level-faults.ts';

const SEEDED_AT_ONCE = 500;

export interface DeployerParts {
  limits: Limits;
  buildSlots: number;
  builder: Builder;
  runtime: Runtime;
  store: Store;
  registry: Registry;
  log: EventLog;
  metrics?: Metrics;
}

export interface DeployOptions {
  /** These two are for a client that has to know them before the build. */
  id?: string;
  token?: string;
  client: string;
  signal: AbortSignal;
  onStage: (stage: BuildStage) => void;
  /** About the request itself. They are shown at the start of the entry file. */
  requestWarnings?: string[];
}

export interface Deployed {
  record: DeploymentRecord;
  token: string;
  warnings: Diagnostic[];
}

function assetsOf(files: Files, { assets: named }: Build): Files {
  if (named)
    return new Map(
      named.map(([path, file]) => [path, typeof file === 'string' ? files.get(file)! : file]),
    );
  const assets = [...files].filter(
    ([path]) => path.startsWith(ASSETS_FOLDER) && path !== SITE_RULES_FILE,
  );
  return new Map(assets.map(([path, bytes]) => [path.slice(ASSETS_FOLDER.length), bytes]));
}

async function describeAsset([path, bytes]: [string, Uint8Array]): Promise<AssetInfo> {
  const digest = await subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>);
  return { path, size: bytes.length, hash: Buffer.from(digest, 0, 16).toString('base64url') };
}

/** Takes a project through build, top-level code and storage. Nothing is kept of one that fails. */
export class Deployer {
  #parts: DeployerParts;
  #queue: BuildQueue;

  constructor(parts: DeployerParts) {
    this.#parts = parts;
    this.#queue = new BuildQueue(parts.buildSlots);
  }

  /**
   * Builds and runs a small program on every worker. It shows that deploys work before the server
   * says so, and spares the first user the engine's lazy compilation.
   */
  async warmUp(): Promise<void> {
    await this.#parts.runtime.warmUp(await this.#parts.builder.warmUp());
  }

  get waitingBuilds(): number {
    return this.#queue.waiting;
  }

  /** An early refusal, which spares a build. The store has the last word. */
  async checkRoom(): Promise<void> {
    const { store, limits, builder } = this.#parts;
    builder.disk.checkRoom();
    const live = await store.deployments.countLive();
    if (live >= limits.LIVE_DEPLOYMENTS) throw tooManyDeployments(live, limits);
  }

  async deploy(project: CheckedProject, options: DeployOptions): Promise<Deployed> {
    const { id = newDeploymentId(), token = newToken(), client, signal, onStage } = options;
    const { runtime, store, log, limits } = this.#parts;
    onStage('queued');
    const build = await this.#queue.run(client, signal, () => {
      onStage('building');
      return this.#build(project, signal);
    });

    const assets = assetsOf(project.files, build);
    const record: DeploymentRecord = {
      id,
      tokenHash: hashToken(token),
      language: build.language,
      createdAt: 0,
      expiresAt: 0,
      env: project.env,
      site: build.site,
      client,
      hasProgram: build.artifact !== null,
      assets: await Promise.all([...assets].map(describeAsset)),
    };
    try {
      onStage('starting');
      const { events, warnings, declared } = await this.#runTopLevel(
        record,
        build,
        project.files,
        client,
      );
      const plan = planSchedules(build, declared, (stack) => placeOf(stack, project.files, build));
      record.schedules = plan.schedules;
      signal.throwIfAborted();
      onStage('publishing');
      record.createdAt = Date.now();
      record.expiresAt = record.createdAt + limits.LIFETIME_SECONDS * 1000;
      await store.deployments.create(record, { artifact: build.artifact, assets });
      await this.#finish(record, client, build);
      for (const event of events) log.emit(record.id, event);
      await log.flush(record.id);
      warnings.push(...plan.warnings);
      const start = { file: build.entry, line: 1, column: 1 };
      const ofRequest = (options.requestWarnings ?? []).map((message) => ({ ...start, message }));
      return {
        record,
        token,
        warnings: [...ofRequest, ...(project.warnings ?? []), ...build.warnings, ...warnings],
      };
    } catch (error) {
      runtime.release(record.id, expired());
      throw error;
    }
  }

  async #build({ files, language, env }: CheckedProject, signal: AbortSignal): Promise<Build> {
    const { builder, metrics } = this.#parts;
    const startedAt = performance.now();
    let build: Build | undefined;
    try {
      const job = { files, language, envNames: Object.keys(env), publicEnv: publicEnvOf(env) };
      return (build = await builder.build(job, signal));
    } finally {
      const used = build?.language ?? language ?? languageOf(files);
      metrics?.countBuild(used, build ? 'built' : 'failed', performance.now() - startedAt);
    }
  }

  /** Seeds its KV store and sets its alarm. Nobody knows the deployment's name yet, so nobody sees it half filled. */
  async #finish(record: DeploymentRecord, client: string, { kvSeed = [] }: Build): Promise<void> {
    const { store, registry } = this.#parts;
    const { id, schedules, createdAt } = record;
    const kv = store.kv(id);
    try {
      // Now that it is listed, a block either finds it there or is found here.
      await refuseIfBlocked(store.blocks, client);
      for (let at = 0; at < kvSeed.length; at += SEEDED_AT_ONCE) {
        const batch = kvSeed.slice(at, at + SEEDED_AT_ONCE);
        await Promise.all(
          batch.map(({ key, value, metadata }) => kv.put(key, value, { metadata })),
        );
      }
      if (schedules) await store.schedules.move(id, null, nextAlarm(record, createdAt));
    } catch (error) {
      await registry.end(id).catch(ignore);
      throw error;
    }
  }

  /** Returns its warnings and what it logged, which has no log to go to yet. */
  async #runTopLevel(
    record: DeploymentRecord,
    build: Build,
    files: Files,
    client: string,
  ): Promise<{ events: NewEvent[]; warnings: Diagnostic[]; declared?: Declared }> {
    const events: NewEvent[] = [];
    const { artifact, entry } = build;
    if (!artifact) return { events, warnings: [] };
    const draws: Draw[] = [];
    let declared: Declared | undefined;
    const { runtime, registry } = this.#parts;
    const draft = {
      ...registry.assemble(record).program,
      artifact: () => Promise.resolve(artifact),
      emit: (event: NewEvent): void => void events.push(event),
      onDraws: (made: Draw[]): void => void draws.push(...made),
      onSchedules: (made: Declared): void => void (declared = made),
    };
    await runtime.load(draft, client).catch((fault: unknown) => {
      throw toBuildFailure(fault, files, build);
    });
    if (artifact.kind !== 'javascript') return { events, warnings: [] };
    return {
      events,
      declared,
      warnings: await warnOfSharedRandomness(draws, artifact, files, entry),
    };
  }
}
