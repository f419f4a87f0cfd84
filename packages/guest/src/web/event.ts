import { describeClass } from '../reporting/inspect.ts';

export interface DispatchState {
  target: object | null;
  currentTarget: object | null;
  stopped: boolean;
  stoppedAtOnce: boolean;
  passive: boolean;
}

export let dispatchState: (event: Event) => DispatchState;

/** https://dom.spec.whatwg.org/#interface-event, with no tree for it to travel through. */
export class Event {
  static readonly NONE = 0;
  static readonly CAPTURING_PHASE = 1;
  static readonly AT_TARGET = 2;
  static readonly BUBBLING_PHASE = 3;

  #type: string;
  #init: Required<EventInit>;
  #timeStamp = performance.now();
  #canceled = false;
  #state: DispatchState = {
    target: null,
    currentTarget: null,
    stopped: false,
    stoppedAtOnce: false,
    passive: false,
  };

  static {
    dispatchState = (event) => event.#state;
  }

  constructor(type: string, init?: EventInit | null) {
    if (type === undefined) throw new TypeError('An Event needs a type');
    this.#type = String(type);
    this.#init = {
      bubbles: Boolean(init?.bubbles),
      cancelable: Boolean(init?.cancelable),
      composed: Boolean(init?.composed),
    };
  }

  get type(): string {
    return this.#type;
  }
  get target(): object | null {
    return this.#state.target;
  }
  get srcElement(): object | null {
    return this.#state.target;
  }
  get currentTarget(): object | null {
    return this.#state.currentTarget;
  }
  get eventPhase(): number {
    return this.#state.currentTarget ? Event.AT_TARGET : Event.NONE;
  }
  get bubbles(): boolean {
    return this.#init.bubbles;
  }
  get cancelable(): boolean {
    return this.#init.cancelable;
  }
  get composed(): boolean {
    return this.#init.composed;
  }
  get defaultPrevented(): boolean {
    return this.#canceled;
  }
  get returnValue(): boolean {
    return !this.#canceled;
  }
  get cancelBubble(): boolean {
    return this.#state.stopped;
  }
  get isTrusted(): boolean {
    return false;
  }
  get timeStamp(): number {
    return this.#timeStamp;
  }

  composedPath(): object[] {
    return this.#state.currentTarget ? [this.#state.currentTarget] : [];
  }

  preventDefault(): void {
    if (this.#init.cancelable && !this.#state.passive) this.#canceled = true;
  }

  stopPropagation(): void {
    this.#state.stopped = true;
  }

  stopImmediatePropagation(): void {
    this.#state.stopped = true;
    this.#state.stoppedAtOnce = true;
  }
}

export class CustomEvent extends Event {
  #detail: unknown;

  constructor(type: string, init?: CustomEventInit<unknown> | null) {
    super(type, init);
    this.#detail = init?.detail ?? null;
  }

  get detail(): unknown {
    return this.#detail;
  }
}

Object.assign(Event.prototype, { ...(Event as object) });
describeClass(Event, 'Event', ({ type, defaultPrevented, cancelable, timeStamp }) => ({
  type,
  defaultPrevented,
  cancelable,
  timeStamp,
}));
describeClass(CustomEvent, 'CustomEvent', ({ type, detail }) => ({ type, detail }));
