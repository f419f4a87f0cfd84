// Work on Node's thread pool cannot be stopped, so each worker lets only a little of it run at once.
import { RoundRobin } from '@cloche/common/round-robin';

/** One operation at a time, with deployments taking turns. */
class Lane {
  #queue = new RoundRobin<() => Promise<void>>();
  #busy = false;

  run<Result>(account: string, job: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#queue.add(account, () => job().then(resolve, reject));
      if (!this.#busy) void this.#drain();
    });
  }

  async #drain(): Promise<void> {
    this.#busy = true;
    for (let job = this.#queue.take(); job; job = this.#queue.take()) await job();
    this.#busy = false;
  }
}

export const lanes = { quick: new Lane(), slow: new Lane() };
