import type { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { PassThrough, type Readable } from 'node:stream';
import { ignore } from '@cloche/common/ignore';
import { discardRest } from '../http/client.ts';

/**
 * A request's body, for a guest. It can be read after the response has been sent, and then it
 * arrives whole or fails. The guest may also cancel it without closing the connection it came on.
 */
export function openUpload(request: IncomingMessage, response: ServerResponse): Readable | null {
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
