/** An account may hold this many times what is left for others: three quarters, when it is alone. */
const SHARE_OF_FREE = 3;

/** Bytes shared between accounts, such as deployments or clients, so that none can take the last of them from the rest. */
export class MemoryBudget {
  #free: number;
  #held = new Map<string, number>();

  constructor(bytes: number) {
    this.#free = bytes;
  }

  get takenBytes(): number {
    return this.#held.values().reduce((sum, bytes) => sum + bytes, 0);
  }

  /** `assured` is how much an account may hold regardless of its share. */
  tryTake(account: string, bytes: number, assured = bytes): boolean {
    const held = (this.#held.get(account) ?? 0) + bytes;
    const left = this.#free - bytes;
    if (left < 0 || held > Math.max(assured, left * SHARE_OF_FREE)) return false;
    this.#free = left;
    this.#held.set(account, held);
    return true;
  }

  /** For memory that is in use already. It may overdraw the budget. */
  take(account: string, bytes: number): void {
    this.giveBack(account, -bytes);
  }

  giveBack(account: string, bytes: number): void {
    const held = (this.#held.get(account) ?? 0) - bytes;
    this.#free += bytes;
    if (held > 0) this.#held.set(account, held);
    else this.#held.delete(account);
  }
}
