import { Worker } from 'node:worker_threads';
import { Roster } from '@cloche/common/roster';
import type {
  Fault,
  FromWorker,
  LoadedProgram,
  ToWorker,
  WorkerSetup,
} from '../worker/messages.ts';
import { Pulse } from '../worker/pulse.ts';
import { watchPulse } from './watchdog.ts';

/** A worker's own objects are few and short-lived, yet under load V8 would keep adding room for them. */
const YOUNG_HEAP_MB = 12;

export interface WorkerOptions {
  setup: Omit<WorkerSetup, 'pulse'>;
  /** How long a worker may be silent before it is ended. */
  stuckMs: number;
  onError(error: unknown): void;
}

export type TaskListener = (message: Exclude<FromWorker, { type: 'error' }>) => void;

/** The main thread's side of one worker. */
export class WorkerHandle {
  readonly thread: Worker;
  readonly pulse = new Pulse();
  #options: WorkerOptions;
  #tasks = new Roster<TaskListener>();
  #programs = new Map<string, LoadedProgram>();
  #outbox: ToWorker[] = [];
  #stuckTask = 0;

  constructor(options: WorkerOptions, onExit: (error: unknown) => void) {
    this.#options = options;
    this.thread = new Worker(new URL('../worker/main.ts', import.meta.url), {
      name: 'cloche-guests',
      workerData: { ...options.setup, pulse: this.pulse.buffer },
      env: { NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE ?? '' },
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    const stopWatching = watchPulse(this.pulse, options.stuckMs, () => {
      this.#stuckTask = this.pulse.get('runningTask');
      void this.thread.terminate();
    });
    let failure: unknown;
    this.thread.on('message', (messages: FromWorker[]) =>
      messages.forEach((each) => this.#receive(each)),
    );
    this.thread.on('error', (error) => (failure = error));
    this.thread.on('exit', () => {
      stopWatching();
      onExit(failure);
      for (const task of this.#tasks.ids()) {
        this.#receive({ type: 'ended', task, cpuMs: 0, fault: this.#faultOnExit(task) });
      }
    });
  }

  get load(): number {
    return this.#tasks.size;
  }

  /** The listener's last message is always `ended`, even if the worker dies. */
  listen(task: number, listener: TaskListener): void {
    this.#tasks.add(task, listener);
  }

  post(message: ToWorker): void {
    if (this.#outbox.push(message) > 1) return;
    // All that one pass of the event loop brings goes in one message.
    setImmediate(() => this.thread.postMessage(this.#outbox.splice(0)));
  }

  keep(key: string, program: LoadedProgram): void {
    if (this.#programs.get(key) === program) return;
    this.forget(key);
    this.#programs.set(key, program);
    this.post({ type: 'keep', key, program });
  }

  forget(key: string): void {
    if (this.#programs.delete(key)) this.post({ type: 'forget', key });
  }

  #receive(message: FromWorker): void {
    if (message.type === 'error') return this.#options.onError(message.error);
    const listener = this.#tasks.get(message.task);
    if (message.type === 'ended') this.#tasks.delete(message.task);
    listener?.(message);
  }

  #faultOnExit(task: number): Fault {
    return task === this.#stuckTask
      ? {
          code: 'CPU_LIMIT',
          message: 'The program could not be paused and was stopped (CLOCHE_LIMIT_CPU_MS)',
          stack: '',
        }
      : {
          code: 'OVERLOADED',
          message: 'The worker that ran this request has stopped. Try again.',
          stack: '',
        };
  }
}
