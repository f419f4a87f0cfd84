/** Commands that follow each other on one lane. */
interface Batch<Lane> {
  lane: Lane;
  unanswered: number;
  /** Set until the batch before it has been answered. */
  waiting: (() => void)[] | undefined;
  next?: Batch<Lane>;
}

/**
 * Keeps each group's commands in order although they take different lanes. One that takes another
 * lane than the last is held back until all before it have been answered.
 */
export class Ordering<Lane> {
  #last = new Map<string, Batch<Lane>>();

  async run<Reply>(group: string, lane: Lane, send: () => Promise<Reply>): Promise<Reply> {
    const batch = this.#join(group, lane);
    const { waiting } = batch;
    try {
      return await (waiting
        ? new Promise<Reply>((resolve) => void waiting.push(() => resolve(send())))
        : send());
    } finally {
      if (--batch.unanswered === 0) this.#finish(group, batch);
    }
  }

  #join(group: string, lane: Lane): Batch<Lane> {
    const last = this.#last.get(group);
    if (last?.lane === lane) {
      last.unanswered++;
      return last;
    }
    const batch: Batch<Lane> = { lane, unanswered: 1, waiting: last && [] };
    if (last) last.next = batch;
    this.#last.set(group, batch);
    return batch;
  }

  #finish(group: string, { next }: Batch<Lane>): void {
    if (!next) return void this.#last.delete(group);
    const { waiting = [] } = next;
    next.waiting = undefined;
    for (const start of waiting) start();
  }
}
