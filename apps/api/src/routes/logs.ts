import { Readable } from 'node:stream';
import { EventSchema, type LogEvent } from '@cloche/protocol';
import type { WebSocket } from '@fastify/websocket';
import type { FastifyRequest } from 'fastify';
import { Type } from 'typebox';
import type { Services } from '../services.ts';
import { isOutage } from '../store/refusals.ts';
import { type App, FAILURES, OWNER } from './access.ts';
import { OwnerSockets } from './owner-sockets.ts';

/** A reader has nothing to say. */
const MAX_MESSAGE_BYTES = 1024;

function afterOf(request: FastifyRequest): number {
  return (request.query as { after?: number }).after ?? 0;
}

async function* asJson(pages: AsyncIterable<LogEvent[]>): AsyncGenerator<string> {
  let separator = '';
  yield '{"events":[';
  for await (const page of pages) {
    yield separator + JSON.stringify(page).slice(1, -1);
    separator = ',';
  }
  yield ']}';
}

/** The next page is read only when this one has left, so a slow reader falls behind in the store. */
async function stream(socket: WebSocket, pages: AsyncIterable<LogEvent[]>): Promise<void> {
  for await (const page of pages) {
    await Promise.all(
      page.map((event) => new Promise((sent) => socket.send(JSON.stringify(event), sent))),
    );
  }
  socket.close(1000, 'The deployment has expired');
}

export function registerLogRoutes(app: App, { log, onError }: Services): void {
  const sockets = new OwnerSockets('log');

  app.route({
    method: 'GET',
    url: '/api/deployments/:id/logs',
    schema: {
      ...OWNER,
      summary: 'Read the log, or follow it as a WebSocket',
      querystring: Type.Object({
        after: Type.Optional(Type.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER })),
      }),
      response: { 200: Type.Object({ events: Type.Array(EventSchema) }), ...FAILURES },
    },
    async preHandler(request) {
      if (request.ws) sockets.checkRoom(request.params.id);
    },
    async handler(request, reply) {
      const json = Readable.from(asJson(log.kept(request.params.id, afterOf(request))), {
        objectMode: false,
      });
      return reply.type('application/json; charset=utf-8').send(json as never);
    },
    wsHandler(socket, request) {
      const { id } = request.deployment.record;
      const closed = sockets.add(id, socket);
      socket.on('message', (data: Buffer) => data.length > MAX_MESSAGE_BYTES && socket.close(1009));
      stream(socket, log.follow(id, afterOf(request), closed)).catch((error: unknown) => {
        if (!isOutage(error)) onError(error);
        socket.close(1011, 'The log could not be read');
      });
    },
  });
}
