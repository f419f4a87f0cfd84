/** A fair queue. Accounts, such as deployments or clients, take turns; within one, items keep their order. */
export class RoundRobin<Item> {
  #queues = new Map<string, Item[]>();

  get empty(): boolean {
    return this.#queues.size === 0;
  }

  has(account: string): boolean {
    return this.#queues.has(account);
  }

  add(account: string, item: Item): void {
    const queue = this.#queues.get(account);
    if (queue) queue.push(item);
    else this.#queues.set(account, [item]);
  }

  /** The next item whose account `accept`s it. That account then goes to the back. */
  take(accept: (item: Item, account: string) => boolean = () => true): Item | undefined {
    for (const [account, queue] of this.#queues) {
      const [item] = queue;
      if (item === undefined || !accept(item, account)) continue;
      queue.shift();
      this.#queues.delete(account);
      if (queue.length > 0) this.#queues.set(account, queue);
      return item;
    }
    return undefined;
  }

  takeAll(account: string): Item[] {
    const queue = this.#queues.get(account) ?? [];
    this.#queues.delete(account);
    return queue;
  }

  remove(account: string, item: Item): void {
    const rest = this.#queues.get(account)?.filter((each) => each !== item) ?? [];
    if (rest.length > 0) this.#queues.set(account, rest);
    else this.#queues.delete(account);
  }
}
