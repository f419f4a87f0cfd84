import { type ChildProcess, spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { PackageStoreSettings } from '../packages/package-store.ts';
import type { FromChild, TaskReply, ToChild } from './child.ts';
import type { Task } from './tasks.ts';

const CHILD = fileURLToPath(new URL('./child.ts', import.meta.url));

/** On Linux the compilers get a memory cap, and give way to the threads that serve requests. */
function command(memoryGiB: number): [string, string[]] {
  if (process.platform !== 'linux') return [process.execPath, [CHILD]];
  const script = `ulimit -d ${memoryGiB * 1024 * 1024}; ulimit -c 0; exec nice -n 5 "$@"`;
  return ['/bin/sh', ['-c', script, 'sh', process.execPath, CHILD]];
}

/** A process for compilers, which can be killed whole. It gets none of the server's settings. */
export class BuildProcess {
  alive = true;
  #child: ChildProcess;
  #settle: ((reply: TaskReply) => void) | null = null;

  constructor(memoryGiB: number, settings: () => Promise<PackageStoreSettings>) {
    const { SystemRoot, NODE_COMPILE_CACHE } = process.env;
    this.#child = spawn(...command(memoryGiB), {
      cwd: tmpdir(),
      env: { PATH: '/usr/bin:/bin', SystemRoot, NODE_COMPILE_CACHE },
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      // Its own process group, so that the compilers it starts die with it.
      detached: process.platform !== 'win32',
    });
    this.#child.on('message', (message: FromChild) => {
      if (message === 'needs-settings')
        void settings().then((found) => this.#send({ settings: found }));
      else this.#settle?.(message);
    });
    this.#child.on('error', () => this.kill()).on('exit', () => this.kill());
  }

  run(task: Task): Promise<TaskReply> {
    return new Promise((resolve) => {
      this.#settle = resolve;
      this.#send({ task });
    });
  }

  #send(message: ToChild): void {
    this.#child.send(message, (error) => error && this.kill());
  }

  kill(): void {
    if (!this.alive) return;
    this.alive = false;
    this.#settle?.({ crash: 'The build process ended' });
    try {
      process.kill(-(this.#child.pid ?? NaN), 'SIGKILL');
    } catch {
      this.#child.kill('SIGKILL');
    }
  }
}
