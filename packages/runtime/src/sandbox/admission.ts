import { MemoryBudget } from '@cloche/common/memory-budget';
import { RoundRobin } from '@cloche/common/round-robin';
import { ClocheError } from '@cloche/protocol';

const MAX_WAIT_MS = 5000;
const MAX_WAITING = 4096;

interface Waiter {
  bytes: number;
  grant(): void;
}

export type Release = () => void;

function overloaded(): ClocheError {
  return new ClocheError(
    'OVERLOADED',
    'The server has no memory free for another instance (CLOCHE_INSTANCE_MEMORY_MB)',
  );
}

/** Decides when a run may have an instance. While memory is short, deployments take turns. */
export class Admission {
  #budget: MemoryBudget;
  #queue = new RoundRobin<Waiter>();
  #waiting = 0;

  constructor(bytes: number) {
    this.#budget = new MemoryBudget(bytes);
  }

  get waiting(): number {
    return this.#waiting;
  }

  get takenBytes(): number {
    return this.#budget.takenBytes;
  }

  /** Takes memory now or not at all. */
  tryTake(owner: string, bytes: number): Release | undefined {
    return this.#budget.tryTake(owner, bytes) ? this.#releaser(owner, bytes) : undefined;
  }

  async take(owner: string, bytes: number, signal?: AbortSignal): Promise<Release> {
    signal?.throwIfAborted();
    const immediate = this.tryTake(owner, bytes);
    if (immediate) return immediate;
    if (this.#waiting >= MAX_WAITING) throw overloaded();

    const { promise, resolve, reject } = Promise.withResolvers<Release>();
    const waiter = { bytes, grant: (): void => resolve(this.#releaser(owner, bytes)) };
    const giveUp = (): void => {
      this.#queue.remove(owner, waiter);
      reject(overloaded());
    };
    const timer = setTimeout(giveUp, MAX_WAIT_MS);
    signal?.addEventListener('abort', giveUp);
    this.#queue.add(owner, waiter);
    this.#waiting++;
    try {
      return await promise;
    } finally {
      this.#waiting--;
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
    }
  }

  #releaser(owner: string, bytes: number): Release {
    return () => {
      this.#budget.giveBack(owner, bytes);
      const fits = (waiter: Waiter, name: string): boolean =>
        this.#budget.tryTake(name, waiter.bytes);
      for (let next = this.#queue.take(fits); next; next = this.#queue.take(fits)) next.grant();
    };
  }
}
