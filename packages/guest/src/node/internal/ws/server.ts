import EventEmitter from 'node:events';
import { type IncomingMessage, type Server, createServer } from 'node:http';
import { checkOptions, loadExtra, warnOnce } from '../../../engine-api.ts';
import type { UpgradeSocket } from '../http/upgrade.ts';
import { WebSocket, type WebSocketOfWeb } from './socket.ts';

type Verdict = (allowed: boolean, status?: number, message?: string) => void;
type OnSocket = (socket: WebSocket, request: IncomingMessage) => void;

interface ServerOptions {
  server?: Server;
  port?: number;
  noServer?: boolean;
  path?: string;
  WebSocket?: typeof WebSocket;
  verifyClient?(info: object, done?: Verdict): boolean;
  handleProtocols?(offered: Set<string>, request: IncomingMessage): string | false;
}

/** The host has its own settings for those of the second line. */
const OPTIONS = `server port noServer path WebSocket verifyClient handleProtocols
  host backlog clientTracking maxPayload perMessageDeflate`.split(/\s+/);

class Clients extends Set<WebSocket> {
  override forEach(...args: Parameters<Set<WebSocket>['forEach']>): void {
    warnOfClients();
    super.forEach(...args);
  }

  override [Symbol.iterator](): SetIterator<WebSocket> {
    warnOfClients();
    return this.values();
  }
}

function warnOfClients(): void {
  warnOnce(
    'The clients of a WebSocketServer hold only this socket, since each has an instance of its own. Reach the others with BroadcastChannel.',
  );
}

export class WebSocketServer extends EventEmitter {
  readonly clients = new Clients();
  readonly options: ServerOptions;
  #server: Server | undefined;

  constructor(options: ServerOptions = {}, onListening?: () => void) {
    super();
    const { server, port, noServer } = (this.options = options);
    checkOptions('WebSocketServer', options, OPTIONS);
    if ([server, port != null, noServer].filter(Boolean).length !== 1)
      throw new TypeError('A WebSocketServer takes exactly one of "port", "server" and "noServer"');
    this.#server =
      port == null
        ? server
        : createServer((_, response) => response.writeHead(426).end('Upgrade Required')).listen(
            port,
            onListening,
          );
    this.#server?.on('listening', () => this.emit('listening')).on('upgrade', this.#onUpgrade);
  }

  address(): unknown {
    return this.#server?.address() ?? null;
  }

  close(callback?: () => void): void {
    this.#server?.off('upgrade', this.#onUpgrade);
    if (callback) this.once('close', callback);
    process.nextTick(() => this.emit('close'));
  }

  shouldHandle({ url = '' }: IncomingMessage): boolean {
    return !this.options.path || url.split('?', 1)[0] === this.options.path;
  }

  handleUpgrade(
    request: IncomingMessage,
    socket: UpgradeSocket,
    _head: unknown,
    done: OnSocket,
  ): void {
    if (!this.shouldHandle(request)) return socket.refuse(400);
    const { options } = this;
    const decide: Verdict = (allowed, status = 401, message) =>
      allowed ? this.#accept(request, socket, done) : socket.refuse(status, message);
    const info = { origin: request.headers.origin, secure: !!socket.encrypted, req: request };
    if (options.verifyClient?.length === 2) options.verifyClient(info, decide);
    else decide(options.verifyClient ? options.verifyClient(info) : true);
  }

  #onUpgrade = (request: IncomingMessage, socket: unknown, head: unknown): void =>
    this.handleUpgrade(request, socket as UpgradeSocket, head, (accepted) =>
      this.emit('connection', accepted, request),
    );

  #accept(request: IncomingMessage, socket: UpgradeSocket, done: OnSocket): void {
    const { options } = this;
    const offered = request.headers['sec-websocket-protocol']?.split(/\s*,\s*/);
    const protocol =
      offered && (options.handleProtocols?.(new Set(offered), request) ?? offered[0]);
    const lines = protocol ? [`Sec-WebSocket-Protocol: ${protocol}`] : [];
    this.emit('headers', lines, request);
    type Accept = (protocol: string) => [client: object, own: WebSocketOfWeb];
    const [client, own] = loadExtra<{ acceptedPair: Accept }>('websocket').acceptedPair(
      protocol || '',
    );
    const accepted = new (options.WebSocket ?? WebSocket)(null, own);
    this.clients.add(accepted.once('close', () => this.clients.delete(accepted)));
    socket.switchTo(client, lines);
    done(accepted, request);
  }
}
