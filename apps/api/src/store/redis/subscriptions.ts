import { ignore } from '@cloche/common/ignore';
import { messageOf } from '@cloche/common/text';
import type { Subscription } from '@cloche/runtime/stores/channel';
import type { Client, Dialer } from './dialer.ts';
import { isReply } from './errors.ts';
import { Link } from './link.ts';

/** Is given null when a lost connection is back, since it may have missed messages. */
export type Listener = (message: Buffer | null) => void;

interface Channel {
  listeners: Set<Listener>;
  ready: Promise<void>;
}

/** Has a connection to itself, because Redis drops a subscriber that has much output waiting. */
export class Subscriptions {
  readonly link: Link;
  #channels = new Map<string, Channel>();

  constructor(dialer: Dialer, onTrouble: (message: string) => void) {
    this.link = new Link(dialer, 'messages', {
      onTrouble,
      onConnect: (client) => {
        client.on('messageBuffer', (name: Buffer, message: Buffer) =>
          this.#tell(name.toString(), message),
        );
        for (const name of this.#channels.keys())
          void this.#listen(client, name).then((isBack) => isBack && this.#tell(name, null));
      },
    });
  }

  /** While Redis is away it is ready at once, and the listener gets null later. */
  add(name: string, listener: Listener): Subscription {
    const { listeners, ready } = this.#channels.getOrInsertComputed(name, () => {
      const { client } = this.link;
      const ready = client ? this.#listen(client, name).then(ignore) : Promise.resolve();
      return { listeners: new Set(), ready };
    });
    listeners.add(listener);
    const stop = (): void => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      this.#channels.delete(name);
      this.link.client?.unsubscribe(name).catch(ignore);
    };
    return { ready, stop };
  }

  #tell(name: string, message: Buffer | null): void {
    for (const listener of this.#channels.get(name)?.listeners ?? []) listener(message);
  }

  /** Gives whether it succeeded. If not, the next connection tries again. */
  async #listen(client: Client, name: string): Promise<boolean> {
    try {
      await client.subscribe(name);
      return true;
    } catch (error) {
      if (isReply(error)) this.link.drop(client, messageOf(error));
      return false;
    }
  }
}
