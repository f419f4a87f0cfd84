// What the handles of the core cache and of the HTTP cache have in common.
import { AsyncItem, type Routine } from '../core/async-item.ts';
import { Body } from '../core/body.ts';
import type { Context } from '../core/context.ts';
import type { Hostcall } from '../core/hostcalls.ts';
import { StatusError, fail } from '../core/status.ts';
import type { Entry, Found } from './entry.ts';

/** The flags of `cache_lookup_state`. An item that is not usable is not found either. */
export const STATE = { usable: 1 | 2, stale: 4, obliged: 8, usableIfError: 16 };

export abstract class CacheHandle extends AsyncItem {
  readonly entry: Entry;
  #isWaiting = false;
  #failure: StatusError | undefined;

  constructor(entry: Entry) {
    super();
    this.entry = entry;
  }

  /** It is ready once this has ended. */
  *waitFor(routine: Routine): Routine {
    this.#isWaiting = true;
    try {
      yield* routine;
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
      this.#failure = error;
    }
    this.#isWaiting = false;
  }

  isReady(): boolean {
    return !this.#isWaiting;
  }

  *settled(): Routine<this> {
    this.entry.awaited = true;
    if (this.#isWaiting) yield () => this.isReady();
    if (this.#failure) throw this.#failure;
    return this;
  }

  *obliged(): Routine<this> {
    return (yield* this.settled()).entry.obliged ? this : fail('badf');
  }

  /** The item that the program may see. */
  abstract get found(): Found | undefined;

  discard(): void {
    this.entry.discard();
  }
}

type HandleClass = abstract new (...args: never[]) => CacheHandle;

/** A hostcall that tells something of the item, or gives `none`. */
export function aboutItem(
  type: HandleClass,
  tell: (context: Context, found: Found, ...args: number[]) => void,
): Hostcall {
  return function* (context, handle: number, ...args: number[]) {
    const { found } = yield* context.handles.get(handle, type).settled();
    tell(context, found ?? fail('none'), ...args);
  };
}

export function numberOfItem(
  type: HandleClass,
  read: (found: Found) => number | bigint | undefined,
): Hostcall {
  return aboutItem(type, ({ memory }, found, cell) =>
    memory.setU64(cell, read(found) ?? fail('none')),
  );
}

/** A body for the program to write. */
export function streamingBody(context: Context): Body {
  return Object.assign(new Body(context), { isStreaming: true });
}
