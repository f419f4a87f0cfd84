// What a test request and a test socket share.
import { Readable } from 'node:stream';
import { forwardable, headerValue, withLength, withoutHeaders } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import { messageOf, roundMs } from '@cloche/common/text';
import { ClocheError, type HeaderList, type TestHead, type TestLine } from '@cloche/protocol';
import { toContent } from '../../http/content.ts';
import { REQUEST_ID_HEADER } from '../../http/pages.ts';

/** Of the body, in one line of a streamed reply. */
export const CHUNK_BYTES = 64 * 1024;

/** A method's or a subprotocol's name, by RFC 9110. */
export const TOKEN = /^[!#$%&'*+.^_`|~\w-]+$/;

export function invalid(message: string): ClocheError {
  return new ClocheError('INVALID_REQUEST', message);
}

export function urlOf(origin: string, path: string): URL {
  if (!path.startsWith('/')) throw invalid('The path must begin with /');
  return Object.assign(new URL(origin + path), { hash: '' });
}

export function headersOf(given: HeaderList, { host }: URL, bodyBytes?: number): HeaderList {
  try {
    return [['host', host], ...withLength(withoutHeaders(forwardable(given), 'host'), bodyBytes)];
  } catch (error) {
    throw invalid(messageOf(error));
  }
}

export function headOf({ status, headers }: HttpResponse): TestHead {
  return { status, headers, requestId: headerValue(headers, REQUEST_ID_HEADER) ?? '' };
}

/** A chunk is read only when the last has been taken, so a slow reader holds the program back. */
export async function* linesOf(
  response: HttpResponse,
  startedAt: number,
): AsyncGenerator<TestLine> {
  const { body } = response;
  yield headOf(response);
  let incomplete: string | undefined;
  try {
    const chunks = body instanceof Readable ? body : [Buffer.from(body ?? [])];
    for await (const chunk of chunks as AsyncIterable<Buffer>) {
      for (let at = 0; at < chunk.length; at += CHUNK_BYTES)
        yield { chunk: toContent(chunk.subarray(at, at + CHUNK_BYTES)) };
    }
  } catch (error) {
    incomplete = messageOf(error);
  }
  yield { durationMs: roundMs(performance.now() - startedAt), incomplete };
}
