// The opening handshake of a WebSocket, from either side. The protocol itself is the `ws` package's.
import { once } from 'node:events';
import type { ClientRequest, IncomingMessage } from 'node:http';
import { type Socket, isIP } from 'node:net';
import { type Duplex, duplexPair } from 'node:stream';
import { bareHost } from '@cloche/common/addresses';
import { forwardable, headerValue, pairHeaders, withoutHeaders } from '@cloche/common/headers';
import { type HttpRequest, type HttpResponse, requestTarget } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import type { HeaderList, Limits } from '@cloche/protocol';
import { type ClientOptions, WebSocket, WebSocketServer } from 'ws';
import { CONNECT_MS, MAX_HEADER_BYTES, originAt } from './connect.ts';

/** How long the other side gets to answer a close. */
const CLOSE_MS = 2000;
/** These belong to one handshake, so a proxy must not pass them on. */
const OWN_HEADERS = [
  'content-length',
  'sec-websocket-accept',
  'sec-websocket-extensions',
  'sec-websocket-key',
  'sec-websocket-version',
];

/** With status 101 it has a socket, which is paused. */
export type Handshake = HttpResponse & { socket?: WebSocket };

/** Compression is off, since it would cost each socket memory and the main thread time. */
function optionsFor({ SOCKET_MESSAGE_BYTES }: Limits): object {
  return {
    maxPayload: SOCKET_MESSAGE_BYTES,
    perMessageDeflate: false,
    closeTimeout: CLOSE_MS,
    maxBufferedChunks: 16 * 1024,
  };
}

/** Answers a valid handshake with 101 and these headers. Gives nothing if the client has left. */
export function acceptSocket(
  connection: Duplex,
  request: HeaderList,
  response: HeaderList,
  limits: Limits,
): WebSocket | undefined {
  const server = new WebSocketServer({
    ...optionsFor(limits),
    noServer: true,
    clientTracking: false,
  });
  server.on('headers', (lines) => {
    for (const [name, value] of withoutHeaders(response, ...OWN_HEADERS))
      lines.push(`${name}: ${value}`);
  });
  const headers = {
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': headerValue(request, 'sec-websocket-key'),
  };
  let accepted: WebSocket | undefined;
  // Each character of a header is one byte.
  connection.setDefaultEncoding('latin1');
  const head = { method: 'GET', headers } as IncomingMessage;
  server.handleUpgrade(head, connection, Buffer.alloc(0), (socket) => (accepted = socket));
  connection.setDefaultEncoding('utf8');
  accepted?.on('error', ignore).pause();
  return accepted;
}

function toResponse({
  statusCode = 0,
  statusMessage = '',
  rawHeaders,
}: IncomingMessage): Handshake {
  const headers = forwardable(pairHeaders(rawHeaders));
  return { status: statusCode, statusText: statusMessage, headers, body: null };
}

function dial(url: string, request: HttpRequest, options: ClientOptions): Promise<Handshake> {
  const { signal } = request;
  signal.throwIfAborted();
  const given = withoutHeaders(request.headers, ...OWN_HEADERS);
  const headers = Object.fromEntries(given.map(([name]) => [name, headerValue(given, name) ?? '']));
  const socket = new WebSocket(url, { ...options, headers, maxHeaderSize: MAX_HEADER_BYTES });
  const abort = (): void => socket.terminate();
  signal.addEventListener('abort', abort);
  return new Promise((resolve, reject) => {
    let upgrade: IncomingMessage;
    socket.on('error', reject);
    socket.once('upgrade', (response) => {
      upgrade = response;
      // The guest checks the subprotocol, from the raw headers. A proxy passes it on unchecked.
      delete response.headers['sec-websocket-protocol'];
    });
    socket.once('open', () => {
      signal.removeEventListener('abort', abort);
      socket.pause();
      resolve(Promise.try(() => ({ ...toResponse(upgrade), socket })));
    });
    socket.once('unexpected-response', (sent, response) => {
      sent.setTimeout(0);
      response.on('error', ignore).once('close', () => sent.destroy());
      resolve(Promise.try(() => ({ ...toResponse(response), body: response })));
    });
  });
}

/** Opens a socket to an address that the caller has vetted. */
export function dialUpstream(
  request: HttpRequest,
  url: URL,
  address: string,
  limits: Limits,
): Promise<Handshake> {
  const name = bareHost(url.hostname);
  return dial(originAt(url, address) + requestTarget(url), request, {
    ...optionsFor(limits),
    handshakeTimeout: CONNECT_MS,
    // The certificate is checked against the name, though the connection goes to the address.
    servername: isIP(name) ? '' : name,
  } as ClientOptions);
}

/** Opens a socket to a deployment on this server, over a connection in memory. */
export async function dialLocal(
  request: HttpRequest,
  deliver: (request: HttpRequest) => Promise<HttpResponse>,
  limits: Limits,
): Promise<Handshake> {
  const [near, far] = duplexPair();
  near.on('error', ignore).once('close', () => far.destroy());
  far.on('error', ignore).once('close', () => near.destroy());
  let headers: HeaderList = [];
  const opened = dial('ws://local/', request, {
    ...optionsFor(limits),
    createConnection: () => near as Socket,
    finishRequest(sent: ClientRequest) {
      headers = Object.entries(sent.getHeaders()).map(([name, value]) => [name, String(value)]);
      sent.end();
    },
  } as ClientOptions);
  async function answer(): Promise<Handshake> {
    // The head is handed over as a list, so its bytes are thrown away.
    await once(far, 'data');
    const response = await deliver({ ...request, headers, connection: far.pause() });
    if (response.status === 101) return opened;
    // Later, so that this response wins over the failure of the handshake.
    setImmediate(() => near.destroy());
    return response;
  }
  return Promise.race([opened, answer()]);
}
