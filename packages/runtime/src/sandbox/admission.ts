import { MemoryBudget } from '@cloche/common/memory-budget';
import { RoundRobin } from '@cloche/common/round-robin';
import { ClocheError } from '@cloche/protocol';
import { HEADROOM_BYTES } from './task-budget.ts';

/** Besides its memory, an instance has jco's bindings, a stack, and buffers on the main thread. */
const OVERHEAD_BYTES = 2 * 1024 * 1024;
/** One that waits for an event has no stack, and its buffers are mostly empty. */
const HELD_OVERHEAD_BYTES = 1024 * 1024;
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

/** What a held instance is charged, given how much of its memory is its own and not a shared image's. */
export function heldCost(memoryBytes: number, privateBytes: number): number {
  // What it has grown by beyond its headroom is paid for on its worker.
  return Math.min(privateBytes, memoryBytes + HEADROOM_BYTES) + HELD_OVERHEAD_BYTES;
}

function overloaded(): ClocheError {
  return new ClocheError(
    'OVERLOADED',
    'The server has no memory free for another instance (CLOCHE_INSTANCE_MEMORY_MB)',
  );
}

/** Decides when a task may have an instance. While memory is short, deployments take turns. */
export class Admission {
  readonly totalBytes: number;
  #budget: MemoryBudget;
  #queue = new RoundRobin<Waiter>();
  #waiting = 0;
  #waitingOf = new Map<string, number>();

  constructor(bytes: number) {
    this.totalBytes = bytes;
    this.#budget = new MemoryBudget(bytes);
  }

  get waiting(): number {
    return this.#waiting;
  }

  get takenBytes(): number {
    return this.#budget.takenBytes;
  }

  /** Whether a task of any other account is waiting for memory. */
  othersWait(account: string): boolean {
    return this.#waiting > (this.#waitingOf.get(account) ?? 0);
  }

  /** Follows memory that is in use already, and so cannot be refused. */
  adjust(account: string, bytes: number): void {
    if (bytes > 0) this.#budget.take(account, bytes);
    else this.#releaser(account, -bytes)();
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
    this.#countWaiting(account, 1);
    try {
      return await promise;
    } finally {
      this.#countWaiting(account, -1);
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
    }
  }

  /** Rejects all that an account has waiting. */
  refuse(account: string, reason: ClocheError): void {
    for (const waiter of this.#queue.takeAll(account)) waiter.refuse(reason);
  }

  #countWaiting(account: string, change: number): void {
    const count = (this.#waitingOf.get(account) ?? 0) + change;
    this.#waiting += change;
    if (count > 0) this.#waitingOf.set(account, count);
    else this.#waitingOf.delete(account);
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
