// A WebSocket handshake on a deployment's host. Only the program knows whether it will be accepted.
import { type IncomingMessage, ServerResponse } from 'node:http';
import { ignore } from '@cloche/common/ignore';

/** Sixteen bytes in base64. */
const KEY = /^[+/\da-z]{22}==$/i;

/** By RFC 6455, section 4.2.1. Any other request with `Upgrade` is an ordinary one. */
export function isHandshake({ method, httpVersion, headers }: IncomingMessage): boolean {
  return (
    method === 'GET' &&
    httpVersion === '1.1' &&
    headers['sec-websocket-version'] === '13' &&
    KEY.test(headers['sec-websocket-key'] ?? '') &&
    !headers['transfer-encoding'] &&
    !Number(headers['content-length'])
  );
}

/**
 * Node has let go of the connection, so this does what it would do for an ordinary answer, which is
 * the connection's last. Gives nothing if an earlier request on it is still being answered.
 */
export function respondOn(
  request: IncomingMessage,
  head: Buffer,
  timeoutMs: number,
): ServerResponse | undefined {
  const { socket } = request;
  const response = new ServerResponse(request);
  socket.on('error', ignore);
  try {
    response.assignSocket(socket);
  } catch {
    return void socket.destroy();
  }
  if (head.length > 0) socket.unshift(head);
  response.shouldKeepAlive = false;
  response.once('finish', () => socket.destroySoon());
  socket.on('drain', () => response.socket && response.emit('drain'));
  socket.once('end', () => response.socket && socket.destroy());
  socket.setTimeout(Math.min(timeoutMs, 2 ** 31 - 1), () => socket.destroy());
  return response;
}
