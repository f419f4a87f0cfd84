// http.request over fetch, with its limits and its rules on addresses.
import { Buffer } from 'node:buffer';
import { type Response, fetch, listHeaders, warnOnce } from '../../../engine-api.ts';
import { withCode } from '../errors.ts';
import { type HeaderList, toPairs, validateHeaderName } from './headers.ts';
import { IncomingMessage, connectionReset } from './incoming-message.ts';
import { type Body, HAS_BODY, HEADER_LINES, OutgoingMessage, SEND } from './outgoing-message.ts';
import { Socket } from './socket.ts';

interface Options {
  protocol?: string;
  host?: string;
  hostname?: string;
  port?: number | string;
  path?: string;
  method?: string;
  auth?: string;
  headers?: object;
  timeout?: number;
  signal?: AbortSignal;
}

/** The host makes the connection, and checks certificates in its own way. */
const CONNECTION_OPTIONS = ['socketPath', 'createConnection', 'localAddress', 'ca', 'cert', 'pfx'];
const DECODED = /^((x-)?gzip|deflate|br|zstd)(\s*,\s*((x-)?gzip|deflate|br|zstd))*$/i;

function fromUrl(given: string | URL): Options {
  const { protocol, hostname, port, pathname, search, username, password } = new URL(given);
  const auth = username || password ? decodeURIComponent(`${username}:${password}`) : undefined;
  return { protocol, hostname, port, path: pathname + search, auth };
}

/** `fetch` has decoded the body, so the headers must not have the program decode it again. */
function headersOf({ headers, body }: Response): HeaderList {
  const list = listHeaders(headers);
  if (!body || !DECODED.test(headers.get('content-encoding') ?? '')) return list;
  return list.filter(([name]) => name !== 'content-encoding' && name !== 'content-length');
}

export class ClientRequest extends OutgoingMessage {
  method: string;
  path: string;
  host: string;
  protocol: string;
  aborted = false;
  reusedSocket = false;
  res: IncomingMessage | null = null;
  #origin: string;
  #abort = new AbortController();

  /** Takes a URL, options and a callback, each of which may be left out. */
  constructor(...args: unknown[]) {
    super();
    const options: Options = {};
    for (const given of args) {
      if (typeof given === 'function') this.once('response', given as () => void);
      else if (typeof given === 'string' || given instanceof URL)
        Object.assign(options, fromUrl(given));
      else Object.assign(options, given);
    }
    this.method = (options.method || 'GET').toUpperCase();
    validateHeaderName(this.method, 'Method');
    this.protocol = options.protocol || 'http:';
    this.path = options.path || '/';
    this.host = options.hostname || options.host || 'localhost';
    const host = /^[^[]*:.*:/.test(this.host) ? `[${this.host}]` : this.host;
    this.#origin = new URL(
      `${this.protocol}//${host}${options.port ? `:${options.port}` : ''}`,
    ).origin;
    for (const [name, value] of toPairs(options.headers ?? [])) this.appendHeader(name, value);
    if (options.auth && !this.hasHeader('authorization'))
      this.setHeader('Authorization', `Basic ${Buffer.from(options.auth).toString('base64')}`);
    for (const name of CONNECTION_OPTIONS.filter((each) => Reflect.get(options, each)))
      warnOnce(`The option "${name}" of http.request has no effect in Cloche.`);
    this.#connect(options);
  }

  #connect({ timeout, signal }: Options): void {
    const socket = (this.socket = new Socket(this.#origin));
    socket.on('timeout', () => {
      this.emit('timeout');
      this.res?.emit('timeout');
    });
    socket.on('close', () => this.#close());
    if (timeout) socket.setTimeout(timeout);
    const abort = (): void => {
      const error = new Error('The operation was aborted', { cause: signal?.reason });
      this.destroy(Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' }));
    };
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    process.nextTick(() => this.emit('socket', socket));
  }

  #close(): void {
    this.destroy();
    this._closed = true;
    if (!this.res?.complete) {
      this.#abort.abort();
      if (this.errored || !this.res)
        this.emit('error', this.errored ?? connectionReset('socket hang up'));
      this.res?.destroy(connectionReset('aborted'));
    }
    this.emit('close');
  }

  _implicitHeader(): void {
    this._header = `${this.method} ${this.path} HTTP/1.1\r\n`;
  }

  [HAS_BODY](): boolean {
    return this.method !== 'GET' && this.method !== 'HEAD';
  }

  [SEND](body: Body): void {
    const url = this.#origin + (this.path.startsWith('/') ? '' : '/') + this.path;
    const { method } = this;
    const signal = this.#abort.signal as never;
    fetch(url, { method, headers: this[HEADER_LINES](), body, signal, redirect: 'manual' }).then(
      (response) => process.nextTick(() => this.#receive(response)),
      (cause: Error) => this.destroy(withCode(new Error(cause.message, { cause }), 'ECONNREFUSED')),
    );
  }

  #receive(response: Response): void {
    const { socket } = this;
    if (this.destroyed || !socket) return;
    socket.noteActivity();
    const res = (this.res = new IncomingMessage(socket));
    Object.assign(res, {
      req: this,
      statusCode: response.status,
      statusMessage: response.statusText,
    });
    IncomingMessage.fill(res, headersOf(response), response.body as ReadableStream | null);
    res.on('close', () => socket.destroy());
    if (!this.emit('response', res)) res.resume();
  }

  abort(): void {
    if (!this.aborted) process.nextTick(() => this.emit('abort'));
    this.aborted = true;
    this.destroy();
  }

  /** The connection is the host's to tune. */
  setNoDelay(): void {}
  setSocketKeepAlive(): void {}
}
