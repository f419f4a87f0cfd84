import { type ChildProcess, spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { BuildJob } from '../build.ts';
import type { BuildReply } from './child.ts';

const CHILD = fileURLToPath(new URL('child.ts', import.meta.url));
const MEMORY_KIB = 2 * 1024 * 1024;

/** On Linux the compilers get a memory cap, and give way to the threads that serve requests. */
function command(): [string, string[]] {
  if (process.platform !== 'linux') return [process.execPath, [CHILD]];
  const script = `ulimit -d ${MEMORY_KIB}; ulimit -c 0; exec nice -n 5 "$@"`;
  return ['/bin/sh', ['-c', script, 'sh', process.execPath, CHILD]];
}

/** A process for compilers, which can be killed whole. It gets none of the server's variables. */
export class BuildProcess {
  alive = true;
  #child: ChildProcess;
  #settle: ((reply: BuildReply) => void) | null = null;

  constructor() {
    this.#child = spawn(...command(), {
      cwd: tmpdir(),
      env: { PATH: '/usr/bin:/bin', SystemRoot: process.env.SystemRoot },
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      // Its own process group, so that the compilers it starts die with it.
      detached: process.platform !== 'win32',
    });
    this.#child.on('message', (reply: BuildReply) => this.#settle?.(reply));
    this.#child.on('error', () => this.kill()).on('exit', () => this.kill());
  }

  run(job: BuildJob): Promise<BuildReply> {
    return new Promise((resolve) => {
      this.#settle = resolve;
      this.#child.send(job, (error) => error && this.kill());
    });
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
