import { Buffer } from 'node:buffer';
import { Readable } from 'node:stream';
import { withCode } from '../errors.ts';
import { type HeaderList, joinHeaders } from './headers.ts';
import type { Socket } from './socket.ts';

export function connectionReset(message: string, cause?: unknown): Error {
  return withCode(new Error(message, cause ? { cause } : {}), 'ECONNRESET');
}

/** A request that a server gets, or a response that a client gets. */
export class IncomingMessage extends Readable {
  socket: Socket;
  httpVersion = '1.1';
  httpVersionMajor = 1;
  httpVersionMinor = 1;
  method: string | null = null;
  url = '';
  statusCode: number | null = null;
  statusMessage: string | null = null;
  headers: Record<string, string | string[]> = {};
  rawHeaders: string[] = [];
  trailers = {};
  rawTrailers = [];
  complete = false;
  aborted = false;
  upgrade = false;
  #body: ReadableStream<Uint8Array> | null = null;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;

  constructor(socket: Socket) {
    super({ highWaterMark: 64 * 1024 });
    this.socket = socket;
  }

  /** It is static, since frameworks put their own members on a message. */
  static fill(
    message: IncomingMessage,
    headers: HeaderList,
    body: ReadableStream<Uint8Array> | null,
  ): void {
    message.headers = joinHeaders(headers);
    message.rawHeaders = headers.flat();
    message.#body = body;
    if (!body) message.#end();
  }

  get connection(): Socket {
    return this.socket;
  }
  set connection(socket: Socket) {
    this.socket = socket;
  }

  get headersDistinct(): Record<string, string[]> {
    const headers: Record<string, string[]> = Object.create(null);
    for (let at = 0; at < this.rawHeaders.length; at += 2)
      (headers[this.rawHeaders[at]!] ??= []).push(this.rawHeaders[at + 1]!);
    return headers;
  }

  setTimeout(ms: number, listener?: () => void): this {
    if (listener) this.on('timeout', listener);
    this.socket.setTimeout(ms);
    return this;
  }

  #end(): void {
    this.complete = true;
    this.push(null);
  }

  override _read(): void {
    this.#reader ??= this.#body?.getReader();
    this.#reader?.read().then(
      // As a tick of its own, so that a listener's exception is an uncaught one.
      ({ value }) => process.nextTick(() => this.#receive(value)),
      (error: unknown) => this.destroy(connectionReset('aborted', error)),
    );
  }

  #receive(chunk: Uint8Array | undefined): void {
    if (this.destroyed) return;
    if (!chunk) return this.#end();
    this.socket.bytesRead += chunk.length;
    this.socket.noteActivity();
    if (chunk.length === 0) this._read();
    else this.push(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (!this.complete) {
      this.aborted = true;
      this.emit('aborted');
      (this.#reader ?? this.#body)?.cancel().catch(() => {});
    }
    done(this.listenerCount('error') > 0 ? error : null);
  }
}
