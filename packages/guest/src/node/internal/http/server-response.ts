import { STATUS_CODES } from 'unenv/node/internal/http/constants';
import { warnOnce } from '../../../engine-api.ts';
import { withCode } from '../errors.ts';
import { INVALID_TEXT, toPairs } from './headers.ts';
import type { IncomingMessage } from './incoming-message.ts';
import {
  type Body,
  HAS_BODY,
  OutgoingMessage,
  SEND,
  headersSentError,
} from './outgoing-message.ts';
import type { Socket } from './socket.ts';

const NO_BODY_STATUSES = [204, 205, 304];

export const ON_SEND = Symbol('onSend');

export class ServerResponse extends OutgoingMessage {
  req: IncomingMessage;
  statusCode = 200;
  statusMessage: string | undefined;
  sendDate = true;
  _sent100 = false;
  [ON_SEND]: ((status: number, statusText: string, body: Body) => void) | undefined;
  #status = 200;
  #statusText = '';

  constructor(request: IncomingMessage) {
    super();
    this.req = request;
    this.socket = request.socket;
  }

  writeHead(code: number, reason?: string | object, given?: object): this {
    if (this._header) throw headersSentError('write');
    const status = code | 0;
    if (status < 200 || status > 599) {
      const hint = status >= 100 && status <= 999 ? '. Cloche sends those from 200 to 599.' : '';
      const error = new RangeError(`Invalid status code: ${code}${hint}`);
      throw withCode(error, 'ERR_HTTP_INVALID_STATUS_CODE');
    }
    if (typeof reason === 'string') this.statusMessage = reason;
    else this.statusMessage ||= (STATUS_CODES as Record<number, string>)[status] ?? 'unknown';
    if (INVALID_TEXT.test(this.statusMessage))
      throw withCode(new TypeError('Invalid character in statusMessage'), 'ERR_INVALID_CHAR');
    const pairs = toPairs(given ?? (typeof reason === 'object' ? reason : null) ?? []);
    for (const [name] of pairs) this.removeHeader(name);
    for (const [name, value] of pairs) if (name) this.appendHeader(name, value);
    this.statusCode = this.#status = status;
    this.#statusText = this.statusMessage;
    this._header = `HTTP/1.1 ${status} ${this.statusMessage}\r\n`;
    return this;
  }

  _implicitHeader(): void {
    this.writeHead(this.statusCode);
  }

  [HAS_BODY](): boolean {
    return this.req.method !== 'HEAD' && !NO_BODY_STATUSES.includes(this.#status);
  }

  [SEND](body: Body): void {
    const onSend = this[ON_SEND];
    if (onSend) onSend(this.#status, this.#statusText, body);
    // A package has made this response, as Fastify's `inject` does, and sees the writes itself.
    else if (body instanceof ReadableStream) body.pipeTo(new WritableStream()).catch(() => {});
  }

  assignSocket(socket: Socket): void {
    this.socket = socket;
    this.emit('socket', socket);
  }

  detachSocket(): void {
    this.socket = null;
  }

  /** The host has sent it already. */
  writeContinue(callback?: () => void): void {
    if (callback) process.nextTick(callback);
  }

  writeProcessing(): void {
    warnOnce('writeProcessing has no effect in Cloche, which sends no interim responses.');
  }

  writeEarlyHints(_hints: object, callback?: () => void): void {
    warnOnce('writeEarlyHints has no effect in Cloche, which sends no interim responses.');
    if (callback) process.nextTick(callback);
  }

  addTrailers(): void {
    warnOnce('addTrailers has no effect in Cloche, which sends no trailers.');
  }
}
