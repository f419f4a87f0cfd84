import { ignore } from '@cloche/common/ignore';
import { messageOf } from '@cloche/common/text';
import type { Client, Dialer } from './dialer.ts';
import { isReply } from './errors.ts';
import { Link } from './link.ts';

export type Listener = (message?: string) => void;

/** Has a connection to itself, because Redis drops a subscriber that has much output waiting. */
export class Subscriptions {
  readonly link: Link;
  #channels = new Map<string, Set<Listener>>();

  constructor(dialer: Dialer, onTrouble: (message: string) => void) {
    this.link = new Link(dialer, 'messages', {
      onTrouble,
      onConnect: (client) => {
        client.on('message', (channel: string, message: string) => this.#tell(channel, message));
        for (const channel of this.#channels.keys()) this.#listen(client, channel);
      },
    });
  }

  add(channel: string, listener: Listener): () => void {
    const listeners = this.#channels.getOrInsert(channel, new Set()).add(listener);
    if (listeners.size === 1 && this.link.client) this.#listen(this.link.client, channel);
    return () => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      this.#channels.delete(channel);
      this.link.client?.unsubscribe(channel).catch(ignore);
    };
  }

  #tell(channel: string, message?: string): void {
    for (const listener of this.#channels.get(channel) ?? []) listener(message);
  }

  #listen(client: Client, channel: string): void {
    client.subscribe(channel).then(
      () => this.#tell(channel),
      (error: unknown) => isReply(error) && this.link.drop(client, messageOf(error)),
    );
  }
}
