import { describeClass } from '../reporting/inspect.ts';
import { EventTarget, defineEventHandlers } from './event-target.ts';
import { Event } from './event.ts';
import { setTimeout } from './timers.ts';

const INTERNAL = Symbol('internal');

export let abortSignal: (signal: AbortSignal, reason?: unknown) => void;

export function createSignal(): AbortSignal {
  return new AbortSignal(INTERNAL);
}

/** https://dom.spec.whatwg.org/#interface-AbortSignal */
export class AbortSignal extends EventTarget {
  #reason: unknown;
  #dependents: AbortSignal[] = [];

  static {
    abortSignal = (signal, reason) => {
      const cause =
        reason === undefined
          ? new DOMException('This operation was aborted', 'AbortError')
          : reason;
      // Every dependent signal has its reason before the first listener runs.
      const reached = new Set(signal.aborted ? [] : [signal]);
      for (const each of reached) {
        each.#reason = cause;
        for (const dependent of each.#dependents) if (!dependent.aborted) reached.add(dependent);
      }
      for (const each of reached) each.dispatchEvent(new Event('abort'));
    };
  }

  constructor(key?: symbol) {
    if (key !== INTERNAL) throw new TypeError('Illegal constructor');
    super();
  }

  static abort(reason?: unknown): AbortSignal {
    const signal = createSignal();
    abortSignal(signal, reason);
    return signal;
  }

  static timeout(ms: number): AbortSignal {
    if (!(ms >= 0 && Number.isFinite(Number(ms))))
      throw new TypeError(`${ms} is not a valid delay`);
    const signal = createSignal();
    const reason = new DOMException('The operation was aborted due to timeout', 'TimeoutError');
    setTimeout(() => abortSignal(signal, reason), Math.min(ms, 2 ** 31 - 1));
    return signal;
  }

  static any(signals: Iterable<AbortSignal>): AbortSignal {
    const sources = [...signals];
    const aborted = sources.find((source) => source.#reason !== undefined);
    if (aborted) return AbortSignal.abort(aborted.#reason);
    const signal = createSignal();
    for (const source of sources) source.#dependents.push(signal);
    return signal;
  }

  get aborted(): boolean {
    return this.#reason !== undefined;
  }
  get reason(): unknown {
    return this.#reason;
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.#reason;
  }
}

export class AbortController {
  #signal = createSignal();

  get signal(): AbortSignal {
    return this.#signal;
  }

  abort(reason?: unknown): void {
    abortSignal(this.#signal, reason);
  }
}

defineEventHandlers(AbortSignal.prototype, ['abort']);
describeClass(AbortSignal, 'AbortSignal', ({ aborted }) => ({ aborted }));
describeClass(AbortController, 'AbortController', ({ signal }) => ({ signal }));
