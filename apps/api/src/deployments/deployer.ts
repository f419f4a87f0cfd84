import {
  type Build,
  type Builder,
  type CheckedProject,
  type Files,
  languageOf,
} from '@cloche/builder';
import { ignore } from '@cloche/common/ignore';
import {
  type BuildStage,
  type Diagnostic,
  type Limits,
  type NewEvent,
  publicEnvOf,
} from '@cloche/protocol';
import type { Declared, Draw, LoadedDraft, Runtime } from '@cloche/runtime';
import type { Metrics } from '../observe/metrics.ts';
import { expired, tooManyDeployments } from '../store/refusals.ts';
import type { DeploymentContent, DeploymentRecord, Store } from '../store/store.ts';
import { refuseIfBlocked } from './blocks.ts';
import { assetsOf, describeAsset } from './build-assets.ts';
import { BuildQueue } from './build-queue.ts';
import { nextAlarm, planSchedules } from './cron/plan.ts';
import type { EventLog } from './event-log.ts';
import { Seeding, hashSeed } from './kv-seed.ts';
import { warnOfSharedRandomness } from './randomness/warning.ts';
import type { Registry } from './registry.ts';
import { hashToken, newDeploymentId, newToken } from './secrets.ts';
import { placeOf, toBuildFailure } from './top-level-faults.ts';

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

export interface BuildOptions {
  client: string;
  signal: AbortSignal;
  onStage: (stage: BuildStage) => void;
  /** About the request itself. They are shown at the start of the entry file. */
  requestWarnings?: string[];
}

export interface DeployOptions extends BuildOptions {
  /** These two are for a client that has to know them before the build. */
  id?: string;
  token?: string;
}

/** A project that has been built and started, and is not stored yet. Its record has no times. */
export interface Draft extends LoadedDraft {
  record: DeploymentRecord;
  content: DeploymentContent;
  build: Build;
  /** What its top-level code logged, which has no log to go to yet. */
  events: NewEvent[];
  warnings: Diagnostic[];
}

export interface Deployed {
  record: DeploymentRecord;
  token: string;
  warnings: Diagnostic[];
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
    const { id = newDeploymentId(), token = newToken(), client } = options;
    const { runtime, store, log, limits, metrics } = this.#parts;
    options.onStage('queued');
    using draft = await this.prepare(project, { id, tokenHash: hashToken(token) }, options);
    const createdAt = Date.now();
    const expiresAt = createdAt + limits.LIFETIME_SECONDS * 1000;
    const record = { ...draft.record, createdAt, expiresAt };
    try {
      await store.deployments.create(record, draft.content);
      draft.keepAs(1);
      await this.#finish(record, client, draft);
      for (const event of draft.events) log.emit(id, event);
      await log.flush(id);
      metrics?.countChange('deploy');
      return { record, token, warnings: draft.warnings };
    } catch (error) {
      runtime.release(id, expired());
      throw error;
    }
  }

  /** Does all that the project itself can make fail, and stores nothing. */
  async prepare(
    project: CheckedProject,
    identity: Pick<DeploymentRecord, 'id' | 'tokenHash' | 'formerSecrets'>,
    { client, signal, onStage, requestWarnings = [] }: BuildOptions,
  ): Promise<Draft> {
    const build = await this.#queue.run(client, signal, () => {
      onStage('building');
      return this.#build(project, signal);
    });

    const assets = assetsOf(project.files, build);
    const record: DeploymentRecord = {
      ...identity,
      language: build.language,
      createdAt: 0,
      expiresAt: 0,
      env: project.env,
      site: build.site,
      client,
      hasProgram: build.artifact !== null,
      assets: await Promise.all([...assets].map(describeAsset)),
      seedHash: hashSeed(build.kvSeed),
    };
    onStage('starting');
    const { events, draws, declared, loaded } = await this.#runTopLevel(
      record,
      build,
      project.files,
      client,
    );
    using undo = new DisposableStack();
    undo.use(loaded);
    const { artifact, entry } = build;
    const ofDraws =
      artifact?.kind === 'javascript'
        ? await warnOfSharedRandomness(draws, artifact, project.files, entry)
        : [];
    const plan = planSchedules(build, declared, (stack) => placeOf(stack, project.files, build));
    signal.throwIfAborted();
    onStage('publishing');
    const start = { file: entry, line: 1, column: 1 };
    const ofRequest = requestWarnings.map((message) => ({ ...start, message }));
    const ofProject = [...(project.warnings ?? []), ...build.warnings];
    const held = undo.move();
    return {
      record: { ...record, schedules: plan.schedules },
      content: { artifact, assets },
      build,
      events,
      warnings: [...ofRequest, ...ofProject, ...ofDraws, ...plan.warnings],
      keepAs: (version) => loaded?.keepAs(version),
      [Symbol.dispose]: () => held.dispose(),
    };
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
  async #finish(record: DeploymentRecord, client: string, { build }: Draft): Promise<void> {
    const { store, registry } = this.#parts;
    const { id, schedules, createdAt } = record;
    try {
      // Now that it is listed, a block either finds it there or is found here.
      await refuseIfBlocked(store.blocks, client);
      await new Seeding(store.kv(id)).add(build.kvSeed);
      if (schedules) await store.schedules.move(id, null, nextAlarm(record, createdAt));
    } catch (error) {
      await registry.end(id).catch(ignore);
      throw error;
    }
  }

  async #runTopLevel(
    record: DeploymentRecord,
    build: Build,
    files: Files,
    client: string,
  ): Promise<{ events: NewEvent[]; draws: Draw[]; declared?: Declared; loaded?: LoadedDraft }> {
    const events: NewEvent[] = [];
    const draws: Draw[] = [];
    const { artifact } = build;
    if (!artifact) return { events, draws };
    let declared: Declared | undefined;
    const { runtime, registry } = this.#parts;
    const program = {
      ...registry.assemble(record).program,
      artifact: () => Promise.resolve(artifact),
      emit: (event: NewEvent): void => void events.push(event),
      onDraws: (made: Draw[]): void => void draws.push(...made),
      onSchedules: (made: Declared): void => void (declared = made),
    };
    const loaded = await runtime.load(program, client).catch((fault: unknown) => {
      throw toBuildFailure(fault, files, build);
    });
    return { events, draws, declared, loaded };
  }
}
