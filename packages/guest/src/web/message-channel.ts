import { describeClass } from '../reporting/inspect.ts';
import { EventTarget, defineEventHandlers } from './event-target.ts';
import { Event } from './event.ts';
import { structuredClone } from './structured-clone.ts';
import { setTimeout } from './timers.ts';

const INTERNAL = Symbol('internal');

interface MessageInit extends EventInit {
  data?: unknown;
  origin?: string;
  lastEventId?: string;
  ports?: MessagePort[];
}

export class MessageEvent extends Event {
  #init: MessageInit;
  #ports: readonly MessagePort[];

  constructor(type: string, init?: MessageInit | null) {
    super(type, init);
    this.#init = { ...init };
    this.#ports = Object.freeze([...(init?.ports ?? [])]);
  }

  get data(): unknown {
    return this.#init.data ?? null;
  }
  get origin(): string {
    return this.#init.origin ?? '';
  }
  get lastEventId(): string {
    return this.#init.lastEventId ?? '';
  }
  get source(): null {
    return null;
  }
  get ports(): readonly MessagePort[] {
    return this.#ports;
  }
}

let entangle: (one: MessagePort, other: MessagePort) => void;

/** https://html.spec.whatwg.org/multipage/web-messaging.html#message-ports */
export class MessagePort extends EventTarget {
  #other: MessagePort | null = null;
  /** Null once the port has started. */
  #held: MessageEvent[] | null = [];

  static {
    entangle = (one, other) => {
      one.#other = other;
      other.#other = one;
    };
  }

  constructor(key?: symbol) {
    if (key !== INTERNAL) throw new TypeError('Illegal constructor');
    super();
  }

  /** As in Node and Deno, listening for messages starts the port. */
  override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void {
    super.addEventListener(...args);
    if (args[0] === 'message') this.start();
  }

  postMessage(message: unknown, options?: object[] | { transfer?: object[] }): void {
    const transfer = Array.isArray(options) ? options : (options?.transfer ?? []);
    const ports = transfer.filter((item) => item instanceof MessagePort);
    const event = new MessageEvent('message', {
      data: structuredClone(message, { transfer }),
      ports,
    });
    if (this.#other) this.#other.#receive(event);
  }

  start(): void {
    const held = this.#held ?? [];
    this.#held = null;
    for (const event of held) this.#receive(event);
  }

  close(): void {
    if (this.#other) this.#other.#other = null;
    this.#other = null;
  }

  #receive(event: MessageEvent): void {
    if (this.#held) this.#held.push(event);
    else setTimeout(() => this.dispatchEvent(event));
  }
}

export class MessageChannel {
  #ports = [new MessagePort(INTERNAL), new MessagePort(INTERNAL)] as const;

  constructor() {
    entangle(...this.#ports);
  }

  get port1(): MessagePort {
    return this.#ports[0];
  }
  get port2(): MessagePort {
    return this.#ports[1];
  }
}

defineEventHandlers(MessagePort.prototype, ['message', 'messageerror']);
describeClass(MessageEvent, 'MessageEvent', ({ type, data }) => ({ type, data }));
describeClass(MessagePort, 'MessagePort');
describeClass(MessageChannel, 'MessageChannel');
