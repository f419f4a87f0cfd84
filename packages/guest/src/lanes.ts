/** Lets a few tasks run at once. The others wait, and start in the order they came. */
export class Lanes {
  #free: number;
  #waiting: (() => void)[] = [];
  #next = 0;

  constructor(count: number) {
    this.#free = count;
  }

  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await task();
    } finally {
      const wake = this.#waiting[this.#next];
      if (wake) this.#next++;
      else this.#free++;
      wake?.();
    }
  }
}
