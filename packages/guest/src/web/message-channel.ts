import { describeClass } from '../reporting/inspect.ts';
import { EventTarget, defineEventHandlers, fireEvent } from './event-target.ts';
import { Event } from './event.ts';
import { cloneAndTransfer } from './structured-clone.ts';
import { fireLater } from './timed-events.ts';
import { makeTransferable } from './transfer.ts';
import { exposeInterface, isObject, toDictionary, toText, tooFewArguments } from './webidl.ts';

const INTERNAL = Symbol('internal');

interface MessageInit extends EventInit {
  data?: unknown;
  origin?: string;
  lastEventId?: string;
  ports?: readonly MessagePort[];
  source?: MessagePort | null;
}

function toMessage(init?: MessageInit | null): Required<Omit<MessageInit, keyof EventInit>> {
  const { data = null, lastEventId = '', origin = '', ports = [], source = null } = init ?? {};
  return {
    data,
    lastEventId: toText(lastEventId),
    origin: toText(origin),
    ports: Object.freeze([...(ports ?? [])]),
    source,
  };
}

export class MessageEvent extends Event {
  #message: ReturnType<typeof toMessage>;

  constructor(type: string, init?: MessageInit | null) {
    if (arguments.length < 1) throw tooFewArguments('MessageEvent', 1);
    super(type, init);
    this.#message = toMessage(init);
  }

  get data(): unknown {
    return this.#message.data;
  }
  get origin(): string {
    return this.#message.origin;
  }
  get lastEventId(): string {
    return this.#message.lastEventId;
  }
  get source(): MessagePort | null {
    return this.#message.source;
  }
  get ports(): readonly MessagePort[] {
    return this.#message.ports;
  }

  initMessageEvent(type: string, bubbles = false, cancelable = false, ...rest: unknown[]): void {
    if (arguments.length < 1) throw tooFewArguments('MessageEvent.initMessageEvent', 1);
    this.initEvent(type, bubbles, cancelable);
    const [data, origin, lastEventId, source, ports] = rest;
    if (!this.currentTarget)
      this.#message = toMessage({ data, origin, lastEventId, source, ports } as MessageInit);
  }
}

let entangle: (one: MessagePort, other: MessagePort) => void;

/** https://html.spec.whatwg.org/multipage/web-messaging.html#message-ports */
export class MessagePort extends EventTarget {
  #other: MessagePort | null = null;
  /** Null once the port has started. */
  #held: MessageEvent[] | null = [];
  #detached = false;

  static {
    entangle = (one, other) => {
      one.#other = other;
      other.#other = one;
    };
    makeTransferable<MessagePort>({
      type: this,
      isDetached: (port) => port.#detached,
      prepare(port) {
        const moved = new MessagePort(INTERNAL);
        const detach = (): void => {
          if (port.#other) entangle(moved, port.#other);
          moved.#held = port.#held?.splice(0) ?? [];
          port.#other = null;
          port.#detached = true;
        };
        return [moved, detach];
      },
    });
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
    if (arguments.length < 1) throw tooFewArguments('MessagePort.postMessage', 1);
    const isList = isObject(options) && Symbol.iterator in options;
    const transfer = [
      ...(isList ? options : (toDictionary('postMessage', options).transfer ?? [])),
    ];
    if (transfer.includes(this))
      throw new DOMException('A port cannot be sent through itself.', 'DataCloneError');
    const [data, moved] = cloneAndTransfer(message, transfer);
    const ports = moved.filter((item) => item instanceof MessagePort);
    const event = new MessageEvent('message', { data, ports });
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
    this.#detached = true;
  }

  #receive(event: MessageEvent): void {
    if (this.#held) this.#held.push(event);
    else fireLater(this, () => fireEvent(this, event));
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
exposeInterface(MessageEvent, { constructor: 1 });
exposeInterface(MessagePort, { constructor: 0, postMessage: 1 });
exposeInterface(MessageChannel);
