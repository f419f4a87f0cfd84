import type { DiskBudget } from '../disk-budget.ts';
import type { PackageStoreSettings } from '../packages/package-store.ts';
import { BuildProcess } from './build-process.ts';
import type { TaskReply } from './child.ts';
import type { Task } from './tasks.ts';

/** jco needs over 2 GiB for any component. It compiles nothing of the user's. */
const MEMORY_GIB = { build: 2, component: 6 };

/**
 * Runs each task in a build process. A process is used again, since starting one and loading its
 * compilers is slow. What it did before must not decide a result, so a task that brings a used
 * process down is run again in a fresh one.
 */
export class ProcessPool {
  #settings: () => Promise<PackageStoreSettings>;
  #disk: DiskBudget;
  #all = new Set<BuildProcess>();
  #idle: BuildProcess[] = [];
  #closed = false;

  constructor(settings: () => Promise<PackageStoreSettings>, disk: DiskBudget) {
    this.#disk = disk;
    this.#settings = settings;
  }

  /** Makes the task anew for each attempt. A crash in the reply is that of a fresh process. */
  async run(makeTask: () => Task, stop?: AbortSignal): Promise<TaskReply> {
    const task = makeTask();
    const used = task.name === 'component' ? undefined : this.#takeIdle();
    const reply = await this.#attempt(task, used, stop);
    if (!('crash' in reply) || stop?.aborted || this.#closed) return reply;
    return reply.exhausted && !used ? reply : this.#attempt(makeTask(), undefined, stop);
  }

  close(): void {
    this.#closed = true;
    for (const child of this.#all) child.kill();
  }

  async #attempt(task: Task, used?: BuildProcess, stop?: AbortSignal): Promise<TaskReply> {
    const once = task.name === 'component';
    const child =
      used ??
      new BuildProcess(once ? MEMORY_GIB.component : MEMORY_GIB.build, this.#settings, this.#disk);
    const kill = (): void => child.kill();
    this.#all.add(child);
    stop?.addEventListener('abort', kill);
    const reply = await child.run(task);
    stop?.removeEventListener('abort', kill);

    if ('crash' in reply || once || child.isBloated()) {
      child.kill();
      this.#all.delete(child);
    } else {
      this.#idle.push(child);
    }
    return reply;
  }

  #takeIdle(): BuildProcess | undefined {
    for (let child = this.#idle.pop(); child; child = this.#idle.pop()) {
      if (child.alive) return child;
      this.#all.delete(child);
    }
    return undefined;
  }
}
