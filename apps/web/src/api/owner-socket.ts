import { LOG_SUBPROTOCOL } from '@cloche/protocol/plain';
import type { Owner } from './deployments.ts';

export function ownerSocket({ id, token }: Owner, path: string): WebSocket {
  const url = new URL(`/api/deployments/${id}${path}`, location.origin.replace('http', 'ws'));
  return new WebSocket(url, [LOG_SUBPROTOCOL, token]);
}

/** Closing during the handshake is reported in the browser's console as a failure. */
export function closeQuietly(socket: WebSocket): void {
  if (socket.readyState === WebSocket.CONNECTING) socket.onopen = () => socket.close();
  else socket.close();
}
