// The other end of a socket: a connection that the host holds, or the other half of a pair.
import { SOCKET_POST_MAX } from '@cloche/runtime/abi/bounds';
import type { Closed, SendLimits } from '@cloche/runtime/operations/socket';
import { type Bytes, call, concatBytes, decodeKeepingBom, notify } from '../../engine-api.ts';

export interface Message {
  data: Bytes;
  text: boolean;
}

export interface Peer {
  limits: SendLimits;
  /** One at a time, and none after the close. */
  receive(): Promise<Message | Closed>;
  /** One batch at a time. */
  send(messages: Message[]): Promise<unknown>;
  close(code: number, reason: string): void;
  overflow(of: 'message' | 'buffer', bytes: number): void;
}

export function hostPeer(socket: number, limits: SendLimits): Peer {
  return {
    limits,
    async receive() {
      const { value, data } = await call('socket.receive', { socket });
      return typeof value === 'string' ? { data, text: value === 'text' } : value;
    },
    send(batch) {
      const messages = batch.map(({ data, text }) => ({ bytes: data.length, text }));
      const payload =
        batch.length > 1 ? concatBytes(batch.map(({ data }) => data)) : batch[0]?.data;
      return call('socket.send', { socket, messages }, payload);
    },
    close: (code, reason) => notify('socket.close', { socket, code, reason }),
    overflow: (of, bytes) => notify('socket.overflow', { socket, of, bytes }),
  };
}

/** Most of its messages are short texts, which need no reply. That halves the turns of a broadcast. */
export function visitorPeer(socket: number, limits: SendLimits): Peer {
  const peer = hostPeer(socket, limits);
  let posts = 0;
  return {
    ...peer,
    async send(batch) {
      const [first] = batch;
      const isShort =
        batch.length === 1 && first?.text && first.data.length <= SOCKET_POST_MAX.bytes;
      if (isShort && posts++ < SOCKET_POST_MAX.messages)
        return notify('socket.post', { socket, text: decodeKeepingBom(first.data) });
      posts = 0;
      return peer.send(batch);
    },
  };
}

class Mailbox {
  #items: (Message | Closed)[] = [];
  #wake: (() => void) | undefined;

  put(...items: (Message | Closed)[]): void {
    this.#items.push(...items);
    this.#wake?.();
  }

  async take(): Promise<Message | Closed> {
    if (this.#items.length === 0) await new Promise<void>((resolve) => (this.#wake = resolve));
    return this.#items.shift()!;
  }
}

/** For a pair whose ends both stay in the program. */
export function localPeers(): [Peer, Peer] {
  const peer = (own: Mailbox, other: Mailbox): Peer => ({
    limits: { messageBytes: Infinity, bufferBytes: Infinity },
    receive: () => own.take(),
    send: async (messages) => other.put(...messages),
    close(code, reason) {
      for (const mailbox of [other, own]) mailbox.put({ code, reason });
    },
    overflow() {},
  });
  const [first, second] = [new Mailbox(), new Mailbox()];
  return [peer(first, second), peer(second, first)];
}

/** Passes on what one peer sends to another, no quicker than that one reads, and then its close. */
export async function relay(from: Peer, to: Peer): Promise<void> {
  for (;;) {
    const next = await from.receive();
    // 1006 cannot be sent, and no code at all would look like an orderly end.
    if (!('data' in next)) return to.close(next.code === 1006 ? 1011 : next.code, next.reason);
    await to.send([next]);
  }
}
