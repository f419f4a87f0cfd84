import type { Closed } from '@cloche/runtime/operations/socket';
import { countUncaught, decodeKeepingBom, fireEvent } from '../../engine-api.ts';
import { CloseEvent } from './close-event.ts';
import { Outbox } from './outbox.ts';
import type { Message, Peer } from './peer.ts';

export const STATES = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };

/** The state behind a `WebSocket`, which programs do not see. */
export class Endpoint {
  state = STATES.OPEN;
  url = '';
  protocol = '';
  binaryType: BinaryType = 'arraybuffer';
  /** A socket of a pair or of a fetch is silent until `accept()`, or until a Response takes it. */
  use: 'unused' | 'accepted' | 'returned' = 'unused';
  /** The other end of its pair. */
  twin: Endpoint | undefined;
  peer: Peer | undefined;
  /** Present if the constructor made it. It gives up the handshake. */
  connecting: AbortController | undefined;
  readonly outbox = new Outbox();
  readonly closed = Promise.withResolvers<void>();
  #target: EventTarget;

  constructor(target: EventTarget) {
    this.#target = target;
  }

  attach(peer: Peer): void {
    this.peer = peer;
    if (this.use === 'accepted') this.#start(peer);
  }

  accept(): void {
    this.use = 'accepted';
    if (this.peer) this.#start(this.peer);
  }

  close(code: number, reason: string): void {
    if (this.state >= STATES.CLOSING) return;
    if (this.state === STATES.CONNECTING) this.connecting?.abort();
    this.state = STATES.CLOSING;
    this.outbox.close(code, reason);
  }

  fail(error: string): void {
    this.#end({ code: 1006, reason: '', error });
  }

  #start(peer: Peer): void {
    this.outbox.attach(peer);
    if (this.state === STATES.CONNECTING) {
      this.state = STATES.OPEN;
      this.#fire(new Event('open'));
    }
    void this.#listen(peer);
  }

  async #listen(peer: Peer): Promise<void> {
    const origin = URL.parse(this.url)?.origin;
    try {
      for (;;) {
        const next = await peer.receive();
        if (!('data' in next)) return this.#end(next);
        if (this.state === STATES.OPEN)
          this.#fire(new MessageEvent('message', { data: this.#decode(next), origin }));
      }
    } catch (error) {
      peer.close(1011, '');
      this.fail(String(error));
    }
  }

  #decode({ data, text }: Message): unknown {
    if (text) return decodeKeepingBom(data);
    if (this.binaryType === 'blob') return new Blob([data]);
    return data.length > 0 && data.length === data.buffer.byteLength
      ? data.buffer
      : data.slice().buffer;
  }

  /** A listener that throws has left the conversation in an unknown state, so that ends it. */
  #fire(event: Event): void {
    const before = countUncaught();
    fireEvent(this.#target as never, event as never);
    if (countUncaught() > before) this.close(1011, 'The program threw an exception');
  }

  #end({ code, reason, error }: Closed): void {
    this.state = STATES.CLOSED;
    this.outbox.stop();
    if (error) this.#fire(new ErrorEvent('error', { message: error, error: new TypeError(error) }));
    this.#fire(new CloseEvent('close', { code, reason, wasClean: !error }));
    this.closed.resolve();
  }
}
