/** Lets a few tasks run at once. The others wait, and start in the order they came. */
export class Semaphore {
  #free: number;
  #waiting: (() => void)[] = [];
  #next = 0;

  constructor(count: number) {
    this.#free = count;
  }

  /** Gives a promise to wait for if the task has to queue. */
  enter(): Promise<void> | undefined {
    if (this.#free === 0) return new Promise((resolve) => this.#waiting.push(resolve));
    this.#free--;
    return undefined;
  }

  leave(): void {
    const wake = this.#waiting[this.#next];
    if (wake) this.#next++;
    else {
      this.#free++;
      this.#waiting.length = this.#next = 0;
    }
    wake?.();
  }
}
