// What the API's own WebSockets share.
import { ClocheError } from '@cloche/protocol';
import type { WebSocket } from '@fastify/websocket';

/** Of each kind, for one deployment. */
export const MAX_OWNER_SOCKETS = 32;
/** Room for a test socket's largest message, with every character escaped. */
export const MAX_OWNER_FRAME_BYTES = 256 * 1024;
/** A reader that has not answered one ping by the next is gone or stuck. */
const PING_MS = 20_000;

function keepAlive(socket: WebSocket): void {
  let answered = true;
  const timer = setInterval(() => {
    if (!answered) return socket.terminate();
    answered = false;
    socket.ping();
  }, PING_MS);
  socket.on('pong', () => (answered = true)).once('close', () => clearInterval(timer));
}

export class OwnerSockets {
  #kind: string;
  #open = new Map<string, number>();

  constructor(kind: string) {
    this.#kind = kind;
  }

  /** Before the handshake, so that the refusal has a status. */
  checkRoom(id: string): void {
    if ((this.#open.get(id) ?? 0) < MAX_OWNER_SOCKETS) return;
    const message = `This deployment has ${MAX_OWNER_SOCKETS} ${this.#kind} sockets open, which is the limit`;
    throw new ClocheError('RATE_LIMITED', message);
  }

  /** Gives a signal that aborts when the socket closes. */
  add(id: string, socket: WebSocket): AbortSignal {
    const closed = new AbortController();
    this.#count(id, 1);
    socket.once('close', () => {
      this.#count(id, -1);
      closed.abort();
    });
    keepAlive(socket);
    return closed.signal;
  }

  #count(id: string, change: number): void {
    const open = (this.#open.get(id) ?? 0) + change;
    if (open > 0) this.#open.set(id, open);
    else this.#open.delete(id);
  }
}
