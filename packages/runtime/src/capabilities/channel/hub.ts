import { CHANNEL_BURST_SECONDS, type Limits, overLimit } from '@cloche/protocol';
import { fromBytes, weightOf } from './envelope.ts';
import type { Inbox } from './inbox.ts';
import type { ChannelStore, Subscription } from './store.ts';

/** The subscription outlasts its last listener, so that short requests do not each make one. */
const LINGER_MS = 5000;
const TELL_AFTER_MS = 1000;

const hubs = new WeakMap<ChannelStore, Hub>();

/** Hands one deployment's messages to its requests on this node. They share one subscription. */
export class Hub {
  #store: ChannelStore;
  #limits: Limits;
  #channels = new Map<string, Set<Inbox>>();
  #subscription: Subscription | undefined;
  #linger: NodeJS.Timeout | undefined;
  /** When the deliveries so far will have been paid for, at the permitted rate. */
  #paidAt = 0;
  /** Channels whose messages were past that rate. */
  #dropped = new Set<string>();

  static of(store: ChannelStore, limits: Limits): Hub {
    return hubs.getOrInsertComputed(store, () => new Hub(store, limits));
  }

  private constructor(store: ChannelStore, limits: Limits) {
    this.#store = store;
    this.#limits = limits;
  }

  join(names: string[], inbox: Inbox): Promise<void> | undefined {
    if (names.length === 0) return undefined;
    for (const name of names) this.#channels.getOrInsert(name, new Set()).add(inbox);
    clearTimeout(this.#linger);
    return (this.#subscription ??= this.#store.subscribe(this.#receive)).ready;
  }

  leave(name: string, inbox: Inbox): void {
    const inboxes = this.#channels.get(name);
    if (!inboxes?.delete(inbox) || inboxes.size > 0) return;
    this.#channels.delete(name);
    if (this.#channels.size > 0) return;
    this.#linger = setTimeout(() => {
      this.#subscription?.stop();
      this.#subscription = undefined;
    }, LINGER_MS).unref();
  }

  #receive = (message: Uint8Array | null): void => {
    const envelope = message && fromBytes(message);
    if (!envelope) {
      for (const [name, inboxes] of this.#channels)
        for (const inbox of inboxes) inbox.lose(name, "The server's store was interrupted");
      return;
    }
    const { name, sender, data } = envelope;
    const inboxes = [...(this.#channels.get(name) ?? [])].filter(({ id }) => id !== sender);
    if (inboxes.length === 0) return;
    if (this.#pay(inboxes.length * weightOf(data))) {
      for (const inbox of inboxes) inbox.add(name, data);
      return;
    }
    // Telling listeners of a loss wakes them too. So it is put off, and one notice covers many losses.
    if (this.#dropped.size === 0) setTimeout(this.#tellOfDropped, TELL_AFTER_MS).unref();
    this.#dropped.add(name);
  };

  #tellOfDropped = (): void => {
    const seen = 'This deployment delivers too many messages a second';
    const reason = overLimit(seen, this.#limits, 'CHANNEL_DELIVERIES_PER_SECOND');
    for (const name of this.#dropped)
      for (const inbox of this.#channels.get(name) ?? []) inbox.lose(name, reason);
    this.#dropped.clear();
  };

  /** A message goes to all of its listeners or to none, so the last of a burst may run into debt. */
  #pay(deliveries: number): boolean {
    const now = performance.now();
    const intervalMs = 1000 / this.#limits.CHANNEL_DELIVERIES_PER_SECOND;
    const owedMs = Math.max(0, this.#paidAt - now);
    if (owedMs + intervalMs > CHANNEL_BURST_SECONDS * 1000) return false;
    this.#paidAt = now + owedMs + deliveries * intervalMs;
    return true;
  }
}
