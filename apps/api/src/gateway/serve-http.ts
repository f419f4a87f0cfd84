import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { discardBody } from '@cloche/common/bodies';
import { pairHeaders, withoutConnectionOptions } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import { hangUpSignal } from '../http/client.ts';
import type { Hosts } from '../http/hosts.ts';
import type { Gateway } from './gateway.ts';
import { awaitUpload, openUpload } from './upload.ts';

const UNKNOWN = 'unknown';

/** The target is a path on this deployment, even if it begins with //. */
function urlOf({ id = UNKNOWN, hosts }: Connection, target = '/'): URL {
  const path = target === '*' ? '/*' : target;
  // Not every Host is a valid name, such as one with broken Punycode.
  return (
    URL.parse(hosts.deploymentOrigin(id) + path) ?? new URL(hosts.deploymentOrigin(UNKNOWN) + path)
  );
}

function send(response: ServerResponse, { status, statusText, headers, body }: HttpResponse): void {
  if (response.destroyed) return discardBody(body);
  response.writeHead(status, statusText || undefined, ([] as string[]).concat(...headers));
  if (!(body instanceof Readable)) return void response.end(body ?? undefined);

  // flushHeaders() would write header bytes above 127 as UTF-8.
  response.write('', 'latin1');
  response.once('close', () => body.destroy());
  const cut = (): void => {
    if (body.readableEnded) return;
    // Without chunks or a length, an orderly close would mark the body as complete.
    if (response.req.httpVersion === '1.0') response.socket?.resetAndDestroy();
    else setImmediate(() => response.destroy());
  };
  if (body.destroyed) cut();
  else body.once('close', cut).pipe(response);
}

export interface Connection {
  id: string | undefined;
  hosts: Hosts;
  clientAddress: string;
  /** Whether the request is a WebSocket handshake, whose connection Node has let go of. */
  isHandshake: boolean;
  /** How long a held response may be silent. */
  idleMs: number;
}

/** Carries one request between Node's HTTP server and the gateway. */
export async function serveHttp(
  gateway: Pick<Gateway, 'answer'>,
  connection: Connection,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const upload = openUpload(request, response);
  const answer = await gateway.answer(connection.id, {
    method: request.method ?? 'GET',
    url: urlOf(connection, request.url),
    headers: withoutConnectionOptions(pairHeaders(request.rawHeaders)),
    body: upload,
    signal: hangUpSignal(response),
    clientAddress: connection.clientAddress,
    connection: connection.isHandshake ? request.socket : undefined,
    onHold: () => request.socket.setTimeout(connection.idleMs),
  });
  if (answer.status === 101) return response.detachSocket(request.socket);
  if (upload && !upload.destroyed && !request.complete && !(answer.body instanceof Readable))
    await awaitUpload(upload, request.socket);
  send(response, answer);
}
