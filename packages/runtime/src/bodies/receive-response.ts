import { Readable } from 'node:stream';
import { discardBody, takeIfWhole } from '@cloche/common/bodies';
import { declaredLength } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import type { ResponseHead } from '../abi/bodies.ts';
import type { BodyTable } from './body-table.ts';

/**
 * Gets a response for a guest, and gives its body the handle `into`. With `inline`, a small body
 * comes back as `data` instead. The signal aborts when nobody wants the response, or the rest of it.
 */
export function receiveResponse(
  bodies: BodyTable,
  { into, inline }: { into: number; inline?: boolean },
  send: (signal: AbortSignal) => Promise<HttpResponse>,
): Promise<{ value: ResponseHead; data?: Uint8Array }> {
  return bodies.expect(into, async (controller) => {
    const response = await send(controller.signal);
    const { status, statusText, headers } = response;
    if (controller.signal.aborted) discardBody(response.body);
    controller.signal.throwIfAborted();

    const data = inline ? takeIfWhole(response) : undefined;
    if (data) bodies.givenLengths.add(data.length);
    const body = data ? null : response.body;
    if (body instanceof Readable)
      body.once('close', () => body.readableEnded || controller.abort());
    if (body) bodies.add(into, body, declaredLength(headers));
    return { value: { status, statusText, headers, hasBody: body !== null }, data };
  });
}
