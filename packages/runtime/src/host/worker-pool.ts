import type { WorkerSetup } from '../worker/messages.ts';
import { WorkerHandle } from './worker-handle.ts';

/** A fixed number of workers. One that dies is replaced when the next run needs it. */
export class WorkerPool {
  readonly workers = new Set<WorkerHandle>();
  #size: number;
  #setup: Omit<WorkerSetup, 'pulse'>;
  #onError: (error: unknown) => void;
  #lastRun = 0;

  constructor(size: number, setup: Omit<WorkerSetup, 'pulse'>, onError: (error: unknown) => void) {
    this.#size = size;
    this.#setup = setup;
    this.#onError = onError;
    this.#fill();
  }

  /** The least busy worker, and a number for a run on it. */
  assign(): { worker: WorkerHandle; run: number } {
    this.#fill();
    const worker = this.workers
      .values()
      .reduce((best, each) => (each.load < best.load ? each : best));
    this.#lastRun = (this.#lastRun % 0x7fff_ffff) + 1;
    return { worker, run: this.#lastRun };
  }

  forget(programId: string): void {
    for (const worker of this.workers) worker.forget(programId);
  }

  async close(): Promise<void> {
    this.#size = 0;
    await Promise.all([...this.workers].map((worker) => worker.thread.terminate()));
  }

  #fill(): void {
    while (this.workers.size < this.#size) {
      const worker = new WorkerHandle(this.#setup, (error) => {
        this.workers.delete(worker);
        if (this.#size > 0) this.#onError(new Error('A guest worker stopped', { cause: error }));
      });
      this.workers.add(worker);
    }
  }
}
