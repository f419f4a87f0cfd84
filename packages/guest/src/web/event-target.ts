import { runCallback } from '../reporting/errors.ts';
import { describeClass } from '../reporting/inspect.ts';
import type { AbortSignal } from './abort.ts';
import { Event, dispatchState } from './event.ts';

type Callback = ((event: Event) => unknown) | { handleEvent(event: Event): unknown };
type Options = { capture?: boolean; once?: boolean; passive?: boolean; signal?: AbortSignal };

interface Listener extends Options {
  callback: Callback;
  removed: boolean;
}

function flatten(options?: Options | boolean | null): Options {
  const given = typeof options === 'object' ? options : { capture: options };
  const { capture, once, passive, signal } = given ?? {};
  return { capture: Boolean(capture), once, passive, signal };
}

export let hasListeners: (target: EventTarget, type: string) => boolean;

/** https://dom.spec.whatwg.org/#interface-eventtarget */
export class EventTarget {
  #listeners = new Map<string, Listener[]>();

  static {
    hasListeners = (target, type) => target.#of(type).length > 0;
  }

  #of(type: string): Listener[] {
    return this.#listeners.get(String(type)) ?? [];
  }

  #find(type: string, callback: Callback | null, capture?: boolean): Listener | undefined {
    return this.#of(type).find((each) => each.callback === callback && each.capture === capture);
  }

  #remove(type: string, listener: Listener): void {
    listener.removed = true;
    this.#listeners.set(
      String(type),
      this.#of(type).filter((each) => each !== listener),
    );
  }

  addEventListener(type: string, callback: Callback | null, options?: Options | boolean): void {
    const flat = flatten(options);
    if (callback == null || flat.signal?.aborted || this.#find(type, callback, flat.capture))
      return;
    if (Object(callback) !== callback)
      throw new TypeError('A listener must be a function or an object');
    const listener = { ...flat, callback, removed: false };
    this.#listeners.set(String(type), [...this.#of(type), listener]);
    flat.signal?.addEventListener('abort', () => this.#remove(type, listener));
  }

  removeEventListener(type: string, callback: Callback | null, options?: Options | boolean): void {
    const listener = this.#find(type, callback, flatten(options).capture);
    if (listener) this.#remove(type, listener);
  }

  dispatchEvent(event: Event): boolean {
    if (!(event instanceof Event)) throw new TypeError('dispatchEvent needs an Event');
    const state = dispatchState(event);
    if (state.currentTarget) {
      throw new DOMException('The event is already being dispatched', 'InvalidStateError');
    }
    state.target = this;
    state.currentTarget = this;
    for (const listener of this.#of(event.type)) {
      if (state.stoppedAtOnce) break;
      if (listener.removed) continue;
      if (listener.once) this.#remove(event.type, listener);
      const { callback } = listener;
      state.passive = Boolean(listener.passive);
      runCallback(() =>
        typeof callback === 'function' ? callback.call(this, event) : callback.handleEvent(event),
      );
    }
    Object.assign(state, {
      currentTarget: null,
      stopped: false,
      stoppedAtOnce: false,
      passive: false,
    });
    return !event.defaultPrevented;
  }
}

describeClass(EventTarget, 'EventTarget');

/** What the global `addEventListener` adds to. */
export const globalEvents = new EventTarget();

/** Adds `on<type>` properties. Without `fixed`, each is a listener of the object it is read from. */
export function defineEventHandlers(holder: object, types: string[], fixed?: EventTarget): void {
  for (const type of types) {
    const handlers = new WeakMap<object, unknown>();
    function listener(this: object, event: Event): unknown {
      return (handlers.get(this) as ((event: Event) => unknown) | null)?.call(this, event);
    }
    Object.defineProperty(holder, `on${type}`, {
      configurable: true,
      get(this: EventTarget): unknown {
        return handlers.get(fixed ?? this) ?? null;
      },
      set(this: EventTarget, handler: unknown) {
        handlers.set(fixed ?? this, typeof handler === 'function' ? handler : null);
        (fixed ?? this).addEventListener(type, listener);
      },
    });
  }
}
