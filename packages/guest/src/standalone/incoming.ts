// The client's side, straight on wasi:http. The stock engine's Response cannot give a 204 the empty
// body without which jco exits, and it ends a body that has failed as if it were whole.
import type { HeaderList } from '@cloche/protocol';
import { REQUEST_BODY } from '@cloche/runtime/abi/bounds';
import type { TurnEvent } from '@cloche/runtime/abi/messages';
import {
  Fields,
  type IncomingRequest,
  OutgoingBody,
  OutgoingResponse,
  ResponseOutparam,
} from 'wasi:http/types@0.2.10';
import { type Outgoing, addSource } from './bodies.ts';
import { allowsBody, declaredLength, framed } from './headers.ts';
import { fromByteString, fromHost, isJco, toByteString, toHost } from './jco.ts';
import { drop, kept, readableOf, writeAll } from './wasi-streams.ts';

export interface Reply extends Outgoing {
  status: number;
  headers: HeaderList;
}

const ignore = (): void => {};

export function receive(request: IncomingRequest): Extract<TurnEvent, { type: 'request' }> {
  const { tag, val = tag } = request.method();
  // jco gives a method such as PURGE in lower case.
  const method = tag === 'other' && !isJco() ? val : val.toUpperCase();
  const fields = request.headers();
  const headers = fromHost(
    fields.entries().map(([name, value]) => [name.toLowerCase(), toByteString(value)]),
  );
  drop(fields);
  const host = request.authority() ?? 'localhost';
  if (!headers.some(([name]) => name === 'host')) headers.push(['host', host]);
  const scheme = request.scheme()?.tag === 'HTTPS' ? 'https' : 'http';
  const url = `${scheme}://${host}${request.pathWithQuery() ?? '/'}`;
  const length = declaredLength(headers);
  const hasBody = method !== 'GET' && method !== 'HEAD' && length !== 0;
  if (hasBody) addSource(REQUEST_BODY, readableOf(request.consume()), length);
  return { type: 'request', id: '', method, url, headers, hasBody, clientAddress: '' };
}

/** HEAD and 304 tell the length of a body that is not sent. */
function lengthToSend(
  method: string,
  { status, headers, body, length }: Reply,
): number | undefined {
  if (allowsBody(method, status)) return body ? length : 0;
  if (status === 204) return undefined;
  return status === 205 ? 0 : length || (declaredLength(headers) ?? length);
}

async function copy(body: Outgoing['body'], target: OutgoingBody): Promise<void> {
  const output = target.write();
  const reader = body instanceof Uint8Array ? undefined : body?.getReader();
  try {
    if (body instanceof Uint8Array) await writeAll(output, body);
    for (let next; (next = await reader?.read())?.value;) await writeAll(output, next.value);
  } catch (error) {
    reader?.cancel().catch(ignore);
    throw error;
  } finally {
    drop(output);
  }
}

/**
 * Resolves when the body has gone, or has broken off. Throws at once, with nothing sent, if the host
 * refuses the head.
 */
export function respond(target: ResponseOutparam, method: string, reply: Reply): Promise<void> {
  const length = lengthToSend(method, reply);
  const fields = new Fields();
  for (const [name, value] of toHost(framed(reply.headers, length)))
    fields.append(name, fromByteString(value));
  const response = new OutgoingResponse(fields);
  response.setStatusCode(reply.status);

  const sent = allowsBody(method, reply.status);
  if (!sent && !(reply.body instanceof Uint8Array)) reply.body?.cancel().catch(ignore);
  // wasmtime holds an opened body to the length that was told. jco needs one opened, and ends it itself.
  const onlyLength = !sent && Boolean(length);
  const body = onlyLength && !isJco() ? undefined : response.body();
  ResponseOutparam.set(target, { tag: 'ok', val: response });
  if (body) kept.push(body);
  if (!body || onlyLength) return Promise.resolve();
  return copy(sent ? reply.body : null, body)
    .then(
      () => OutgoingBody.finish(body, undefined),
      // Dropping an unfinished body aborts it, but makes jco exit.
      () => isJco() || drop(body),
    )
    .then(ignore, ignore);
}
