import { decodeContent } from '@cloche/builder';
import { ClocheError, KvListingSchema } from '@cloche/protocol';
import { Kv, MAX_LIST_LIMIT } from '@cloche/runtime';
import type { FastifyRequest } from 'fastify';
import { type Static, Type } from 'typebox';
import { toContent } from '../http/content.ts';
import type { Services } from '../services.ts';
import { type App, FAILURES, NO_CONTENT, OWNER } from './access.ts';

const KEY_ROUTE = '/api/deployments/:id/kv/:key';
const KEYED = { ...OWNER, params: Type.Object({ id: Type.String(), key: Type.String() }) };

const PutQuery = Type.Object({
  expiration: Type.Optional(Type.Number({ description: 'In seconds since 1970' })),
  expirationTtl: Type.Optional(Type.Number({ description: 'In seconds from now' })),
  metadata: Type.Optional(Type.String({ description: 'Text, which env.KV reads as JSON' })),
  metadataBase64: Type.Optional(Type.String({ description: 'Metadata that is not text' })),
});

function toPutOptions(query: Static<typeof PutQuery>): Parameters<Kv['put']>[2] {
  const { expiration, expirationTtl, metadata, metadataBase64: base64 } = query;
  if (expiration !== undefined && expirationTtl !== undefined)
    throw new ClocheError('INVALID_REQUEST', 'Give expiration or expirationTtl, and not both');
  if (metadata !== undefined && base64 !== undefined)
    throw new ClocheError('INVALID_REQUEST', 'Give metadata or metadataBase64, and not both');
  if (expiration !== undefined && expiration * 1000 <= Date.now())
    throw new ClocheError(
      'INVALID_REQUEST',
      'The expiration has passed. Give a later one, or none.',
    );
  const content = base64 === undefined ? metadata : { base64 };
  return {
    expiration,
    ttlSeconds: expirationTtl,
    metadata: content ? decodeContent(content, 'metadataBase64') : undefined,
  };
}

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
    async (request) => {
      const { prefix = '', limit = MAX_LIST_LIMIT, cursor } = request.query;
      const page = await kvOf(request).list(prefix, limit, cursor);
      const keys = page.keys.map(({ metadata, ...key }) => ({
        ...key,
        metadata: metadata && toContent(Buffer.from(metadata)),
      }));
      return { keys, cursor: page.cursor };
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
        summary: 'Store the body under a key, in place of its value, expiry and metadata',
        querystring: PutQuery,
        response: { 204: NO_CONTENT, ...FAILURES },
      },
    },
    async (request, reply) => {
      await kvOf(request).put(
        request.params.key,
        request.body as Buffer,
        toPutOptions(request.query),
      );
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
