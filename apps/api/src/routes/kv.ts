import { ClocheError, KvListingSchema } from '@cloche/protocol';
import { Kv, MAX_LIST_LIMIT } from '@cloche/runtime';
import type { FastifyRequest } from 'fastify';
import { Type } from 'typebox';
import type { Services } from '../services.ts';
import { type App, FAILURES, NO_CONTENT, OWNER } from './access.ts';

const KEY_ROUTE = '/api/deployments/:id/kv/:key';
const KEYED = { ...OWNER, params: Type.Object({ id: Type.String(), key: Type.String() }) };

export function registerKvRoutes(app: App, { config }: Services): void {
  const kvOf = (request: FastifyRequest): Kv =>
    new Kv(request.deployment.program.kv, config.limits);

  app.get(
    '/api/deployments/:id/kv',
    {
      schema: {
        ...OWNER,
        summary: 'List keys',
        querystring: Type.Object({
          prefix: Type.Optional(Type.String()),
          cursor: Type.Optional(Type.String()),
          limit: Type.Optional(Type.Integer({ minimum: 1 })),
        }),
        response: { 200: KvListingSchema, ...FAILURES },
      },
    },
    (request) => {
      const { prefix = '', limit = MAX_LIST_LIMIT, cursor } = request.query;
      return kvOf(request).list(prefix, limit, cursor);
    },
  );

  app.get(
    KEY_ROUTE,
    { schema: { ...KEYED, summary: "Read a key's bytes" } },
    async (request, reply) => {
      const value = await kvOf(request).get(request.params.key);
      if (!value)
        throw new ClocheError('NOT_FOUND', `There is no key ${JSON.stringify(request.params.key)}`);
      return reply.type('application/octet-stream').send(Buffer.from(value));
    },
  );

  app.put(
    KEY_ROUTE,
    {
      config: { body: { format: 'bytes', limit: 'KV_VALUE_BYTES' } },
      schema: {
        ...KEYED,
        summary: 'Store the body under a key',
        response: { 204: NO_CONTENT, ...FAILURES },
      },
    },
    async (request, reply) => {
      await kvOf(request).put(request.params.key, request.body as Buffer);
      return reply.status(204).send(null);
    },
  );

  app.delete(
    KEY_ROUTE,
    { schema: { ...KEYED, summary: 'Delete a key', response: { 204: NO_CONTENT, ...FAILURES } } },
    async (request, reply) => {
      await kvOf(request).delete(request.params.key);
      return reply.status(204).send(null);
    },
  );
}
