import { Readable, finished } from 'node:stream';
import { decodeContent } from '@cloche/builder';
import { discardBody } from '@cloche/common/bodies';
import type { HttpBody } from '@cloche/common/http';
import { messageOf, roundMs } from '@cloche/common/text';
import { NDJSON, type TestLine, TestRequestSchema, TestResponseSchema } from '@cloche/protocol';
import type { FastifyReply } from 'fastify';
import { clientAddress, hangUpSignal } from '../../http/client.ts';
import { toContent } from '../../http/content.ts';
import type { Services } from '../../services.ts';
import { type App, FAILURES, OWNER } from '../access.ts';
import { CHUNK_BYTES, TOKEN, headOf, headersOf, invalid, linesOf, urlOf } from './exchange.ts';

/** The reply is held whole, and again as JSON. */
export const MAX_TESTER_BYTES = 8 * 1024 * 1024;
/** So that the program's own time limit comes first, and gives its reason. */
const GRACE_MS = 1000;

/** A body that does not arrive whole comes back as far as it got, with the reason. */
async function collect(
  body: HttpBody,
  reply: FastifyReply,
  patienceMs: number,
): Promise<{ bytes: Buffer; incomplete?: string }> {
  if (!(body instanceof Readable)) return { bytes: Buffer.from(body ?? []) };
  const chunks: Buffer[] = [];
  let size = 0;
  // A program that listens for events may stream without end.
  const giveUp = (): void =>
    void body.destroy(new Error('The body did not end within the time limit'));
  using _timer = setTimeout(giveUp, patienceMs);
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

async function* asNdjson(lines: AsyncIterable<TestLine>): AsyncGenerator<string> {
  for await (const line of lines) yield `${JSON.stringify(line)}\n`;
}

export function registerTesterRoute(app: App, { config, hosts, gateway }: Services): void {
  const { WALL_MS, SOCKET_IDLE_MS } = config.limits;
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
      if (!TOKEN.test(method) || method.length > 32)
        throw invalid(`${JSON.stringify(method.slice(0, 40))} is not an HTTP method`);
      const url = urlOf(hosts.deploymentOrigin(request.params.id), path);
      const body = content === undefined ? null : decodeContent(content, 'The body');

      const startedAt = performance.now();
      const response = await gateway.answer(request.params.id, {
        method: method.toUpperCase(),
        url,
        headers: headersOf(request.body.headers ?? [], url, body?.length),
        body,
        signal: hangUpSignal(reply.raw),
        clientAddress: clientAddress(request.raw, config.trustProxy),
        onHold: () =>
          request.socket.setTimeout(Math.max(SOCKET_IDLE_MS, request.socket.timeout ?? 0)),
      });
      const answer = response.body;
      if (request.headers.accept?.includes(NDJSON)) {
        if (answer instanceof Uint8Array && answer.length > CHUNK_BYTES) reply.hold(answer.length);
        finished(reply.raw, () => discardBody(answer));
        const lines = Readable.from(asNdjson(linesOf(response, startedAt)), { objectMode: false });
        return reply
          .type(NDJSON)
          .header('x-accel-buffering', 'no')
          .send(lines as never);
      }
      const { bytes, incomplete } = await collect(answer, reply, WALL_MS + GRACE_MS);
      const durationMs = roundMs(performance.now() - startedAt);
      return { ...headOf(response), body: toContent(bytes), incomplete, durationMs };
    },
  );
}
