const MAX_MS = 2 ** 31 - 1;

export interface Deadline {
  at: number;
  passed: boolean;
}

/** Shares a task's one wake-up among any number of deadlines. */
export class Timers {
  #waiting = new Set<Deadline>();
  #armedAt = Infinity;
  #arm: (ms: number | null) => void;

  constructor(arm: (ms: number | null) => void) {
    this.#arm = arm;
  }

  /** Even after 0 ms, it passes only in a later turn. */
  after(ms: number): Deadline {
    const deadline = { at: performance.now() + ms, passed: false };
    this.#waiting.add(deadline);
    if (deadline.at < this.#armedAt) this.#wakeAt(deadline.at);
    return deadline;
  }

  cancel(deadline: Deadline | undefined): void {
    if (deadline && this.#waiting.delete(deadline) && this.#waiting.size === 0)
      this.#wakeAt(Infinity);
  }

  fire(): void {
    const now = performance.now();
    let next = Infinity;
    for (const deadline of this.#waiting) {
      deadline.passed = deadline.at <= now;
      if (deadline.passed) this.#waiting.delete(deadline);
      else next = Math.min(next, deadline.at);
    }
    this.#wakeAt(next);
  }

  #wakeAt(at: number): void {
    this.#armedAt = at;
    const ms = Math.min(Math.max(0, Math.ceil(at - performance.now())), MAX_MS);
    this.#arm(at === Infinity ? null : ms);
  }
}
