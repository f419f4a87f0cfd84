import { subtle } from 'node:crypto';
import { checkProject } from '@cloche/builder';
import {
  ClocheError,
  DEV_VARS_PATH,
  type Project,
  ProjectSchema,
  ShareSchema,
  normalizePath,
  overLimit,
} from '@cloche/protocol';
import { Type } from 'typebox';
import { clientGroup } from '../http/client.ts';
import type { Services } from '../services.ts';
import { shareBanned } from '../store/refusals.ts';
import { type App, FAILURES, limitPerMinute, requireAccess } from './access.ts';

const ID_BYTES = 15;
/** What a share counts for at the least, since even a tiny one takes a row and an index entry. */
const MIN_SHARE_BYTES = 1024;

/** The same files always give the same text, and so the same link. Only what is named here is kept. */
function toJson({ files, language }: Project): Buffer<ArrayBuffer> {
  const kept = Object.entries(files).filter(([path]) => !DEV_VARS_PATH.test(path));
  const entries = kept.map(
    ([path, content]) =>
      [
        normalizePath(path),
        typeof content === 'string' ? content : { base64: content.base64 },
      ] as const,
  );
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return Buffer.from(JSON.stringify({ files: Object.fromEntries(entries), language }));
}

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
        body: ProjectSchema,
        response: { 201: ShareSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      checkProject({ ...request.body, env: undefined }, limits);
      const json = toJson(request.body);
      const bytes = Math.max(MIN_SHARE_BYTES, json.length);
      const id = Buffer.from(await subtle.digest('SHA-256', json), 0, ID_BYTES).toString(
        'base64url',
      );
      if (!(await store.shares.find(id))) {
        if (await store.shares.isBanned(id)) throw shareBanned();
        await charge(clientGroup(request.raw, config.trustProxy), bytes);
        await store.shares.add(id, json, bytes);
      }
      return reply.status(201).send({ id, url: `${hosts.editorOrigin}/?share=${id}` });
    },
  );

  app.get(
    '/api/shares/:id',
    {
      schema: {
        summary: 'A shared project',
        params: Type.Object({ id: Type.String() }),
        response: { 200: ProjectSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      const json = await store.shares.find(request.params.id);
      if (!json && (await store.shares.isBanned(request.params.id)))
        throw new ClocheError('NOT_FOUND', "The server's operator has removed this share.");
      if (!json)
        throw new ClocheError(
          'NOT_FOUND',
          'There is no share with this link. Check that it was copied whole.',
        );
      return reply.type('application/json; charset=utf-8').send(Buffer.from(json) as never);
    },
  );
}
