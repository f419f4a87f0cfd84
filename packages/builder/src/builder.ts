import { ClocheError, type Limits, buildFailed, overLimit } from '@cloche/protocol';
import type { Build, BuildJob, Script } from './build.ts';
import { BuildProcess } from './process/build-process.ts';

const WARM_UP = `import { Hono } from 'hono';
const app = new Hono().get('/', (c) => c.json({ ok: true }));
await (await app.request('/')).json();
export default app;`;

/** Builds in other processes, one for each build under way. The caller bounds how many that is. */
export class Builder {
  #limits: Limits;
  #all = new Set<BuildProcess>();
  #idle: BuildProcess[] = [];

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  async build(job: BuildJob, signal?: AbortSignal): Promise<Build> {
    signal?.throwIfAborted();
    const child = this.#take();
    const deadline = AbortSignal.timeout(this.#limits.BUILD_MS);
    const kill = (): void => child.kill();
    const stop = AbortSignal.any(signal ? [signal, deadline] : [deadline]);
    stop.addEventListener('abort', kill);
    const reply = await child.run(job);
    stop.removeEventListener('abort', kill);

    if ('crash' in reply) {
      child.kill();
      this.#all.delete(child);
      signal?.throwIfAborted();
      const message = deadline.aborted
        ? overLimit(
            `The build was still running after ${this.#limits.BUILD_MS} ms`,
            this.#limits,
            'BUILD_MS',
          )
        : `The compiler stopped, as it does when a source is nested too deeply or needs too much memory (${reply.crash})`;
      throw buildFailed([{ file: [...job.files.keys()][0] ?? '', line: 1, column: 1, message }]);
    }
    this.#idle.push(child);
    if ('build' in reply) return reply.build;
    throw new ClocheError(reply.error.code, reply.error.message, {
      diagnostics: reply.error.diagnostics,
    });
  }

  /** Starts a compiler, and returns a small program built with it. The build limit does not apply. */
  async warmUp(): Promise<Script> {
    const child = this.#take();
    const reply = await child.run({ files: new Map([['index.ts', Buffer.from(WARM_UP)]]) });
    this.#idle.push(child);
    if ('build' in reply && reply.build.artifact) return reply.build.artifact;
    throw new Error(`The builder does not work: ${JSON.stringify(reply)}`);
  }

  close(): void {
    for (const child of this.#all) child.kill();
  }

  #take(): BuildProcess {
    for (let child = this.#idle.pop(); child; child = this.#idle.pop()) {
      if (child.alive) return child;
      this.#all.delete(child);
    }
    return this.#spawn();
  }

  #spawn(): BuildProcess {
    const child = new BuildProcess();
    this.#all.add(child);
    return child;
  }
}
