import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { ClocheError, type Limits, type TypeFiles, buildFailed, overLimit } from '@cloche/protocol';
import type { ComponentJob } from './component/componentize.ts';
import { COMPILER_STOPPED, atStart } from './diagnostics.ts';
import type { Build, BuildJob, BuildSettings, Script } from './job.ts';
import { readNpmSettings } from './packages/npm-config.ts';
import type { PackageStoreSettings } from './packages/package-store.ts';
import { BuildProcess } from './process/build-process.ts';
import type { Task, TaskName, Tasks } from './process/tasks.ts';

const WARM_UP = `import { Hono } from 'hono';
const app = new Hono().get('/', (c) => c.json({ ok: true }));
await (await app.request('/')).json();
export default app;`;

/** jco needs over 2 GiB for any component. It compiles nothing of the user's. */
const MEMORY_GIB = { build: 2, component: 6 };

const SCRATCH = 'builds';

export interface BuilderOptions {
  limits: Limits;
  cacheFolder: string;
  /** By default, npm's own. */
  registry?: string;
  /** For the cause of a crash, which may name the server's paths. */
  onCrash(detail: string): void;
}

/** Works in other processes, one for each task under way. The caller bounds how many that is. */
export class Builder {
  #options: BuilderOptions;
  #all = new Set<BuildProcess>();
  #idle: BuildProcess[] = [];
  #packageStoreSettings: Promise<PackageStoreSettings> | undefined;

  constructor(options: BuilderOptions) {
    this.#options = options;
    rmSync(join(options.cacheFolder, SCRATCH), { recursive: true, force: true });
  }

  async build(job: BuildJob, signal?: AbortSignal): Promise<Build> {
    const settings = this.#newBuildSettings();
    try {
      return await this.#run('build', { ...job, ...settings }, signal, [...job.files.keys()][0]);
    } finally {
      // Here, since a build that is killed cannot tidy up.
      await rm(settings.scratch, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  types(name: string, range: string | undefined, signal?: AbortSignal): Promise<TypeFiles> {
    return this.#run('types', { name, range }, signal);
  }

  async component(job: ComponentJob, signal?: AbortSignal): Promise<void> {
    await this.#run('component', job, signal);
  }

  /** Starts a compiler, and returns a small program built with it. The build limit does not apply. */
  async warmUp(): Promise<Script> {
    const child = this.#take();
    const reply = await child.run({
      name: 'build',
      job: { files: new Map([['index.ts', Buffer.from(WARM_UP)]]), ...this.#newBuildSettings() },
    });
    this.#idle.push(child);
    const artifact = 'result' in reply && (reply.result as Build).artifact;
    if (artifact && artifact.kind === 'javascript') return artifact;
    throw new Error(`The builder does not work: ${JSON.stringify(reply)}`);
  }

  close(): void {
    for (const child of this.#all) child.kill();
  }

  async #run<Name extends TaskName>(
    name: Name,
    job: Tasks[Name]['job'],
    signal?: AbortSignal,
    file = '',
  ): Promise<Tasks[Name]['result']> {
    const { limits } = this.#options;
    signal?.throwIfAborted();
    const child = name === 'component' ? this.#spawn(MEMORY_GIB.component) : this.#take();
    const deadline = AbortSignal.timeout(limits.BUILD_MS);
    const kill = (): void => child.kill();
    const stop = AbortSignal.any(signal ? [signal, deadline] : [deadline]);
    stop.addEventListener('abort', kill);
    const reply = await child.run({ name, job } as Task);
    stop.removeEventListener('abort', kill);

    if ('crash' in reply || name === 'component') {
      child.kill();
      this.#all.delete(child);
    } else {
      this.#idle.push(child);
    }
    if ('crash' in reply) {
      signal?.throwIfAborted();
      if (!deadline.aborted) this.#options.onCrash(reply.crash);
      const message = deadline.aborted
        ? overLimit(`The build was still running after ${limits.BUILD_MS} ms`, limits, 'BUILD_MS')
        : COMPILER_STOPPED;
      throw buildFailed([atStart(file, message)]);
    }
    if ('result' in reply) return reply.result as Tasks[Name]['result'];
    throw new ClocheError(reply.error.code, reply.error.message, {
      diagnostics: reply.error.diagnostics,
    });
  }

  #newBuildSettings(): BuildSettings {
    const { limits, cacheFolder } = this.#options;
    return { limits, cacheFolder, scratch: join(cacheFolder, SCRATCH, randomUUID()) };
  }

  #take(): BuildProcess {
    for (let child = this.#idle.pop(); child; child = this.#idle.pop()) {
      if (child.alive) return child;
      this.#all.delete(child);
    }
    return this.#spawn(MEMORY_GIB.build);
  }

  #spawn(memoryGiB: number): BuildProcess {
    const { registry, cacheFolder } = this.#options;
    const child = new BuildProcess(
      memoryGiB,
      () =>
        (this.#packageStoreSettings ??= readNpmSettings(registry).then((npm) => ({
          ...npm,
          cacheFolder,
        }))),
    );
    this.#all.add(child);
    return child;
  }
}
