import { Readable } from 'node:stream';
import { discardBody, expectLength } from '@cloche/common/bodies';
import { allowsBody, declaredLength, forwardable, withLength } from '@cloche/common/headers';
import type { HttpBody, HttpResponse } from '@cloche/common/http';
import type { Args } from '../abi/messages.ts';
import type { Outgoing } from './body-table.ts';
import { type LengthScope, chooseLength } from './choose-length.ts';

/** Makes a guest's response fit for a connection: its framing is the host's, whatever it claims. */
export function toWireResponse(
  method: string,
  { status, statusText, headers }: Args<'respond'>,
  outgoing: Outgoing,
  scope: LengthScope,
): HttpResponse | Promise<HttpResponse> {
  if (/[^\t -~\x80-\xff]/.test(statusText))
    throw new TypeError('The status text has a control character');
  const given = forwardable(headers);
  const { body, length: known } = outgoing;
  const respond = (length: number | undefined, sent: HttpBody): HttpResponse => ({
    status,
    statusText,
    headers: withLength(given, length),
    body: sent,
  });

  if (!allowsBody(method, status)) {
    discardBody(body);
    if (status === 204) return respond(undefined, null);
    // HEAD and 304 tell the length of a body that is not sent.
    return respond(status === 205 ? 0 : known || (declaredLength(given) ?? known), null);
  }
  if (!(body instanceof Readable)) return respond(body?.length ?? 0, body);
  const stream = (length: number | undefined): HttpResponse =>
    respond(length, length === undefined ? body : expectLength(body, length));
  const length = chooseLength(outgoing, declaredLength(given), scope);
  return length instanceof Promise ? length.then(stream) : stream(length);
}
