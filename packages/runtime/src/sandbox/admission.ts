import { MemoryBudget } from '@cloche/common/memory-budget';
import { RoundRobin } from '@cloche/common/round-robin';
import { ClocheError } from '@cloche/protocol';
import { HEADROOM_BYTES } from './task-budget.ts';

/** Besides its memory, an instance has jco's bindings, a stack, and buffers on the main thread. */
const OVERHEAD_BYTES = 2 * 1024 * 1024;
const MAX_WAIT_MS = 5000;
const MAX_WAITING = 4096;

interface Waiter {
  bytes: number;
  grant(): void;
  refuse(reason: ClocheError): void;
}

export type Release = () => void;

/** What admission charges for an instance that starts with this much memory. */
export function instanceCost(memoryBytes: number): number {
  return memoryBytes + HEADROOM_BYTES + OVERHEAD_BYTES;
}

function overloaded(): ClocheError {
  return new ClocheError(
    'OVERLOADED',
    'The server has no memory free for another instance (CLOCHE_INSTANCE_MEMORY_MB)',
  );
}

/** Decides when a task may have an instance. While memory is short, deployments take turns. */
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
  tryTake(account: string, bytes: number): Release | undefined {
    return this.#budget.tryTake(account, bytes) ? this.#releaser(account, bytes) : undefined;
  }

  async take(account: string, bytes: number, signal?: AbortSignal): Promise<Release> {
    signal?.throwIfAborted();
    const immediate = this.tryTake(account, bytes);
    if (immediate) return immediate;
    if (this.#waiting >= MAX_WAITING) throw overloaded();

    const { promise, resolve, reject } = Promise.withResolvers<Release>();
    const waiter = {
      bytes,
      grant: (): void => resolve(this.#releaser(account, bytes)),
      refuse: reject,
    };
    const giveUp = (): void => {
      this.#queue.remove(account, waiter);
      reject(overloaded());
    };
    const timer = setTimeout(giveUp, MAX_WAIT_MS);
    signal?.addEventListener('abort', giveUp);
    this.#queue.add(account, waiter);
    this.#waiting++;
    try {
      return await promise;
    } finally {
      this.#waiting--;
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
    }
  }

  /** Rejects all that an account has waiting. */
  refuse(account: string, reason: ClocheError): void {
    for (const waiter of this.#queue.takeAll(account)) waiter.refuse(reason);
  }

  #releaser(account: string, bytes: number): Release {
    return () => {
      this.#budget.giveBack(account, bytes);
      const fits = (waiter: Waiter, name: string): boolean =>
        this.#budget.tryTake(name, waiter.bytes);
      for (let next = this.#queue.take(fits); next; next = this.#queue.take(fits)) next.grant();
    };
  }
}
