// WebSockets: the standard's class, Workers' pair, and the ways in which a socket meets a Response.
import type { SendLimits } from '@cloche/runtime/operations/socket';
import { type Request, Response, call, listHeaders, nextId } from '../engine-api.ts';
import { STATES } from './websocket/endpoint.ts';
import { hostPeer, relay, visitorPeer } from './websocket/peer.ts';
import { type WebSocket, WebSocketPair, createSocket, endpointOf } from './websocket/socket.ts';

export { CloseEvent } from './websocket/close-event.ts';
export { WebSocket, WebSocketPair } from './websocket/socket.ts';

const PROTOCOL_HEADER = 'sec-websocket-protocol';

/** The socket of a fetch that was answered with status 101. */
export function fetchedSocket(
  handle: number,
  limits: SendLimits,
  { url, headers }: Response,
): WebSocket {
  const [socket, endpoint] = createSocket();
  endpoint.url = url.replace('http', 'ws');
  endpoint.protocol = headers.get(PROTOCOL_HEADER) ?? '';
  endpoint.attach(hostPeer(handle, limits));
  return socket;
}

/** Answers the request with a Response's socket. Resolves when that has closed. */
export async function answerWithSocket(response: Response, onOpen: () => void): Promise<unknown> {
  const given = endpointOf(response.webSocket);
  if (!given) throw new TypeError('The webSocket of a Response must be one end of a WebSocketPair');
  if (given.use !== 'unused') {
    throw new TypeError(
      'The webSocket of this Response is in use. Call accept() on one end of a WebSocketPair, and answer with the other.',
    );
  }
  given.use = 'returned';
  const { twin, peer: upstream } = given;
  const socket = nextId();
  let limits: SendLimits;
  try {
    limits = (await call('socket.accept', { socket, headers: listHeaders(response.headers) }))
      .value;
  } catch (error) {
    twin?.fail((error as Error).message);
    throw error;
  }
  onOpen();
  const visitor = visitorPeer(socket, limits);
  if (!twin) return Promise.all([relay(visitor, upstream!), relay(upstream!, visitor)]);
  twin.protocol = response.headers.get(PROTOCOL_HEADER) ?? '';
  twin.attach(visitor);
  return twin.closed.promise;
}

/** The visitor's end of a pair, and the program's, which is open already. */
export function acceptedPair(protocol: string): [WebSocket, WebSocket] {
  const { 0: client, 1: own } = new WebSocketPair();
  endpointOf(own)!.protocol = protocol;
  own.accept();
  return [client, own];
}

/** `Deno.upgradeWebSocket`. */
export function upgradeWebSocket(
  { headers, url }: Request,
  protocol?: string,
): { socket: WebSocket; response: Response } {
  if (!/\bwebsocket\b/i.test(headers.get('upgrade') ?? ''))
    throw new TypeError('The request is not a WebSocket handshake: it has no "Upgrade: websocket"');
  const offered = headers.get(PROTOCOL_HEADER)?.split(/\s*,\s*/);
  if (protocol && offered && !offered.includes(protocol))
    throw new TypeError(`The client did not offer the subprotocol "${protocol}"`);
  const [webSocket, socket] = new WebSocketPair();
  const endpoint = endpointOf(socket)!;
  endpoint.url = url.replace('http', 'ws');
  endpoint.state = STATES.CONNECTING;
  endpoint.accept();
  const response = new Response(null, {
    status: 101,
    statusText: 'Switching Protocols',
    webSocket,
  });
  if (protocol && offered) response.headers.set(PROTOCOL_HEADER, protocol);
  return { socket: socket!, response };
}
