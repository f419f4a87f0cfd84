import { Buffer } from 'node:buffer';
import EventEmitter from 'node:events';
import { Duplex } from 'node:stream';
import { checkOptions, defineConstants, loadExtra, viewBytes } from '../../../engine-api.ts';

export type WebSocketOfWeb = globalThis.WebSocket & { accept(): void };
type Done = (error?: Error) => void;

interface ClientOptions {
  headers?: Record<string, string>;
  origin?: string;
}

const STATES = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };
/** The host has its own settings for the last three, and never compresses. */
const OPTIONS = ['headers', 'origin', 'handshakeTimeout', 'maxPayload', 'perMessageDeflate'];

function dial(url: unknown, second?: unknown, third?: ClientOptions): WebSocketOfWeb {
  const hasProtocols = typeof second === 'string' || Array.isArray(second);
  const options = ((hasProtocols ? third : (second ?? third)) ?? {}) as ClientOptions;
  checkOptions("ws's WebSocket", options, OPTIONS);
  const headers = { ...options.headers, ...(options.origin && { origin: options.origin }) };
  const web = loadExtra<{ WebSocket: new (...args: unknown[]) => WebSocketOfWeb }>('websocket');
  return new web.WebSocket(url, { protocols: hasProtocols ? second : [], headers });
}

/** The socket class of `ws`, around the web's. With a null URL, the second argument is that socket. */
export class WebSocket extends EventEmitter {
  binaryType = 'nodebuffer';
  readonly extensions = '';
  onopen: ((event: object) => void) | null = null;
  onmessage: ((event: object) => void) | null = null;
  onerror: ((event: object) => void) | null = null;
  onclose: ((event: object) => void) | null = null;
  #socket: WebSocketOfWeb;
  #webListeners = new EventEmitter();

  constructor(url: unknown, second?: unknown, third?: ClientOptions) {
    super();
    const socket = (this.#socket =
      url === null ? (second as WebSocketOfWeb) : dial(url, second, third));
    socket.binaryType = 'arraybuffer';
    socket.onopen = (): void => this.#announce('open', {});
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>): void => {
      if (typeof data === 'string')
        return this.#announce('message', { data }, Buffer.from(data), false);
      const bytes = this.binaryType === 'arraybuffer' ? data : Buffer.from(data);
      this.#announce('message', { data: bytes }, bytes, true);
    };
    socket.onerror = (event): void => {
      const { error, message } = event as ErrorEvent;
      this.#announce('error', { error, message }, error);
    };
    socket.onclose = ({ code, reason, wasClean }): void =>
      this.#announce('close', { code, reason, wasClean }, code, Buffer.from(reason));
  }

  get readyState(): number {
    return this.#socket.readyState;
  }
  get bufferedAmount(): number {
    return this.#socket.bufferedAmount;
  }
  get protocol(): string {
    return this.#socket.protocol;
  }
  get url(): string {
    return this.#socket.url;
  }

  addEventListener(type: string, listener: () => void, options?: { once?: boolean }): void {
    this.#webListeners[options?.once ? 'once' : 'on'](type, listener);
  }

  removeEventListener(type: string, listener: () => void): void {
    this.#webListeners.off(type, listener);
  }

  send(data: unknown, options?: { binary?: boolean } | Done, callback?: Done): void {
    const done = typeof options === 'function' ? options : callback;
    const bytes = viewBytes(data);
    const { binary } = Object(options) as { binary?: boolean };
    const isOpen = this.readyState === STATES.OPEN;
    if (bytes && binary === false) this.#socket.send(Buffer.from(bytes).toString());
    else
      this.#socket.send(binary && typeof data === 'string' ? Buffer.from(data) : (data as string));
    if (done) process.nextTick(done, isOpen ? undefined : new Error('WebSocket is not open'));
  }

  /** The host pings the other side, and closes a socket that does not answer. So an open one is alive. */
  ping(data: string | Done = ''): void {
    const payload = Buffer.from(typeof data === 'function' ? '' : data);
    process.nextTick(() => this.readyState === STATES.OPEN && this.emit('pong', payload));
  }

  pong(): void {}

  close(code?: number, reason?: string | Buffer): void {
    this.#socket.close(code, reason?.toString());
  }

  terminate(): void {
    this.#socket.close();
  }

  #announce(
    type: 'open' | 'message' | 'error' | 'close',
    members: object,
    ...args: unknown[]
  ): void {
    const event = { type, target: this, ...members };
    for (const emitter of [this, this.#webListeners]) {
      // An error is in the log already, so it need not be thrown where nobody listens.
      if (emitter.listenerCount(type) > 0)
        emitter.emit(type, ...(emitter === this ? args : [event]));
    }
    this[`on${type}`]?.(event);
  }
}
defineConstants(WebSocket, STATES);

export function createWebSocketStream(socket: WebSocket, options?: object): Duplex {
  const whenOpen = (work: () => void): void =>
    socket.readyState === STATES.CONNECTING ? void socket.once('open', work) : work();
  const stream = new Duplex({
    ...options,
    read() {},
    write: (chunk, _encoding, done) => whenOpen(() => socket.send(chunk, done)),
    final: (done) => whenOpen(() => (socket.close(), done())),
    destroy: (error, done) => (socket.close(), done(error)),
  });
  socket.on('message', (data: Buffer) => stream.push(data));
  socket.on('error', (error: Error) => stream.destroy(error));
  socket.on('close', () => stream.push(null));
  return stream;
}
