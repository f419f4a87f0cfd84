import { randomUUID } from 'node:crypto';
import { CHANNEL_MAX } from '../../abi/bounds.ts';
import type { Results } from '../../abi/messages.ts';
import type { Reply } from '../capability.ts';

type Item = Reply<Results['channel.receive']>;

const { waitingMessages, waitingBytes } = CHANNEL_MAX;
const TOO_SLOW = `This request reads too slowly; the limit is ${waitingMessages} waiting messages or ${waitingBytes} bytes`;

/** The messages that wait for one request. */
export class Inbox {
  readonly id = randomUUID();
  #items: Item[] = [];
  #messages = 0;
  #bytes = 0;
  /** Channels that have a loss among the items. One is enough, since its reader comes after them all. */
  #losses = new Set<string>();
  #wake: ((item: Item) => void) | undefined;

  add(name: string, data: Uint8Array): void {
    if (this.#messages === waitingMessages || this.#bytes + data.length > waitingBytes)
      return this.lose(name, TOO_SLOW);
    this.#messages++;
    this.#bytes += data.length;
    this.#put({ value: { name }, data });
  }

  lose(name: string, reason: string): void {
    if (this.#losses.has(name)) return;
    this.#losses.add(name);
    this.#put({ value: { name, lost: reason } });
  }

  /** Forgets what waits for a channel that the request has left. */
  discard(name: string): void {
    for (const item of this.#items) if (item.value?.name === name) this.#release(item);
    this.#items = this.#items.filter(({ value }) => value?.name !== name);
  }

  async take(): Promise<Item> {
    if (this.#wake) throw new TypeError('The request already waits for a message');
    const item = this.#items.shift();
    return item ? this.#release(item) : new Promise((resolve) => (this.#wake = resolve));
  }

  /** Answers a waiting `take` with nothing. */
  interrupt(): void {
    if (this.#wake) this.#put({ value: null });
  }

  #put(item: Item): void {
    if (this.#wake) this.#wake(this.#release(item));
    else this.#items.push(item);
    this.#wake = undefined;
  }

  #release(item: Item): Item {
    if (item.data) {
      this.#messages--;
      this.#bytes -= item.data.length;
    } else if (item.value) this.#losses.delete(item.value.name);
    return item;
  }
}
