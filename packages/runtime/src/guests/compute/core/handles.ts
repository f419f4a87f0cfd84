import type { ModuleMemory } from '../../module/memory.ts';
import { fail } from './status.ts';

/** What the SDKs take for "no handle". */
export const INVALID_HANDLE = 2 ** 32 - 2;
/** For the objects behind a handle, however empty. */
const HANDLE_BYTES = 512;

type Class<Item> = abstract new (...args: never[]) => Item;

/** Gives back what an item holds, if it has a `discard` method. */
function discard(item: object): void {
  (item as { discard?(): void }).discard?.();
}

/** A request's handles. None is used twice, and one of the wrong class gives `badf`. */
export class Handles {
  #memory: ModuleMemory;
  #items = new Map<number, object>();
  #last = 0;

  constructor(memory: ModuleMemory) {
    this.#memory = memory;
  }

  add(item: object): number {
    this.#memory.hold(HANDLE_BYTES);
    this.#items.set(++this.#last, item);
    return this.#last;
  }

  get<Item>(handle: number, type: Class<Item>): Item {
    const item = this.#items.get(handle);
    return item instanceof type ? item : fail('badf');
  }

  has(handle: number): boolean {
    return this.#items.has(handle);
  }

  /** Ends the handle. The item is then the caller's. */
  take<Item>(handle: number, type: Class<Item>): Item {
    const item = this.get(handle, type);
    this.#items.delete(handle);
    this.#memory.hold(-HANDLE_BYTES);
    return item;
  }

  /** Ends the handle and discards its item. */
  close(handle: number, type: Class<object>): void {
    discard(this.take(handle, type));
  }

  /** The program has ended. */
  closeAll(): void {
    for (const handle of this.#items.keys()) this.close(handle, Object);
  }
}
