import { describeClass } from '../reporting/inspect.ts';
import {
  defineConstants,
  exposeInterface,
  toDictionary,
  toText,
  tooFewArguments,
} from './webidl.ts';

const PHASES = { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 };

export interface DispatchState {
  target: object | null;
  currentTarget: object | null;
  stopped: boolean;
  stoppedAtOnce: boolean;
  passive: boolean;
  trusted: boolean;
  /** The request has its response on the way, so a listener that throws no longer fails it. */
  answered: boolean;
}

export let dispatchState: (event: Event) => DispatchState;

/** https://dom.spec.whatwg.org/#interface-event, with no tree for it to travel through. */
export class Event {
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
    trusted: false,
    answered: false,
  };

  static {
    dispatchState = (event) => event.#state;
  }

  constructor(type: string, init?: EventInit | null) {
    if (arguments.length < 1) throw tooFewArguments('Event', 1);
    this.#type = toText(type);
    const { bubbles, cancelable, composed } = toDictionary('an Event', init);
    this.#init = { bubbles: !!bubbles, cancelable: !!cancelable, composed: !!composed };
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
    return this.#state.currentTarget ? PHASES.AT_TARGET : PHASES.NONE;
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
  set returnValue(value: boolean) {
    if (!value) this.#cancel();
  }
  get cancelBubble(): boolean {
    return this.#state.stopped;
  }
  set cancelBubble(value: boolean) {
    if (value) this.#state.stopped = true;
  }
  get isTrusted(): boolean {
    return this.#state.trusted;
  }
  get timeStamp(): number {
    return this.#timeStamp;
  }

  composedPath(): object[] {
    return this.#state.currentTarget ? [this.#state.currentTarget] : [];
  }

  #cancel(): void {
    if (this.#init.cancelable && !this.#state.passive) this.#canceled = true;
  }

  preventDefault(): void {
    this.#cancel();
  }

  initEvent(type: string, bubbles = false, cancelable = false): void {
    if (arguments.length < 1) throw tooFewArguments('Event.initEvent', 1);
    if (this.#state.currentTarget) return;
    this.#type = toText(type);
    this.#canceled = false;
    Object.assign(this.#init, { bubbles: !!bubbles, cancelable: !!cancelable });
    Object.assign(this.#state, {
      target: null,
      stopped: false,
      stoppedAtOnce: false,
      trusted: false,
    });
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
    if (arguments.length < 1) throw tooFewArguments('CustomEvent', 1);
    super(type, init);
    this.#detail = init?.detail ?? null;
  }

  get detail(): unknown {
    return this.#detail;
  }

  initCustomEvent(type: string, bubbles = false, cancelable = false, detail: unknown = null): void {
    if (arguments.length < 1) throw tooFewArguments('CustomEvent.initCustomEvent', 1);
    this.initEvent(type, bubbles, cancelable);
    if (!this.currentTarget) this.#detail = detail;
  }
}

describeClass(Event, 'Event', ({ type, defaultPrevented, cancelable, timeStamp }) => ({
  type,
  defaultPrevented,
  cancelable,
  timeStamp,
}));
describeClass(CustomEvent, 'CustomEvent', ({ type, detail }) => ({ type, detail }));
exposeInterface(Event, { constructor: 1 });
exposeInterface(CustomEvent, { constructor: 1 });
defineConstants(Event, PHASES);
