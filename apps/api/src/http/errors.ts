import { ClocheError } from '@cloche/protocol';
import type { FastifyError, FastifyInstance, FastifyReply } from 'fastify';

/** Takes a fault of the host's own to the operator. */
export type Report = (error: unknown, requestId?: string) => void;

/** What a client may see of any error. The host's own faults show only where to find them. */
export function toPublicError(error: unknown, requestId: string, report: Report): ClocheError {
  if (error instanceof ClocheError) {
    if (error.code === 'STORAGE_FULL') report(error, requestId);
    return error;
  }
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode === 404) return new ClocheError('NOT_FOUND', message);
  if (statusCode < 500) return new ClocheError('INVALID_REQUEST', message);
  report(new Error(`Request ${requestId} failed`, { cause: error }), requestId);
  return new ClocheError(
    'INTERNAL',
    `The server failed. Its log has the cause under ${requestId}.`,
  );
}

export function sendError(reply: FastifyReply, error: ClocheError): FastifyReply {
  reply.fault = error.code;
  if (error.retryAfter) reply.header('retry-after', error.retryAfter);
  if (error.status === 401) reply.header('www-authenticate', 'Bearer');
  return reply.status(error.status).type('application/json').send(JSON.stringify(error.toBody()));
}

export function registerErrors(app: FastifyInstance, report: Report): void {
  app.setErrorHandler((error, request, reply) => {
    // What is thrown because the client has left is no fault.
    const quiet = request.raw.socket.destroyed;
    return sendError(reply, toPublicError(error, request.id, quiet ? (): void => {} : report));
  });
  app.setNotFoundHandler((request, reply) =>
    sendError(
      reply,
      new ClocheError(
        'NOT_FOUND',
        `There is no route ${request.method} ${request.url.slice(0, 200)}`,
      ),
    ),
  );
}
