import { setTimeout as sleep } from 'node:timers/promises';
import { ignore } from '@cloche/common/ignore';
import { clip } from '@cloche/common/text';
import { type Limits, overLimit } from '@cloche/protocol';
import type { WebSocket } from 'ws';
import { SOCKET_POST_MAX } from '../../abi/bounds.ts';
import { isSendableCode } from '../../abi/close-codes.ts';
import type { Closed } from './operations.ts';
import { Pace } from './pace.ts';

/** Pings keep proxies from closing a quiet socket, and find a peer that has vanished. */
const PING_MS = 30_000;
const MAX_REASON_BYTES = 123;
/** What waits for the guest before the connection is no longer read. */
const READ_AHEAD = { messages: 16, bytes: 64 * 1024 };

export interface SocketMessage {
  data: Uint8Array;
  text: boolean;
}

export type Closer = 'program' | 'peer' | 'server';

export interface LinkOptions {
  limits: Limits;
  /** What goes to a third party is held to the rate as well. */
  paceSends: boolean;
  onClose(closed: Closed, by: Closer): void;
}

/** One open WebSocket, within its limits. A guest takes its messages one at a time. */
export class Link {
  #socket: WebSocket;
  #options: LinkOptions;
  #inbox: SocketMessage[] = [];
  #inboxBytes = 0;
  #wake: (() => void) | undefined;
  #sent: (() => void) | undefined;
  #closed: Closed | undefined;
  #closedByProgram: Closed | undefined;
  #ended = new AbortController();
  #arrivals: Pace;
  #deliveries: Pace;
  #sends: Pace;
  #throttle: NodeJS.Timeout | undefined;
  #idle: NodeJS.Timeout;
  #pings: NodeJS.Timeout;
  #answeredPing = true;
  #receiving = false;
  #sending = false;
  /** Since the network last took all that was sent. */
  #posts = 0;

  constructor(socket: WebSocket, options: LinkOptions) {
    const { limits } = options;
    this.#socket = socket;
    this.#options = options;
    this.#arrivals = new Pace(limits.SOCKET_MESSAGES_PER_SECOND);
    this.#deliveries = new Pace(limits.SOCKET_MESSAGES_PER_SECOND);
    this.#sends = new Pace(limits.SOCKET_MESSAGES_PER_SECOND);
    this.#idle = setTimeout(() => {
      this.drop(1001, overLimit('The socket was idle for too long', limits, 'SOCKET_IDLE_MS'));
    }, limits.SOCKET_IDLE_MS);
    this.#pings = setInterval(() => this.#ping(), PING_MS);
    socket.on('message', (data: Buffer, binary) => this.#onFrame({ data, text: !binary }));
    socket.on('ping', () => this.#onFrame()).on('pong', () => this.#onFrame());
    socket.on('error', (error) => this.#onError(error));
    socket.on('close', (code, reason) => this.#onClose(code, reason.toString()));
    if (socket.readyState === socket.CLOSED) this.#onClose(1006, '');
    socket.resume();
  }

  /** The messages that arrived before a close come before it. */
  async receive(): Promise<SocketMessage | Closed> {
    if (this.#receiving) throw new TypeError('The socket is already being read');
    this.#receiving = true;
    if (this.#inbox.length === 0 && !this.#closed)
      await new Promise<void>((resolve) => (this.#wake = resolve));
    // One read of the connection can bring thousands of messages.
    if (this.#inbox.length > 0) await this.#wait(this.#deliveries.take(1));
    this.#receiving = false;
    const message = this.#inbox.shift();
    if (!message) return this.#closed as Closed;
    this.#inboxBytes -= message.data.length;
    this.#regulate();
    return message;
  }

  async send(messages: SocketMessage[]): Promise<void> {
    if (this.#sending) throw new TypeError('The socket is already being written');
    this.#sending = true;
    if (this.#options.paceSends) await this.#wait(this.#sends.take(messages.length));
    if (!this.#closed && messages.length > 0) {
      this.#idle.refresh();
      await new Promise<void>((resolve) => {
        this.#sent = resolve;
        for (const [index, { data, text }] of messages.entries()) {
          const done = index === messages.length - 1 ? (): void => resolve() : undefined;
          this.#socket.send(data, { binary: !text }, done);
        }
      });
      this.#posts = 0;
    }
    this.#sending = false;
  }

  post(text: string): void {
    if (this.#options.paceSends || this.#sending || ++this.#posts > SOCKET_POST_MAX.messages)
      return this.drop(1011, 'The program broke the flow control of its socket');
    if (this.#closed) return;
    this.#idle.refresh();
    this.#socket.send(text);
  }

  /** The program's own close, which waits for the peer's. */
  close(code: number, reason: string): void {
    if (this.#socket.readyState === this.#socket.OPEN) this.#closedByProgram = { code, reason };
    this.#sendClose(code, reason);
  }

  /** The server's close, which the guest hears of at once. */
  drop(code: number, reason: string): void {
    if (this.#closed) return;
    if (this.#closedByProgram) return this.#end(this.#closedByProgram, 'program');
    this.#sendClose(code, reason);
    this.#end({ code, reason }, 'server');
  }

  #sendClose(code: number, reason: string): void {
    if (isSendableCode(code)) this.#socket.close(code, clip(reason, MAX_REASON_BYTES));
    else this.#socket.close();
    this.#regulate();
  }

  #wait(ms: number): Promise<void> | undefined {
    return ms > 0 ? sleep(ms, undefined, { signal: this.#ended.signal }).catch(ignore) : undefined;
  }

  #onFrame(message?: SocketMessage): void {
    if (this.#closed || this.#closedByProgram) return;
    this.#answeredPing = true;
    const aheadMs = this.#arrivals.take(1);
    if (aheadMs > 0) this.#throttleFor(aheadMs);
    if (message) {
      this.#idle.refresh();
      this.#inbox.push(message);
      this.#inboxBytes += message.data.length;
      this.#wake?.();
    }
    this.#regulate();
  }

  #throttleFor(ms: number): void {
    this.#throttle ??= setTimeout(() => {
      this.#throttle = undefined;
      const aheadMs = this.#arrivals.take(0);
      if (aheadMs > 0) this.#throttleFor(aheadMs);
      this.#regulate();
    }, ms);
  }

  /** A sender that is too quick is not read for a while. A socket that closes is read to its end. */
  #regulate(): void {
    const socket = this.#socket;
    const isFull =
      this.#inbox.length >= READ_AHEAD.messages || this.#inboxBytes >= READ_AHEAD.bytes;
    if (socket.readyState === socket.OPEN && (isFull || this.#throttle)) socket.pause();
    else if (socket.isPaused) socket.resume();
  }

  #ping(): void {
    // While it is paused, an answer would not be seen.
    if (!this.#answeredPing && !this.#socket.isPaused) return this.#socket.terminate();
    this.#answeredPing = false;
    this.#socket.ping();
  }

  /** `ws` has already sent the peer the close code that fits. */
  #onError({ code, message }: NodeJS.ErrnoException): void {
    if (code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') {
      const seen = 'A message that arrived is too large';
      const reason = overLimit(seen, this.#options.limits, 'SOCKET_MESSAGE_BYTES');
      this.#end({ code: 1009, reason, error: reason }, 'server');
    } else {
      const status = code === 'WS_ERR_INVALID_UTF8' ? 1007 : 1002;
      this.#end({ code: status, reason: message, error: message }, 'server');
    }
  }

  #onClose(code: number, reason: string): void {
    const error = code === 1006 ? 'The connection was lost' : undefined;
    this.#end({ code, reason, error }, this.#closedByProgram && !error ? 'program' : 'peer');
  }

  #end(closed: Closed, by: Closer): void {
    if (this.#closed) return;
    this.#closed = closed;
    clearTimeout(this.#idle);
    clearInterval(this.#pings);
    clearTimeout(this.#throttle);
    this.#ended.abort();
    if (by === 'server' && !closed.error) this.#inbox.length = 0;
    this.#wake?.();
    this.#sent?.();
    this.#options.onClose(closed, by);
  }
}
