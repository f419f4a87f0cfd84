const HIGHEST_INDEX = 2 ** 32 - 2;

/**
 * Things that come and go quickly, by number. A Map would keep each table that it has outgrown linked
 * to the next, with the entries of that time. So V8 would move every passing request to the old heap.
 */
export class Roster<Item> {
  #items: Record<number, Item> = {};
  #size = 0;

  constructor() {
    // After an index this high, V8 keeps a hash table for good, and never an array as long as the ids.
    this.#items[HIGHEST_INDEX] = undefined as Item;
    delete this.#items[HIGHEST_INDEX];
  }

  get size(): number {
    return this.#size;
  }

  get(id: number): Item | undefined {
    return this.#items[id];
  }

  add(id: number, item: Item): void {
    if (!(id in this.#items)) this.#size++;
    this.#items[id] = item;
  }

  delete(id: number): void {
    if (id in this.#items) this.#size--;
    delete this.#items[id];
  }

  ids(): number[] {
    return Object.keys(this.#items).map(Number);
  }

  values(): Item[] {
    return Object.values(this.#items);
  }
}
