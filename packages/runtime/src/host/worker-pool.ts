import { WorkerHandle, type WorkerOptions } from './worker-handle.ts';

/** A worker, and the number of a task on it. */
export interface Assignment {
  worker: WorkerHandle;
  task: number;
}

/** A fixed number of workers. One that dies is replaced when the next task needs it. */
export class WorkerPool {
  readonly workers = new Set<WorkerHandle>();
  #size: number;
  #options: WorkerOptions;
  #lastTask = 0;

  constructor(size: number, options: WorkerOptions) {
    this.#size = size;
    this.#options = options;
    this.#fill();
  }

  /** Chooses the least busy worker. */
  assign(): Assignment {
    this.#fill();
    const worker = this.workers
      .values()
      .reduce((best, each) => (each.load < best.load ? each : best));
    this.#lastTask = (this.#lastTask % 0x7fff_ffff) + 1;
    return { worker, task: this.#lastTask };
  }

  forget(key: string): void {
    for (const worker of this.workers) worker.forget(key);
  }

  async close(): Promise<void> {
    this.#size = 0;
    await Promise.all([...this.workers].map((worker) => worker.thread.terminate()));
  }

  #fill(): void {
    while (this.workers.size < this.#size) {
      const worker = new WorkerHandle(this.#options, (error) => {
        this.workers.delete(worker);
        if (this.#size > 0)
          this.#options.onError(new Error('A guest worker stopped', { cause: error }));
      });
      this.workers.add(worker);
    }
  }
}
