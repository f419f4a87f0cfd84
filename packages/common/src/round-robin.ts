/** First come, first served within a deployment; the deployments take turns. */
export class RoundRobin<Item> {
  #queues = new Map<string, Item[]>();

  get empty(): boolean {
    return this.#queues.size === 0;
  }

  has(owner: string): boolean {
    return this.#queues.has(owner);
  }

  add(owner: string, item: Item): void {
    const queue = this.#queues.get(owner);
    if (queue) queue.push(item);
    else this.#queues.set(owner, [item]);
  }

  /** The next item whose owner `accept`s it. That owner then goes to the back. */
  take(accept: (item: Item, owner: string) => boolean = () => true): Item | undefined {
    for (const [owner, queue] of this.#queues) {
      const [item] = queue;
      if (item === undefined || !accept(item, owner)) continue;
      queue.shift();
      this.#queues.delete(owner);
      if (queue.length > 0) this.#queues.set(owner, queue);
      return item;
    }
    return undefined;
  }

  remove(owner: string, item: Item): void {
    const rest = this.#queues.get(owner)?.filter((each) => each !== item) ?? [];
    if (rest.length > 0) this.#queues.set(owner, rest);
    else this.#queues.delete(owner);
  }
}
