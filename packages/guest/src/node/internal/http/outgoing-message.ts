import { Buffer } from 'node:buffer';
import { Stream } from 'node:stream';
import { adopting } from '../callable.ts';
import { withCode } from '../errors.ts';
import { BodyQueue, HIGH_WATER_BYTES } from './body-queue.ts';
import {
  type HeaderList,
  type HeaderValue,
  validateHeaderName,
  validateHeaderValue,
} from './headers.ts';
import { Socket } from './socket.ts';

export type Body = Uint8Array | ReadableStream<Uint8Array> | null;
type Callback = (error?: Error) => void;

/** Symbols, since frameworks put their own members on a message. */
export const SEND = Symbol('send');
export const HAS_BODY = Symbol('hasBody');
export const HEADER_LINES = Symbol('headerLines');

export function headersSentError(action: string): Error {
  const message = `Cannot ${action} headers after they are sent to the client`;
  return withCode(new Error(message), 'ERR_HTTP_HEADERS_SENT');
}

function toBytes(chunk: unknown, encoding: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (typeof chunk === 'string')
    return Buffer.from(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8');
  const message = `The "chunk" argument must be of type string or an instance of Buffer or Uint8Array. Received type ${typeof chunk}`;
  throw withCode(new TypeError(message), 'ERR_INVALID_ARG_TYPE');
}

function callbackIn(args: unknown[]): Callback | undefined {
  return args.find((each) => typeof each === 'function') as Callback | undefined;
}

/**
 * What a server's response and a client's request share. As in Node, it is no Writable, and `end`
 * does not call `write`: middleware replaces both. The members with an underscore are Node's own,
 * which packages read.
 */
export abstract class OutgoingMessage extends adopting(Stream) {
  socket: Socket | null = null;
  writable = true;
  finished = false;
  destroyed = false;
  errored: Error | null = null;
  writableFinished = false;
  writableNeedDrain = false;
  writableHighWaterMark = HIGH_WATER_BYTES;
  writableObjectMode = false;
  writableCorked = 0;
  _header: string | null = null;
  _closed = false;
  _defaultKeepAlive = true;
  _removedConnection = false;
  _removedContLen = false;
  #headers = new Map<string, [name: string, value: HeaderValue]>();
  #sent = false;
  #queue: BodyQueue | undefined;

  /** Fixes the head, and sets `_header`. */
  abstract _implicitHeader(): void;
  abstract [SEND](body: Body): void;
  abstract [HAS_BODY](): boolean;

  get connection(): Socket | null {
    return this.socket;
  }
  get headersSent(): boolean {
    return Boolean(this._header);
  }
  get writableEnded(): boolean {
    return this.finished;
  }
  get writableLength(): number {
    return this.#queue?.length ?? 0;
  }
  get _hasBody(): boolean {
    return this[HAS_BODY]();
  }
  get closed(): boolean {
    return this._closed;
  }

  #store(name: string, value: HeaderValue): this {
    if (this._header) throw headersSentError('set');
    validateHeaderName(name);
    validateHeaderValue(name, value);
    this.#headers.set(name.toLowerCase(), [name, value]);
    return this;
  }

  setHeader(name: string, value: HeaderValue): this {
    return this.#store(name, value);
  }

  appendHeader(name: string, value: HeaderValue): this {
    validateHeaderValue(name, value);
    const known = this.getHeader(name);
    return this.#store(name, known === undefined ? value : [known, value].flat().map(String));
  }

  setHeaders(headers: Headers | Map<string, HeaderValue>): this {
    const cookies: string[] = [];
    for (const [name, value] of headers) {
      if (name === 'set-cookie') cookies.push(...[value].flat().map(String));
      else this.setHeader(name, value);
    }
    return cookies.length > 0 ? this.setHeader('set-cookie', cookies) : this;
  }

  getHeader(name: string): HeaderValue | undefined {
    return this.#headers.get(name.toLowerCase())?.[1];
  }

  hasHeader(name: string): boolean {
    return this.#headers.has(name.toLowerCase());
  }

  removeHeader(name: string): void {
    if (this._header) throw headersSentError('remove');
    this.#headers.delete(name.toLowerCase());
  }

  getHeaderNames(): string[] {
    return [...this.#headers.keys()];
  }

  getRawHeaderNames(): string[] {
    return [...this.#headers.values()].map(([name]) => name);
  }

  getHeaders(): Record<string, HeaderValue> {
    const headers: Record<string, HeaderValue> = Object.create(null);
    this.#headers.forEach((entry, name) => (headers[name] = entry[1]));
    return headers;
  }

  [HEADER_LINES](): HeaderList {
    const lines: HeaderList = [];
    this.#headers.forEach((entry, name) => {
      for (const value of [entry[1]].flat()) lines.push([name, String(value).trim()]);
    });
    return lines;
  }

  flushHeaders(): void {
    if (!this._header) this._implicitHeader();
    if (this.#sent || this.destroyed) return;
    this.#sent = true;
    if (this[HAS_BODY]()) {
      this.#queue = new BodyQueue({
        drained: () => {
          if (!this.writableNeedDrain) return;
          this.writableNeedDrain = false;
          this.emit('drain');
        },
        finished: () => this.#finish(),
        cancelled: () => this.socket?.destroy(),
      });
    }
    this[SEND](this.#queue?.stream ?? null);
  }

  #refuseWrite(callback?: Callback): false {
    const error = this.finished
      ? withCode(new Error('write after end'), 'ERR_STREAM_WRITE_AFTER_END')
      : withCode(
          new Error('Cannot call write after a stream was destroyed'),
          'ERR_STREAM_DESTROYED',
        );
    const { destroyed } = this;
    process.nextTick(() => {
      callback?.(error);
      if (!destroyed && !this.destroyed) this.emit('error', error);
    });
    return false;
  }

  #write(bytes: Uint8Array, callback?: Callback): boolean {
    if (this.finished || this.destroyed) return this.#refuseWrite(callback);
    if (!this.#sent) OutgoingMessage.prototype.flushHeaders.call(this);
    if (this.socket instanceof Socket) this.socket.noteActivity();
    if (this.#queue && bytes.length > 0) this.#queue.write(bytes, callback);
    else if (callback) process.nextTick(callback);
    this.writableNeedDrain ||= this.writableLength >= HIGH_WATER_BYTES;
    return !this.writableNeedDrain;
  }

  write(chunk: unknown, ...rest: unknown[]): boolean {
    return this.#write(toBytes(chunk, rest[0]), callbackIn(rest));
  }

  end(...args: unknown[]): this {
    const callback = callbackIn(args);
    const bytes = args[0] && args[0] !== callback ? toBytes(args[0], args[1]) : null;
    if (this.finished || this.destroyed) {
      if (bytes) this.#refuseWrite(callback);
      else if (callback) process.nextTick(callback);
      this.finished = true;
      return this;
    }
    if (callback) this.once('finish', callback);
    if (!this._header) this._implicitHeader();
    if (!this.#sent) {
      this.#sent = true;
      this[SEND](this[HAS_BODY]() ? bytes : null);
    } else if (bytes) this.#write(bytes);
    this.finished = true;
    if (this.#queue) this.#queue.end();
    else process.nextTick(() => this.#finish());
    return this;
  }

  #finish(): void {
    if (this.destroyed) return;
    this.writableFinished = true;
    this.emit('prefinish');
    this.emit('finish');
  }

  destroy(error?: Error): this {
    if (this.destroyed) return this;
    this.destroyed = true;
    this.errored = error ?? null;
    if (!this.writableFinished)
      this.#queue?.fail(error ?? new Error('The message was destroyed before its end'));
    this.socket?.destroy(error);
    return this;
  }

  setTimeout(ms: number, listener?: () => void): this {
    if (listener) this.on('timeout', listener);
    this.socket?.setTimeout(ms);
    return this;
  }

  /** Writes are joined anyway. */
  cork(): void {}
  uncork(): void {}
}
