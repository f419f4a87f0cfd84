import { checkProject } from '@cloche/builder';
import { ClocheError, ShareRequestSchema, ShareSchema, overLimit } from '@cloche/protocol';
import { Type } from 'typebox';
import { clientGroup } from '../http/client.ts';
import type { Services } from '../services.ts';
import { addShare, findShare } from '../shares/shares.ts';
import { type App, FAILURES, limitPerMinute, requireAccess } from './access.ts';

export function registerShareRoutes(app: App, services: Services): void {
  const { config, store, hosts } = services;
  const { limits } = config;

  /** Shares do not expire, so one client must not be able to use up everyone's room. */
  async function charge(client: string, bytes: number): Promise<void> {
    const burst = limits.SHARE_BYTES_PER_DAY;
    const refusal = await store.rateLimiter.take([
      { key: `SHARE_BYTES:${client}`, perSecond: burst / 86_400, burst, cost: bytes },
    ]);
    if (!refusal) return;
    const message = overLimit(
      `With these ${bytes} bytes, this client would have shared too much in a day`,
      limits,
      'SHARE_BYTES_PER_DAY',
    );
    throw new ClocheError('RATE_LIMITED', message, { retryAfterSeconds: refusal.waitSeconds });
  }

  app.post(
    '/api/shares',
    {
      async onRequest(request) {
        await limitPerMinute(request, 'shared', services);
        requireAccess(request, config);
      },
      config: { body: { format: 'json', limit: 'PROJECT_BYTES' } },
      schema: {
        summary: 'Keep a project, without its env, under a permanent link',
        body: ShareRequestSchema,
        response: { 201: ShareSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      checkProject({ ...request.body, env: undefined }, limits);
      const client = clientGroup(request.raw, config.trustProxy);
      const id = await addShare(store.shares, request.body, (bytes) => charge(client, bytes));
      return reply.status(201).send({ id, url: `${hosts.editorOrigin}/?share=${id}` });
    },
  );

  app.get(
    '/api/shares/:id',
    {
      schema: {
        summary: 'A shared project',
        params: Type.Object({ id: Type.String() }),
        response: { 200: ShareRequestSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      const json = await findShare(store.shares, request.params.id);
      return reply.type('application/json; charset=utf-8').send(json as never);
    },
  );
}
