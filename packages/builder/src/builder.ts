import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { ignore } from '@cloche/common/ignore';
import {
  ClocheError,
  type Limits,
  type TypeFiles,
  buildFailed,
  overLimit,
} from '@cloche/protocol/plain';
import { scratchBytes as clangScratchBytes } from './c/bounds.ts';
import { type ClangChoice, chooseClang } from './c/find-clang.ts';
import type { ComponentJob } from './component/componentize.ts';
import { COMPILER_STOPPED, atStart } from './diagnostics.ts';
import { DiskBudget, type Release, SCRATCH } from './disk-budget.ts';
import type { Build, BuildJob, BuildSettings, Script, SystemClang } from './job.ts';
import { languageOf } from './languages.ts';
import { type NpmSettings, readNpmSettings } from './packages/npm-config.ts';
import { ProcessPool } from './process/pool.ts';
import type { Task, TaskName, Tasks } from './process/tasks.ts';
import { scratchBytes as rustScratchBytes } from './rust/scratch.ts';

const WARM_UP = `import { Hono } from 'hono';
const app = new Hono().get('/', (c) => c.json({ ok: true }));
await (await app.request('/')).json();
export default app;`;

/** Where JSR serves its packages in npm's form. */
const PUBLIC_JSR = 'https://npm.jsr.io';

const SERVER_FAULT =
  "The server's build process failed. This is not a mistake in your project. Try again, or tell the operator, whose log has the cause.";

export interface BuilderOptions {
  limits: Limits;
  cacheFolder: string;
  /** By default, one of its own. */
  disk?: DiskBudget;
  /** By default, npm's own. */
  registry?: string;
  /** By default, `registry`. Without that too, JSR's own. */
  jsrRegistry?: string;
  /** By default, the newest that works here. It is looked for when it is first needed. */
  clang?: ClangChoice;
  /** For the cause of a crash, which may name the server's paths. */
  onCrash(detail: string): void;
}

/** Works in other processes, one for each task under way. The caller bounds how many that is. */
export class Builder {
  readonly disk: DiskBudget;
  #options: BuilderOptions;
  #pool: ProcessPool;
  #clang: Promise<ClangChoice> | undefined;

  constructor(options: BuilderOptions) {
    const { registry, cacheFolder } = options;
    let npm: Promise<NpmSettings> | undefined;
    this.#options = options;
    this.disk = options.disk ?? new DiskBudget(cacheFolder, options.limits);
    this.#pool = new ProcessPool(
      async () => ({
        ...(await (npm ??= readNpmSettings(registry))),
        jsrRegistry: options.jsrRegistry ?? registry ?? PUBLIC_JSR,
        cacheFolder,
      }),
      this.disk,
    );
    rmSync(join(cacheFolder, SCRATCH), { recursive: true, force: true });
    this.disk.trim();
  }

  async build(job: BuildJob, signal?: AbortSignal): Promise<Build> {
    const { release, clang } = await this.#reserveScratch(job);
    const scratches: string[] = [];
    const makeJob = (): BuildJob & BuildSettings => {
      // The room is for one attempt.
      for (const scratch of scratches)
        rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
      const settings = this.#newBuildSettings();
      scratches.push(settings.scratch);
      return { ...job, ...settings, clang };
    };
    try {
      return await this.#run('build', makeJob, signal, [...job.files.keys()][0]);
    } finally {
      // Here, since a build that is killed cannot tidy up.
      for (const scratch of scratches)
        await rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch(ignore);
      release();
    }
  }

  async clang(): Promise<ClangChoice> {
    return this.#options.clang ?? (this.#clang ??= chooseClang());
  }

  types(job: Tasks['types']['job'], signal?: AbortSignal): Promise<TypeFiles> {
    return this.#run('types', () => job, signal);
  }

  async component(job: ComponentJob, signal?: AbortSignal): Promise<void> {
    await this.#run('component', () => job, signal);
  }

  /** Starts a compiler, and returns a small program built with it. The build limit does not apply. */
  async warmUp(): Promise<Script> {
    const reply = await this.#pool.run(() => ({
      name: 'build',
      job: { files: new Map([['index.ts', Buffer.from(WARM_UP)]]), ...this.#newBuildSettings() },
    }));
    const artifact = 'result' in reply && (reply.result as Build).artifact;
    if (artifact && artifact.kind === 'javascript') return artifact;
    throw new Error(`The builder does not work: ${JSON.stringify(reply)}`);
  }

  close(): void {
    this.#pool.close();
  }

  async #run<Name extends TaskName>(
    name: Name,
    makeJob: () => Tasks[Name]['job'],
    signal?: AbortSignal,
    file = '',
  ): Promise<Tasks[Name]['result']> {
    const { limits } = this.#options;
    signal?.throwIfAborted();
    const deadline = AbortSignal.timeout(limits.BUILD_MS);
    const stop = AbortSignal.any(signal ? [signal, deadline] : [deadline]);
    const reply = await this.#pool.run(() => ({ name, job: makeJob() }) as Task, stop);

    if ('result' in reply) return reply.result as Tasks[Name]['result'];
    if ('error' in reply) {
      const { code, message, diagnostics } = reply.error;
      throw new ClocheError(code, message, { diagnostics });
    }
    signal?.throwIfAborted();
    if (deadline.aborted) {
      const seen = `The build was still running after ${limits.BUILD_MS} ms`;
      throw buildFailed([atStart(file, overLimit(seen, limits, 'BUILD_MS'))]);
    }
    this.#options.onCrash(reply.crash);
    if (reply.exhausted && name === 'build') throw buildFailed([atStart(file, COMPILER_STOPPED)]);
    throw new ClocheError('INTERNAL', SERVER_FAULT);
  }

  /** Only jailed compilers need the disk. Where it has no room, C is compiled in memory. */
  async #reserveScratch(job: BuildJob): Promise<{ release: Release; clang?: SystemClang }> {
    const { limits } = this.#options;
    const language = job.language ?? languageOf(job.files);
    if (language === 'rust')
      return { release: this.disk.reserve(rustScratchBytes(job.files, limits)) };
    const clang = language === 'c' ? (await this.clang()).system : undefined;
    if (!clang) return { release: ignore };
    const bytes = clangScratchBytes(job.files, limits);
    // The other half is left for what programs store meanwhile.
    return bytes <= this.disk.room / 2
      ? { release: this.disk.reserve(bytes), clang }
      : { release: ignore };
  }

  #newBuildSettings(): BuildSettings {
    const { limits, cacheFolder } = this.#options;
    return { limits, cacheFolder, scratch: join(cacheFolder, SCRATCH, randomUUID()) };
  }
}
