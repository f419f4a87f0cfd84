import type { EventEmitter } from 'node:events';
import {
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
  createServer,
} from 'node:http';
import { type Socket, isIP } from 'node:net';
import { addressGroup, bareHost } from '@cloche/common/addresses';
import type { ClocheError } from '@cloche/protocol';
import type { Config } from '../config/config.ts';
import { discardRest } from './client.ts';
import { allowHalfClose } from './half-close.ts';
import { isHandshake, respondOn } from './handshake.ts';
import type { Destination, Hosts } from './hosts.ts';
import { faultResponse } from './pages.ts';
import { settleHead } from './request-head.ts';

export const CONNECTION_LIMITS = {
  headersMs: 10_000,
  /** For a whole upload. It allows the largest project at about 2 Mbit/s. */
  requestMs: 120_000,
  /** Longer than the usual proxy's own, so that it is the proxy that closes an idle connection. */
  keepAliveMs: 65_000,
  total: 10_000,
  perClient: 2048,
};

function limitConnectionsPerClient(server: Server, config: Config): void {
  const open = new Map<string, number>();
  server.on('connection', (socket: Socket) => {
    const address = socket.remoteAddress;
    if (!address || config.trustProxy(address, 0)) return;
    const client = addressGroup(address);
    const count = (open.get(client) ?? 0) + 1;
    if (count > CONNECTION_LIMITS.perClient) return void socket.destroy();
    open.set(client, count);
    socket.once('close', () => {
      const left = (open.get(client) ?? 1) - 1;
      if (left > 0) open.set(client, left);
      else open.delete(client);
    });
  });
}

/** How long a reader may stall, beyond the time that its answer may take. */
const STALL_MS = 10_000;

const EDITOR: Destination = { kind: 'editor' };

/** Load balancers and Prometheus ask a node by its address. An address cannot be rebound, as a name can. */
function isProbe({ url, headers }: IncomingMessage): boolean {
  if (url !== '/api/ready' && url !== '/metrics') return false;
  return isIP(bareHost(URL.parse(`http://${headers.host}`)?.hostname ?? '')) !== 0;
}

/** The connection is closed, since a proxy in front may have read the request in another way. */
function refuse(response: ServerResponse, refusal: ClocheError, hosts: Hosts): void {
  const { status, headers, body } = faultResponse(refusal, [], hosts.editorOrigin);
  response.writeHead(status, [...headers.flat(), 'connection', 'close']).end(body);
  discardRest(response.req);
}

export interface Handlers {
  /** Gets the embeds' host too. */
  editor: RequestListener;
  /** Gets the `upgrade` events of the editor's host. */
  editorUpgrades: EventEmitter;
  /** Gets every other host, with the id if it is a deployment's. */
  gateway(
    id: string | undefined,
    request: IncomingMessage,
    response: ServerResponse,
    isHandshake?: boolean,
  ): void;
}

/** Routes by Host before any framework sees the request: a deployment host has no API routes. */
export function createListener(config: Config, hosts: Hosts, handlers: Handlers): Server {
  const server = createServer(
    {
      headersTimeout: CONNECTION_LIMITS.headersMs,
      requestTimeout: Math.max(CONNECTION_LIMITS.requestMs, config.limits.WALL_MS),
      keepAliveTimeout: CONNECTION_LIMITS.keepAliveMs,
      connectionsCheckingInterval: 1000,
      maxHeaderSize: 32 * 1024,
      requireHostHeader: false,
      shouldUpgradeCallback: (request: IncomingMessage) =>
        request.headers.upgrade?.toLowerCase() === 'websocket' &&
        !settleHead(request) &&
        (hosts.classify(request.headers.host).kind === 'editor' || isHandshake(request)),
    },
    (request, response) => {
      const refusal = settleHead(request);
      if (refusal) return refuse(response, refusal, hosts);
      const destination = isProbe(request) ? EDITOR : hosts.classify(request.headers.host);
      const isOurs = destination.kind === 'editor' || destination.kind === 'embed';
      const { WALL_MS, BUILD_MS } = config.limits;
      // No answer is silent for longer than its work may take, so this only meets a stalled reader.
      request.socket.setTimeout(
        Math.min(2 ** 31 - 1, WALL_MS + STALL_MS + (isOurs ? BUILD_MS : 0)),
      );
      if (isOurs) {
        response.once('finish', () => discardRest(request));
        handlers.editor(request, response);
      } else
        handlers.gateway(
          destination.kind === 'deployment' ? destination.id : undefined,
          request,
          response,
        );
    },
  );
  server.on('upgrade', (request: IncomingMessage, socket: Socket, head: Buffer) => {
    const destination = hosts.classify(request.headers.host);
    if (destination.kind === 'editor')
      return void handlers.editorUpgrades.emit('upgrade', request, socket, head);
    const response = respondOn(request, head, config.limits.WALL_MS + STALL_MS);
    const id = destination.kind === 'deployment' ? destination.id : undefined;
    if (response) handlers.gateway(id, request, response, true);
  });
  server.maxConnections = CONNECTION_LIMITS.total;
  // The head's size is bounded. Node would hide the headers past its own count, even those that frame the body.
  server.maxHeadersCount = 0;
  limitConnectionsPerClient(server, config);
  allowHalfClose(server);
  return server;
}
