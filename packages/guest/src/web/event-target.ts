import { runCallback } from '../reporting/errors.ts';
import { describeClass } from '../reporting/inspect.ts';
import type { AbortSignal } from './abort.ts';
import { Event, dispatchState } from './event.ts';
import { exposeInterface, isObject, toText, tooFewArguments } from './webidl.ts';

type Callback = ((event: Event) => unknown) | { handleEvent(event: Event): unknown };
type Options = { capture?: boolean; once?: boolean; passive?: boolean; signal?: AbortSignal };

interface Listener extends Options {
  callback: Callback;
  removed: boolean;
}

function isCapture(options?: Options | boolean | null): boolean {
  return Boolean(isObject(options) ? options.capture : options);
}

function flatten(options?: Options | boolean | null): Options {
  const capture = isCapture(options);
  if (!isObject(options)) return { capture };
  const { once, passive, signal } = options;
  if (signal !== undefined && typeof signal?.addEventListener !== 'function')
    throw new TypeError('The signal of a listener must be an AbortSignal');
  return { capture, once, passive, signal };
}

/** Dispatches an event of the platform's own, whatever a program has put over `dispatchEvent`. */
export let fireEvent: (target: EventTarget, event: Event) => boolean;
export let hasListeners: (target: EventTarget, type: string) => boolean;

/** https://dom.spec.whatwg.org/#interface-eventtarget */
export class EventTarget {
  #listeners = new Map<string, Listener[]>();
  #captures = false;

  static {
    hasListeners = (target, type) => target.#of(type).length > 0;
    fireEvent = (target, event) => target.#dispatch(event, true);
  }

  #of(type: string): Listener[] {
    return this.#listeners.get(toText(type)) ?? [];
  }

  #find(type: string, callback: Callback | null, capture?: boolean): Listener | undefined {
    return this.#of(type).find((each) => each.callback === callback && each.capture === capture);
  }

  #remove(type: string, listener: Listener): void {
    listener.removed = true;
    this.#listeners.set(
      toText(type),
      this.#of(type).filter((each) => each !== listener),
    );
  }

  addEventListener(type: string, callback: Callback | null, options?: Options | boolean): void {
    if (arguments.length < 2) throw tooFewArguments('addEventListener', 2);
    const flat = flatten(options);
    if (callback == null || flat.signal?.aborted || this.#find(type, callback, flat.capture))
      return;
    if (Object(callback) !== callback)
      throw new TypeError('A listener must be a function or an object');
    const listener = { ...flat, callback, removed: false };
    if (flat.capture) this.#captures = true;
    this.#listeners.set(toText(type), [...this.#of(type), listener]);
    flat.signal?.addEventListener('abort', () => this.#remove(type, listener));
  }

  removeEventListener(type: string, callback: Callback | null, options?: Options | boolean): void {
    if (arguments.length < 2) throw tooFewArguments('removeEventListener', 2);
    const listener = this.#find(type, callback, isCapture(options));
    if (listener) this.#remove(type, listener);
  }

  dispatchEvent(event: Event): boolean {
    if (!(event instanceof Event)) throw new TypeError('dispatchEvent needs an Event');
    return this.#dispatch(event, false);
  }

  #invoke(event: Event, capture: boolean): void {
    const state = dispatchState(event);
    if (state.stopped) return;
    for (const listener of this.#of(event.type)) {
      if (state.stoppedAtOnce) break;
      if (listener.removed || listener.capture !== capture) continue;
      if (listener.once) this.#remove(event.type, listener);
      const { callback } = listener;
      state.passive = Boolean(listener.passive);
      runCallback(
        () =>
          typeof callback === 'function' ? callback.call(this, event) : callback.handleEvent(event),
        state,
      );
    }
  }

  #dispatch(event: Event, trusted: boolean): boolean {
    const state = dispatchState(event);
    if (state.currentTarget) {
      throw new DOMException('The event is already being dispatched', 'InvalidStateError');
    }
    state.trusted = trusted;
    state.target = this;
    state.currentTarget = this;
    if (this.#captures) this.#invoke(event, true);
    this.#invoke(event, false);
    state.currentTarget = null;
    state.stopped = state.stoppedAtOnce = state.passive = false;
    return !event.defaultPrevented;
  }
}

describeClass(EventTarget, 'EventTarget');
exposeInterface(EventTarget, { addEventListener: 2, removeEventListener: 2 });

/** What the global `addEventListener` adds to. */
export const globalEvents = new EventTarget();

/** Adds `on<type>` properties. Without `fixed`, each is a listener of the object it is read from. */
export function defineEventHandlers(holder: object, types: string[], fixed?: EventTarget): void {
  for (const type of types) {
    const handlers = new WeakMap<object, unknown>();
    function listener(this: object, event: Event): unknown {
      return (handlers.get(this) as ((event: Event) => unknown) | null)?.call(this, event);
    }
    function targetOf(receiver: unknown): EventTarget {
      const target = fixed ?? (receiver as EventTarget);
      // Throws for an object that is no EventTarget, such as the prototype itself.
      hasListeners(target, type);
      return target;
    }
    const name = `on${type}`;
    const accessors = {
      get [name](): unknown {
        return handlers.get(targetOf(this)) ?? null;
      },
      set [name](handler: unknown) {
        const target = targetOf(this);
        handlers.set(target, typeof handler === 'function' ? handler : null);
        if (typeof handler === 'function') target.addEventListener(type, listener);
        else target.removeEventListener(type, listener);
      },
    };
    Object.defineProperties(holder, Object.getOwnPropertyDescriptors(accessors));
  }
}
