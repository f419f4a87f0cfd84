import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { DiskBudget } from '../disk-budget.ts';
import type { PackageStoreSettings } from '../packages/package-store.ts';
import { CacheRoom } from './cache-room.ts';
import type { FromChild, TaskReply, ToChild } from './child.ts';
import { type Crash, crashOfError, crashOfExit } from './crash.ts';
import type { Task } from './tasks.ts';

const CHILD = fileURLToPath(new URL('./child.ts', import.meta.url));

/**
 * oxc-parser's allocator would reserve 1 GiB at a time and never return it. That counts against the
 * memory cap even while it is unused. With no reserve, it maps what it needs.
 */
const ALLOCATOR = { MIMALLOC_ARENA_RESERVE: '0' };
/**
 * A process that holds more than this part of its cap after a task is not used again. One that has
 * loaded both clang and AssemblyScript holds about 0.6, and is worth keeping.
 */
const BLOATED = 0.7;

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
  #memoryGiB: number;
  #settle: ((reply: TaskReply) => void) | null = null;

  constructor(memoryGiB: number, settings: () => Promise<PackageStoreSettings>, disk: DiskBudget) {
    const { SystemRoot, NODE_COMPILE_CACHE } = process.env;
    this.#memoryGiB = memoryGiB;
    this.#child = spawn(...command(memoryGiB), {
      cwd: tmpdir(),
      env: { PATH: '/usr/bin:/bin', SystemRoot, NODE_COMPILE_CACHE, ...ALLOCATOR },
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      // Its own process group, so that the compilers it starts die with it.
      detached: process.platform !== 'win32',
      // Keeps it off the server's console, whose Ctrl+C would end a build that should finish.
      windowsHide: true,
    });
    const room = new CacheRoom(disk);
    this.#child.on('close', () => room.releaseAll());
    this.#child.on('message', (message: FromChild) => {
      if (message === 'needs-settings')
        void settings().then((found) => this.#send({ settings: found }));
      else if ('ticket' in message) {
        const answer = this.alive && room.answer(message);
        if (answer) this.#send(answer);
      } else this.#settle?.(message);
    });
    this.#child.on('error', (error) => this.kill(crashOfError(error)));
    this.#child.on('exit', (status, signal) => this.kill(crashOfExit(status, signal)));
  }

  run(task: Task): Promise<TaskReply> {
    return new Promise((resolve) => {
      this.#settle = resolve;
      this.#send({ task });
    });
  }

  /** Judged by the figure that the cap applies to. Only Linux has either. */
  isBloated(): boolean {
    try {
      const status = readFileSync(`/proc/${this.#child.pid}/status`, 'utf8');
      return Number(/^VmData:\s*(\d+) kB/m.exec(status)?.[1]) > BLOATED * this.#memoryGiB * 2 ** 20;
    } catch {
      return false;
    }
  }

  /** A process that could not be started has no channel. Its `error` event follows. */
  #send(message: ToChild): void {
    this.#child.send?.(message, (error) => error && this.kill(crashOfError(error)));
  }

  kill(cause: Crash = { crash: 'The build process was stopped', exhausted: false }): void {
    if (!this.alive) return;
    this.alive = false;
    this.#settle?.(cause);
    try {
      process.kill(-(this.#child.pid ?? NaN), 'SIGKILL');
    } catch {
      this.#child.kill('SIGKILL');
    }
  }
}
