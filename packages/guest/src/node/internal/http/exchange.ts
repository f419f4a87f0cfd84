// Gives a web Request to a Node server, and makes a Response of what it writes.
import { Buffer } from 'node:buffer';
import type EventEmitter from 'node:events';
import {
  type Request,
  type Response,
  adoptHeaders,
  assembleResponse,
  currentRequestContext,
  listHeaders,
} from '../../../engine-api.ts';
import type { HeaderList } from './headers.ts';
import { IncomingMessage, connectionReset } from './incoming-message.ts';
import { HEADER_LINES } from './outgoing-message.ts';
import { ON_SEND, ServerResponse } from './server-response.ts';
import { Socket } from './socket.ts';
import { UpgradeSocket } from './upgrade.ts';

export interface MessageClasses {
  IncomingMessage?: typeof IncomingMessage;
  ServerResponse?: typeof ServerResponse;
}

/** With the headers of the connection, by which body parsers tell that there is a body. */
function headersOf(request: Request, host: string): HeaderList {
  const { headers } = request;
  const list = listHeaders(headers);
  if (!headers.has('host')) list.unshift(['host', host]);
  if (request.body && !headers.has('content-length') && !headers.has('transfer-encoding'))
    list.push(['transfer-encoding', 'chunked']);
  return list;
}

export function exchange(
  server: EventEmitter,
  port: number,
  classes: MessageClasses,
  request: Request,
): Promise<Response> {
  const { url } = request;
  const isUpgrade =
    server.listenerCount('upgrade') > 0 &&
    /^websocket$/i.test(request.headers.get('upgrade') ?? '');
  const socket = new (isUpgrade ? UpgradeSocket : Socket)(
    url,
    currentRequestContext()?.clientAddress,
  );
  Object.assign(socket, { server, localPort: port });
  const hostAt = url.indexOf('//') + 2;
  const pathAt = url.indexOf('/', hostAt);
  const req = new (classes.IncomingMessage ?? IncomingMessage)(socket);
  req.method = request.method;
  req.url = url.slice(pathAt);
  const headers = headersOf(request, url.slice(hostAt, pathAt));
  IncomingMessage.fill(req, headers, request.body as ReadableStream<Uint8Array> | null);
  if (socket instanceof UpgradeSocket) {
    server.emit('upgrade', req, socket, Buffer.alloc(0));
    return socket.response.promise;
  }
  const res = new (classes.ServerResponse ?? ServerResponse)(req);

  const { promise, resolve, reject } = Promise.withResolvers<Response>();
  res[ON_SEND] = (status, statusText, body) => {
    const lines = adoptHeaders(res[HEADER_LINES](), false);
    resolve(assembleResponse(body as never, { status, statusText, headers: lines }));
  };
  function close(): void {
    if (res._closed) return;
    res.destroyed = res._closed = true;
    socket.setTimeout(0);
    res.emit('close');
  }
  res.on('finish', () => {
    if (req.complete && req.readableFlowing === null) req.resume();
    process.nextTick(close);
  });
  socket.on('timeout', () => {
    const heard = [req, res, server].filter((each) => each.emit('timeout', socket));
    if (heard.length === 0) socket.destroy();
  });
  socket.on('close', () => {
    const { signal } = request;
    if (signal.aborted) reject(signal.reason);
    else reject(res.errored ?? new Error('The server closed the connection without a response'));
    // The host has ended the body of a client that has left.
    if (!signal.aborted) res.destroy();
    req.destroy(connectionReset('aborted'));
    close();
  });
  request.signal.addEventListener('abort', () => socket.destroy());

  server.emit('connection', socket);
  if (!server.emit('request', req, res))
    throw new Error('The server has no listener for "request". Give one to createServer.');
  return promise;
}
