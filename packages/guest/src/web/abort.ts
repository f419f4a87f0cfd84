import { describeClass } from '../reporting/inspect.ts';
import { EventTarget, defineEventHandlers, fireEvent } from './event-target.ts';
import { Event } from './event.ts';
import { fireLater } from './timed-events.ts';
import { exposeInterface } from './webidl.ts';

const INTERNAL = Symbol('internal');

export let abortSignal: (signal: AbortSignal, reason?: unknown) => void;

export function createSignal(): AbortSignal {
  return new AbortSignal(INTERNAL);
}

/** https://dom.spec.whatwg.org/#interface-AbortSignal */
export class AbortSignal extends EventTarget {
  #reason: unknown;
  #dependents: AbortSignal[] = [];
  /** For one that `any` made: the signals that it follows, none of which `any` made. */
  #sources: Set<AbortSignal> | undefined;

  static {
    abortSignal = (signal, reason) => {
      const cause =
        reason === undefined
          ? new DOMException('This operation was aborted', 'AbortError')
          : reason;
      // Every dependent signal has its reason before the first listener runs.
      if (signal.#reason !== undefined) return;
      const reached = [signal, ...signal.#dependents.filter((each) => each.#reason === undefined)];
      for (const each of reached) each.#reason = cause;
      for (const each of reached) fireEvent(each, new Event('abort'));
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
    fireLater(signal, () => abortSignal(signal, reason), Math.min(ms, 2 ** 31 - 1));
    return signal;
  }

  static any(signals: Iterable<AbortSignal>): AbortSignal {
    const sources = [...signals];
    const aborted = sources.find((source) => source.#reason !== undefined);
    if (aborted) return AbortSignal.abort(aborted.#reason);
    const signal = createSignal();
    signal.#sources = new Set(sources.flatMap((source) => [...(source.#sources ?? [source])]));
    for (const source of signal.#sources) source.#dependents.push(signal);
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
exposeInterface(AbortSignal, { constructor: 0, 'static abort': 0 });
exposeInterface(AbortController, { abort: 0 });
