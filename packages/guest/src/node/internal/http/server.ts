import EventEmitter from 'node:events';
import {
  type Request,
  type Response,
  currentRequestContext,
  offerServer,
} from '../../../engine-api.ts';
import { withCode } from '../errors.ts';
import { type MessageClasses, exchange } from './exchange.ts';

type Listener = (...args: unknown[]) => void;

/** Where the ports start that are given to servers which name none. */
const FIRST_FREE_PORT = 49_152;

/** The servers that listen, in the order in which they began. A port is only a name here. */
export const listening = new Map<number, Server>();

export const SERVE = Symbol('serve');

/** A deployment has one address, and its requests go to this server. */
export function mainServer(): Server | undefined {
  return listening.get(Number(process.env.PORT)) ?? listening.values().next().value;
}

function serveMain(request: unknown): Promise<Response> {
  const server = mainServer();
  if (!server) throw new Error('The server was closed, and no other one listens');
  return server[SERVE](request as Request);
}

export class Server extends EventEmitter {
  timeout = 0;
  keepAliveTimeout = 5000;
  headersTimeout = 60_000;
  requestTimeout = 300_000;
  maxHeadersCount = null;
  maxRequestsPerSocket = 0;
  #classes: MessageClasses;
  #address: { address: string; family: string; port: number } | null = null;

  constructor(options?: MessageClasses | Listener, listener?: Listener) {
    super();
    this.#classes = (typeof options === 'object' && options) || {};
    const onRequest = typeof options === 'function' ? options : listener;
    if (onRequest) this.on('request', onRequest);
  }

  get listening(): boolean {
    return this.#address !== null;
  }

  address(): object | null {
    return this.#address;
  }

  listen(...args: unknown[]): this {
    if (this.#address) {
      const message = 'Listen method has been called more than once without closing.';
      throw withCode(new Error(message), 'ERR_SERVER_ALREADY_LISTEN');
    }
    const [first, second] = args;
    const options = (typeof first === 'object' && first) || { port: first, host: second };
    const { port: given, host } = options as { port?: unknown; host?: unknown };
    let port = Number(given) || FIRST_FREE_PORT;
    while (listening.has(port)) port++;
    const address = typeof host === 'string' ? host.replace('localhost', '127.0.0.1') : '::';
    this.#address = { address, family: address.includes(':') ? 'IPv6' : 'IPv4', port };
    listening.set(port, this);
    if (!currentRequestContext()) offerServer(serveMain, port);

    const callback = args.at(-1);
    if (typeof callback === 'function') this.once('listening', callback as Listener);
    process.nextTick(() => this.emit('listening'));
    return this;
  }

  close(callback?: (error?: Error) => void): this {
    const wasListening = listening.delete(this.#address?.port ?? 0);
    this.#address = null;
    process.nextTick(() => {
      this.emit('close');
      if (wasListening) callback?.();
      else callback?.(withCode(new Error('Server is not running.'), 'ERR_SERVER_NOT_RUNNING'));
    });
    return this;
  }

  [SERVE](request: Request): Promise<Response> {
    return exchange(this, this.#address?.port ?? 0, this.#classes, request);
  }

  /** The deployment's own time limit applies instead. */
  setTimeout(ms: number, listener?: Listener): this {
    this.timeout = ms;
    return listener ? this.on('timeout', listener) : this;
  }

  getConnections(callback: (error: null, count: number) => void): void {
    process.nextTick(callback, null, currentRequestContext() ? 1 : 0);
  }

  /** The connections are the host's. */
  closeAllConnections(): void {}
  closeIdleConnections(): void {}

  ref(): this {
    return this;
  }

  unref(): this {
    return this;
  }
}
