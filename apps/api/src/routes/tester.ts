import { Readable, finished } from 'node:stream';
import { decodeContent } from '@cloche/builder';
import { discardBody } from '@cloche/common/bodies';
import { forwardable, headerValue, withLength, withoutHeaders } from '@cloche/common/headers';
import type { HttpBody } from '@cloche/common/http';
import { messageOf, roundMs } from '@cloche/common/text';
import {
  ClocheError,
  type HeaderList,
  NDJSON,
  type TestHead,
  type TestLine,
  type TestRequest,
  TestRequestSchema,
  TestResponseSchema,
} from '@cloche/protocol';
import type { FastifyReply } from 'fastify';
import { clientAddress, hangUpSignal } from '../http/client.ts';
import { toContent } from '../http/content.ts';
import { REQUEST_ID_HEADER } from '../http/pages.ts';
import type { Services } from '../services.ts';
import { type App, FAILURES, OWNER } from './access.ts';

/** The reply is held whole, and again as JSON. */
export const MAX_TESTER_BYTES = 8 * 1024 * 1024;

/** Of the body, in one line of a streamed reply. */
const CHUNK_BYTES = 64 * 1024;

function invalid(message: string): ClocheError {
  return new ClocheError('INVALID_REQUEST', message);
}

function headersOf(
  { headers = [] }: TestRequest,
  host: string,
  body: Uint8Array | null,
): HeaderList {
  try {
    return [
      ['host', host],
      ...withLength(withoutHeaders(forwardable(headers), 'host'), body?.length),
    ];
  } catch (error) {
    throw invalid(messageOf(error));
  }
}

/** A body that does not arrive whole comes back as far as it got, with the reason. */
async function collect(
  body: HttpBody,
  reply: FastifyReply,
): Promise<{ bytes: Buffer; incomplete?: string }> {
  if (!(body instanceof Readable)) return { bytes: Buffer.from(body ?? []) };
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of body as AsyncIterable<Buffer>) {
      reply.hold(chunk.length);
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_TESTER_BYTES)
        throw new Error(`The tester keeps only the first ${MAX_TESTER_BYTES} bytes of a body`);
    }
    return { bytes: Buffer.concat(chunks) };
  } catch (error) {
    return {
      bytes: Buffer.concat(chunks, Math.min(size, MAX_TESTER_BYTES)),
      incomplete: messageOf(error),
    };
  }
}

/** A chunk is read only when the last has been taken, so a slow reader holds the program back. */
async function* linesOf(
  head: TestHead,
  body: HttpBody,
  startedAt: number,
): AsyncGenerator<TestLine> {
  yield head;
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

async function* asNdjson(lines: AsyncIterable<TestLine>): AsyncGenerator<string> {
  for await (const line of lines) yield `${JSON.stringify(line)}\n`;
}

export function registerTesterRoute(app: App, { config, hosts, gateway }: Services): void {
  app.post(
    '/api/deployments/:id/requests',
    {
      config: { body: { format: 'json', limit: 'BODY_BYTES' } },
      schema: {
        ...OWNER,
        summary: 'Send the deployment a request',
        description: `With "Accept: ${NDJSON}", one line for the head, one for each chunk as it comes, and one for the end.`,
        body: TestRequestSchema,
        response: { 200: TestResponseSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      const { method, path, body: content } = request.body;
      if (!/^[!#$%&'*+.^_`|~\w-]{1,32}$/.test(method))
        throw invalid(`${JSON.stringify(method.slice(0, 40))} is not an HTTP method`);
      if (!path.startsWith('/')) throw invalid('The path must begin with /');
      const url = new URL(hosts.deploymentOrigin(request.params.id) + path);
      url.hash = '';
      const body = content === undefined ? null : decodeContent(content, 'The body');

      const startedAt = performance.now();
      const {
        status,
        headers,
        body: answer,
      } = await gateway.answer(request.params.id, {
        method: method.toUpperCase(),
        url,
        headers: headersOf(request.body, url.host, body),
        body,
        signal: hangUpSignal(reply.raw),
        clientAddress: clientAddress(request.raw, config.trustProxy),
      });
      const requestId = headerValue(headers, REQUEST_ID_HEADER) ?? '';
      if (request.headers.accept?.includes(NDJSON)) {
        if (answer instanceof Uint8Array && answer.length > CHUNK_BYTES) reply.hold(answer.length);
        finished(reply.raw, () => discardBody(answer));
        const lines = asNdjson(linesOf({ status, headers, requestId }, answer, startedAt));
        return reply
          .type(NDJSON)
          .header('x-accel-buffering', 'no')
          .send(Readable.from(lines, { objectMode: false }) as never);
      }
      const { bytes, incomplete } = await collect(answer, reply);
      return {
        status,
        headers,
        body: toContent(bytes),
        incomplete,
        requestId,
        durationMs: roundMs(performance.now() - startedAt),
      };
    },
  );
}
