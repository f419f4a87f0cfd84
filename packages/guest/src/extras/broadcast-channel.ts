// https://html.spec.whatwg.org/multipage/web-messaging.html#broadcasting-to-other-browsing-contexts
import { CHANNEL_MAX } from '@cloche/runtime/abi/bounds';
import {
  type Bytes,
  currentRequestContext,
  defineEventHandlers,
  describeClass,
  exposeInterface,
  fireEvent,
  fireLater,
  hasListeners,
  requireRequest,
  toText,
  tooFewArguments,
  warnOnce,
} from '../engine-api.ts';
import { leave, listen, post, setReceiver } from './broadcast-channel/link.ts';
import { decodeMessage, encodeMessage } from './broadcast-channel/message.ts';

const EVENTS = ['message', 'messageerror'];
const { messageBytes, nameChars, names: maxNames } = CHANNEL_MAX;

/** The open channels of each name that have had a listener. Others can be collected without `close`. */
const listening = new Map<string, BroadcastChannel[]>();
let lastOrder = 0;
let origin: string | undefined;

function toEvent(message: Bytes | null): Event {
  origin ??= new URL(currentRequestContext()!.request.url).origin;
  try {
    if (message) return new MessageEvent('message', { data: decodeMessage(message), origin });
  } catch (error) {
    warnOnce(`A channel's message could not be read: ${String(error)}`);
  }
  return new MessageEvent('messageerror', { origin });
}

export class BroadcastChannel extends EventTarget {
  #name: string;
  #order = ++lastOrder;
  #isClosed = false;

  /** Events that wait for a turn of their own. Later ones must not overtake them. */
  static #queued = 0;

  static {
    setReceiver((name, message) => {
      const [first, ...others] = listening.get(name) ?? [];
      const isNext = BroadcastChannel.#queued === 0;
      if (first && !isNext) first.#fireLater(message);
      for (const channel of others) channel.#fireLater(message);
      if (first && isNext) first.#fire(message);
    });
  }

  constructor(name: string) {
    if (arguments.length < 1) throw tooFewArguments('BroadcastChannel', 1);
    super();
    this.#name = toText(name);
    const { length } = this.#name;
    if (length > nameChars)
      throw new RangeError(`A channel's name has ${length} characters; the limit is ${nameChars}`);
  }

  get name(): string {
    return this.#name;
  }

  override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void {
    super.addEventListener(...args);
    if (!this.#isClosed && this.#hasListeners()) this.#listen();
  }

  postMessage(message: unknown): void {
    if (arguments.length < 1) throw tooFewArguments('BroadcastChannel.postMessage', 1);
    const name = this.#name;
    if (this.#isClosed) throw new DOMException('The channel is closed.', 'InvalidStateError');
    requireRequest('BroadcastChannel.postMessage');
    const bytes = encodeMessage(message);
    if (bytes.length > messageBytes)
      throw new RangeError(`The message is ${bytes.length} bytes; the limit is ${messageBytes}`);
    void post(name, bytes).then((wasSent) => wasSent || this.#fire(null));
    // By then, the code that follows this call may have added listeners.
    const newest = lastOrder;
    BroadcastChannel.#queued++;
    fireLater(this, () => {
      BroadcastChannel.#queued--;
      for (const channel of listening.get(name) ?? [])
        if (channel !== this && channel.#order <= newest) channel.#fireLater(bytes);
    });
  }

  close(): void {
    this.#isClosed = true;
    const name = this.#name;
    const others = listening.get(name)?.filter((channel) => channel !== this) ?? [];
    if (others.length > 0) return void listening.set(name, others);
    listening.delete(name);
    leave(name);
  }

  /** Node's. No channel keeps a request running, so these have nothing to do. */
  ref(): this {
    return this;
  }
  unref(): this {
    return this;
  }

  #hasListeners(): boolean {
    return EVENTS.some((type) => hasListeners(this as never, type));
  }

  #listen(): void {
    const name = this.#name;
    const channels = listening.get(name) ?? [];
    if (channels.includes(this)) return;
    if (channels.length === 0 && listening.size === maxNames)
      throw new RangeError(
        `A request can listen on at most ${maxNames} channels. Close one first.`,
      );
    listen(name);
    listening.set(
      name,
      [...channels, this].toSorted((one, other) => one.#order - other.#order),
    );
  }

  #fire(message: Bytes | null): void {
    if (!this.#isClosed) fireEvent(this as never, toEvent(message) as never);
  }

  #fireLater(message: Bytes | null): void {
    BroadcastChannel.#queued++;
    fireLater(this, () => {
      BroadcastChannel.#queued--;
      this.#fire(message);
    });
  }
}

defineEventHandlers(BroadcastChannel.prototype, EVENTS);
describeClass(BroadcastChannel, 'BroadcastChannel', ({ name }) => ({ name }));
exposeInterface(BroadcastChannel);
