import { clip } from '@cloche/common/text';
import type { ClocheError, ErrorCode } from '@cloche/protocol';
import type { WebSocket } from 'ws';
import type { MainScope } from '../capability.ts';
import { type Closer, Link } from './link.ts';
import type { Closed } from './operations.ts';

const MAX_SHOWN_URL_BYTES = 200;
/** "Going away" and "try again later". Any other fault is 1011, "internal error". */
const CLOSE_CODES: Partial<Record<ErrorCode, number>> = {
  EXPIRED: 1001,
  TIME_LIMIT: 1001,
  OVERLOADED: 1013,
};
const ORDINARY_CODES = [1000, 1001, 1005];

function describeClose({ code, reason, error }: Closed, closer: string): string {
  if (code === 1006) return `lost its connection (${code})`;
  const detail = reason || error;
  const status = code === 1005 ? '' : ` (${code})`;
  return `closed by ${closer}${status}${detail ? `: ${detail}` : ''}`;
}

/** The open sockets of one request, by the handles that its guest knows them by. */
export class SocketTable implements Disposable {
  #scope: MainScope;
  #links = new Map<number, Link>();
  #disposed = false;

  constructor(scope: MainScope) {
    this.#scope = scope;
  }

  get(handle: number): Link | undefined {
    return this.#links.get(handle);
  }

  delete(handle: number): void {
    this.#links.delete(handle);
  }

  /** `side` is the visitor's socket, or one that the program has opened to `url`. */
  add(handle: number, socket: WebSocket, side: 'visitor' | 'upstream', url: string): void {
    if (this.#disposed || this.#links.has(handle)) {
      socket.terminate();
      throw new TypeError('The socket is no longer wanted');
    }
    const { limits, lifetime, log, clean } = this.#scope;
    const shown = clip(clean(url), MAX_SHOWN_URL_BYTES);
    const name = side === 'visitor' ? `WebSocket ${shown}` : `WebSocket to ${shown}`;
    const closers: Record<Closer, string> = {
      program: 'the program',
      peer: side === 'visitor' ? 'the client' : 'the other side',
      server: 'Cloche',
    };
    log('info', `${name} opened`);
    const stopListening = lifetime.listen({
      onCutOff: (reason) => this.#cutOff(link, reason),
    });
    const link = new Link(socket, {
      limits,
      paceSends: side === 'upstream',
      onClose(closed, by) {
        stopListening();
        const isOdd = by === 'server' && !ORDINARY_CODES.includes(closed.code);
        log(isOdd ? 'warn' : 'info', `${name} ${describeClose(closed, closers[by])}`);
      },
    });
    this.#links.set(handle, link);
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
    for (const link of this.#links.values()) link.drop(1001, 'The program has ended');
  }

  #cutOff(link: Link, reason: ClocheError | 'shutdown'): void {
    if (reason === 'shutdown') link.drop(1001, 'The server is restarting');
    else link.drop(CLOSE_CODES[reason.code] ?? 1011, `${reason.code}: ${reason.message}`);
  }
}
