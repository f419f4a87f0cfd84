import { Worker } from 'node:worker_threads';
import {
  type Fault,
  type FromWorker,
  type LoadedProgram,
  PULSE,
  type ToWorker,
  type WorkerSetup,
} from '../worker/messages.ts';

const WATCH_MS = 1000;
/** Metering pauses a guest every few milliseconds, so this many silent checks mean a stuck thread. */
const MAX_SILENT_CHECKS = 15;

export type RunListener = (message: FromWorker) => void;

/** The main thread's side of one worker. */
export class WorkerHandle {
  readonly thread: Worker;
  #runs = new Map<number, RunListener>();
  #programs = new Set<string>();
  #outbox: ToWorker[] = [];
  #pulse = new Int32Array(new SharedArrayBuffer(Object.keys(PULSE).length * 4));
  #stuckRun = 0;

  constructor(setup: Omit<WorkerSetup, 'pulse'>, onExit: (error: unknown) => void) {
    this.thread = new Worker(new URL('../worker/main.ts', import.meta.url), {
      name: 'cloche-guests',
      workerData: { ...setup, pulse: this.#pulse },
      env: { NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE ?? '' },
      execArgv: [],
    });
    const watchdog = this.#watch();
    let failure: unknown;
    this.thread.on('message', (messages: FromWorker[]) =>
      messages.forEach((each) => this.#receive(each)),
    );
    this.thread.on('error', (error) => (failure = error));
    this.thread.on('exit', () => {
      clearInterval(watchdog);
      onExit(failure);
      for (const run of this.#runs.keys()) {
        this.#receive({ type: 'ended', run, cpuMs: 0, fault: this.#faultOnExit(run) });
      }
    });
  }

  get load(): number {
    return this.#runs.size;
  }

  get idleInstances(): number {
    return Atomics.load(this.#pulse, PULSE.idleInstances);
  }

  /** The listener's last message is always `ended`, even if the worker dies. */
  listen(run: number, listener: RunListener): void {
    this.#runs.set(run, listener);
  }

  post(message: ToWorker): void {
    if (this.#outbox.push(message) > 1) return;
    // All that one pass of the event loop brings goes in one message.
    setImmediate(() => this.thread.postMessage(this.#outbox.splice(0)));
  }

  keep(program: LoadedProgram): void {
    if (this.#programs.has(program.id)) return;
    this.#programs.add(program.id);
    this.post({ type: 'keep', program });
  }

  forget(programId: string): void {
    if (this.#programs.delete(programId)) this.post({ type: 'forget', programId });
  }

  #receive(message: FromWorker): void {
    const listener = this.#runs.get(message.run);
    if (message.type === 'ended') this.#runs.delete(message.run);
    listener?.(message);
  }

  #faultOnExit(run: number): Fault {
    return run === this.#stuckRun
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

  #watch(): NodeJS.Timeout {
    let lastBeats = 0;
    let silent = 0;
    return setInterval(() => {
      const beats = Atomics.load(this.#pulse, PULSE.beats);
      silent = beats === lastBeats ? silent + 1 : 0;
      lastBeats = beats;
      if (silent < MAX_SILENT_CHECKS) return;
      this.#stuckRun = Atomics.load(this.#pulse, PULSE.runningNow);
      void this.thread.terminate();
    }, WATCH_MS).unref();
  }
}
