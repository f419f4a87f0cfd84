// How Headers, FormData and URLSearchParams are iterated: https://webidl.spec.whatwg.org/#js-iterable
import { describeClass } from '../reporting/inspect.ts';
import { exposeInterface } from './webidl.ts';

export type Pair<Value> = [name: string, value: Value];

/** What `definePairIterable` adds to a class. */
export interface PairIterable<Value> {
  entries(): IteratorObject<Pair<Value>>;
  keys(): IteratorObject<string>;
  values(): IteratorObject<Value>;
  forEach(callback: (value: Value, name: string, owner: this) => void, self?: unknown): void;
  [Symbol.iterator](): IteratorObject<Pair<Value>>;
}

/**
 * `pairsOf` is asked at every step, so changes made while iterating are seen. The iterators have no
 * `return`, so one that a loop has left early can be taken up again.
 */
export function definePairIterable<Owner extends object>(
  type: { prototype: Owner },
  name: string,
  pairsOf: (owner: Owner) => Pair<unknown>[],
): void {
  class PairIterator {
    #owner: Owner;
    /** The half of each pair to give, or undefined for both. */
    #half: 0 | 1 | undefined;
    #index = 0;

    constructor(owner: Owner, half?: 0 | 1) {
      // Throws if the owner is of another class.
      pairsOf(owner);
      this.#owner = owner;
      this.#half = half;
    }

    next(): IteratorResult<unknown> {
      const pair = pairsOf(this.#owner)[this.#index];
      if (!pair) return { value: undefined, done: true };
      this.#index++;
      const half = this.#half;
      return { value: half === undefined ? [pair[0], pair[1]] : pair[half], done: false };
    }
  }
  Object.setPrototypeOf(PairIterator.prototype, Iterator.prototype);
  Reflect.deleteProperty(PairIterator.prototype, 'constructor');
  describeClass(PairIterator, `${name} Iterator`);
  exposeInterface(PairIterator);

  const methods = {
    entries(this: Owner): object {
      return new PairIterator(this);
    },
    keys(this: Owner): object {
      return new PairIterator(this, 0);
    },
    values(this: Owner): object {
      return new PairIterator(this, 1);
    },
    forEach(this: Owner, callback: (...args: unknown[]) => void, self?: unknown): void {
      if (typeof callback !== 'function') throw new TypeError(`${name}.forEach needs a function`);
      for (let index = 0, pair; (pair = pairsOf(this)[index]); index++)
        callback.call(self, pair[1], pair[0], this);
    },
  };
  Object.assign(type.prototype, methods);
  Object.defineProperty(Reflect.get(methods, 'forEach'), 'length', { value: 1 });
  Object.defineProperty(type.prototype, Symbol.iterator, {
    value: Reflect.get(methods, 'entries'),
    writable: true,
    configurable: true,
  });
}
