import { isSendableCode } from '@cloche/runtime/abi/close-codes';
import {
  defineConstants,
  defineEventHandlers,
  describeClass,
  encodeText,
  exposeInterface,
  requireRequest,
  toText,
  tooFewArguments,
  viewBytes,
} from '../../engine-api.ts';
import { connect, toProtocols, toSocketUrl } from './connect.ts';
import { Endpoint, STATES } from './endpoint.ts';
import { localPeers } from './peer.ts';

const INTERNAL = Symbol('internal');
const MAX_REASON_BYTES = 123;
const NO_CODE = 1005;

/** Undefined for anything that is no WebSocket. */
export let endpointOf: (socket: unknown) => Endpoint | undefined;

/** https://websockets.spec.whatwg.org/#the-websocket-interface, with Workers' `accept`. */
export class WebSocket extends EventTarget {
  #endpoint = new Endpoint(this);

  static {
    endpointOf = (socket) =>
      #endpoint in Object(socket) ? (socket as WebSocket).#endpoint : undefined;
  }

  constructor(url: unknown, protocols?: unknown) {
    if (arguments.length < 1) throw tooFewArguments('WebSocket', 1);
    super();
    if (url === INTERNAL) return;
    const [target, options] = [toSocketUrl(url), toProtocols(protocols)];
    requireRequest('WebSocket');
    void connect(this.#endpoint, target, options, endpointOf);
  }

  get url(): string {
    return this.#endpoint.url;
  }
  get readyState(): number {
    return this.#endpoint.state;
  }
  get bufferedAmount(): number {
    return this.#endpoint.outbox.bufferedBytes;
  }
  get extensions(): string {
    return '';
  }
  get protocol(): string {
    return this.#endpoint.protocol;
  }
  get binaryType(): BinaryType {
    return this.#endpoint.binaryType;
  }
  set binaryType(type: unknown) {
    const text = toText(type);
    if (text === 'blob' || text === 'arraybuffer') this.#endpoint.binaryType = text;
  }

  accept(): void {
    const endpoint = this.#endpoint;
    if (endpoint.use === 'accepted') return;
    if (endpoint.use === 'returned')
      throw new TypeError('This end was given to a Response. Call accept() on the other end.');
    endpoint.accept();
    if (endpoint.twin?.use !== 'accepted') return;
    const [own, other] = localPeers();
    endpoint.attach(own);
    endpoint.twin.attach(other);
  }

  send(data: unknown): void {
    if (arguments.length < 1) throw tooFewArguments('WebSocket.send', 1);
    const { outbox, state, use, connecting } = this.#endpoint;
    if (use !== 'accepted') throw new TypeError('Call accept() on this WebSocket before send()');
    if (connecting && state === STATES.CONNECTING)
      throw new DOMException(
        'The WebSocket is not open yet. Wait for its "open" event.',
        'InvalidStateError',
      );
    const bytes = typeof data === 'string' ? undefined : viewBytes(data);
    // A Buffer's own slice() would make no copy.
    if (bytes) outbox.add(new Uint8Array(bytes), false);
    else if (data instanceof Blob) outbox.add(data, false);
    else outbox.add(encodeText(toText(data)), true);
  }

  close(code?: unknown, reason?: unknown): void {
    const endpoint = this.#endpoint;
    const text = reason === undefined ? '' : toText(reason).toWellFormed();
    const status = code === undefined ? (text ? 1000 : NO_CODE) : Math.round(Number(code));
    // A server may use the protocol's own codes, and programs pass on those that they were told.
    const isAllowed = endpoint.connecting
      ? status === 1000 || (status >= 3000 && status <= 4999)
      : isSendableCode(status) || status === NO_CODE || status === 1006;
    if (code !== undefined && !isAllowed) {
      const allowed = endpoint.connecting ? '1000' : 'from 1000 to 1014 but not 1004';
      const message = `A close code must be ${allowed}, or from 3000 to 4999, not ${status}`;
      throw new DOMException(message, 'InvalidAccessError');
    }
    if (encodeText(text).length > MAX_REASON_BYTES)
      throw new DOMException(`A close reason may have ${MAX_REASON_BYTES} bytes`, 'SyntaxError');
    endpoint.close(status, text);
    if (endpoint.use === 'unused') this.accept();
  }
}

export function createSocket(): [WebSocket, Endpoint] {
  const socket = new WebSocket(INTERNAL);
  return [socket, endpointOf(socket)!];
}

/** Two sockets that are joined. The program keeps one, and answers the request with the other. */
export class WebSocketPair {
  0: WebSocket;
  1: WebSocket;

  constructor() {
    const [[first, one], [second, other]] = [createSocket(), createSocket()];
    one.twin = other;
    other.twin = one;
    this[0] = first;
    this[1] = second;
  }

  *[Symbol.iterator](): Generator<WebSocket> {
    yield this[0];
    yield this[1];
  }
}

defineEventHandlers(WebSocket.prototype, ['open', 'error', 'close', 'message']);
describeClass(WebSocket, 'WebSocket', ({ url, readyState, protocol, bufferedAmount }) => ({
  url,
  readyState,
  protocol,
  bufferedAmount,
}));
exposeInterface(WebSocket, { constructor: 1, close: 0 });
defineConstants(WebSocket, STATES);
// Workers' older names for the same.
for (const [name, value] of Object.entries(STATES))
  Object.defineProperty(WebSocket, `READY_STATE_${name}`, { value });
