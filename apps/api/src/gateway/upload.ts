import type { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { PassThrough } from 'node:stream';
import { ignore } from '@cloche/common/ignore';
import { discardRest } from '../http/client.ts';

const CHECK_MS = 50;
/** How long a reply waits for an upload: one that nobody reads, a silent one, and any. */
const PATIENCE_MS = { unread: 100, silent: 1000, total: 10_000 };

/**
 * A request's body, for a guest. It can be read after the response has been sent, and then it
 * arrives whole or fails. The guest may also cancel it without closing the connection it came on.
 */
export function openUpload(request: IncomingMessage, response: ServerResponse): PassThrough | null {
  const { headers, socket } = request;
  if (!headers['transfer-encoding'] && !Number(headers['content-length'])) return null;
  const body = request.pipe(new PassThrough()).on('error', ignore);

  // Node tells a request of a closed connection only until its response has been sent, and drops
  // what has arrived but was not yet read.
  function onDisconnect(): void {
    if (body.writableEnded) return;
    if (!request.complete) return void body.destroy(new Error('The client has disconnected'));
    request.unpipe(body);
    for (let chunk: unknown; (chunk = request.read()) !== null;) body.write(chunk);
    body.end();
  }
  socket.setMaxListeners(0).prependListener('close', onDisconnect);

  // Node calls this behind the last response of a connection, which would cut the upload off.
  socket.destroySoon = (): void => {
    socket.end();
    const close = (): void => Socket.prototype.destroySoon.call(socket);
    if (request.complete) close();
    else request.once('end', close);
  };

  return body.once('close', () => {
    socket.off('close', onDisconnect);
    // A client may not read its answer until it has sent everything.
    request.unpipe(body).resume();
    if (response.writableFinished) discardRest(request);
    else response.once('finish', () => discardRest(request));
  });
}

/**
 * Many clients stop sending once they have their whole reply. So a reply that is ready waits for an
 * upload that the guest is still reading, as long as that makes progress.
 */
export function awaitUpload(body: PassThrough, socket: Socket): Promise<void> {
  const startedAt = performance.now();
  let progress = { bytes: socket.bytesRead, at: startedAt };
  return new Promise((resolve) => {
    function stop(): void {
      clearInterval(timer);
      resolve();
    }
    const timer = setInterval(() => {
      const now = performance.now();
      if (socket.bytesRead > progress.bytes) progress = { bytes: socket.bytesRead, at: now };
      const patience = body.writableNeedDrain ? PATIENCE_MS.unread : PATIENCE_MS.silent;
      if (now - progress.at >= patience || now - startedAt >= PATIENCE_MS.total) stop();
    }, CHECK_MS);
    body.once('finish', stop).once('close', stop);
  });
}
