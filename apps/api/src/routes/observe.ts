import { pairHeaders } from '@cloche/common/headers';
import { clip, roundMs } from '@cloche/common/text';
import type { ErrorCode } from '@cloche/protocol';
import type { FastifyInstance } from 'fastify';
import { clientAddress } from '../http/client.ts';
import { CLIENT_LEFT, REQUEST_ID_HEADER } from '../http/pages.ts';
import type { Services } from '../services.ts';

const MAX_PATH_BYTES = 256;

declare module 'fastify' {
  interface FastifyReply {
    /** The code of the error that it carries. */
    fault?: ErrorCode;
  }
}

export function observeApiRequests(
  app: FastifyInstance,
  { observer, config, hosts }: Services,
): void {
  app.addHook('onRequest', async (request, reply) => {
    // A log socket lasts for minutes, and has no reply whose end could be seen.
    if (request.ws) return;
    const startedAt = performance.now();
    const observation = observer.begin({
      host: 'editor',
      requestId: request.id,
      method: request.method,
      scheme: hosts.editorScheme(request.headers.host),
      headers: pairHeaders(request.raw.rawHeaders),
      client: clientAddress(request.raw, config.trustProxy),
    });
    reply.header(REQUEST_ID_HEADER, request.id).raw.once('close', () => {
      const route = request.routeOptions.url;
      observation.end({
        status: reply.raw.headersSent ? reply.statusCode : CLIENT_LEFT,
        // A route's parameters are keys and links, which are not the operator's to read.
        path: clip(route?.includes(':') ? route : request.url.replace(/\?.*/s, ''), MAX_PATH_BYTES),
        route,
        durationMs: roundMs(performance.now() - startedAt),
        deployment: request.deployment?.record.id,
        fault: reply.fault,
      });
    });
  });
}
