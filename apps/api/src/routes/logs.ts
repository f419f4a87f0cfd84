import { Readable } from 'node:stream';
import { ClocheError, EventSchema, type LogEvent } from '@cloche/protocol';
import type { WebSocket } from '@fastify/websocket';
import type { FastifyRequest } from 'fastify';
import { Type } from 'typebox';
import type { Services } from '../services.ts';
import { isOutage } from '../store/refusals.ts';
import { type App, FAILURES, OWNER } from './access.ts';

export const MAX_LOG_SOCKETS = 32;
/** A reader that has not answered one ping by the next is gone or stuck. */
const PING_MS = 20_000;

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

function keepAlive(socket: WebSocket): void {
  let answered = true;
  const timer = setInterval(() => {
    if (!answered) return socket.terminate();
    answered = false;
    socket.ping();
  }, PING_MS);
  socket.on('pong', () => (answered = true)).once('close', () => clearInterval(timer));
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
  const sockets = new Map<string, number>();
  const count = (id: string, change: number): void => {
    const open = (sockets.get(id) ?? 0) + change;
    if (open > 0) sockets.set(id, open);
    else sockets.delete(id);
  };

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
      if (request.ws && (sockets.get(request.params.id) ?? 0) >= MAX_LOG_SOCKETS) {
        throw new ClocheError(
          'RATE_LIMITED',
          `This deployment has ${MAX_LOG_SOCKETS} log sockets open, which is the limit`,
        );
      }
    },
    async handler(request, reply) {
      const json = Readable.from(asJson(log.kept(request.params.id, afterOf(request))), {
        objectMode: false,
      });
      return reply.type('application/json; charset=utf-8').send(json as never);
    },
    wsHandler(socket, request) {
      const { id } = request.deployment.record;
      const closed = new AbortController();
      count(id, 1);
      socket.once('close', () => {
        count(id, -1);
        closed.abort();
      });
      keepAlive(socket);
      stream(socket, log.follow(id, afterOf(request), closed.signal)).catch((error: unknown) => {
        if (!isOutage(error)) onError(error);
        socket.close(1011, 'The log could not be read');
      });
    },
  });
}
