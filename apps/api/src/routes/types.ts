import { readFileSync, readdirSync } from 'node:fs';
import { NODE_MODULES } from '@cloche/builder';
import {
  ClocheError,
  DENO_TYPES,
  FASTLY_PACKAGE,
  type TypeFiles,
  TypeFilesSchema,
} from '@cloche/protocol';
import { Type } from 'typebox';
import { BuildQueue } from '../deployments/build-queue.ts';
import { clientGroup, hangUpSignal } from '../http/client.ts';
import type { Services } from '../services.ts';
import { type App, FAILURES, requireAccess } from './access.ts';

/** Enough to open a project with many imports, and then to type a few more. */
const LOOKUPS = { perSecond: 1, burst: 60 };

function guestTypes(): TypeFiles {
  const guest = import.meta.resolve('@cloche/guest/package.json');
  const entries = ['types/', 'dist/types/'].flatMap((path) => {
    const folder = new URL(path, guest);
    return readdirSync(folder)
      .filter((name) => name.endsWith('.d.ts'))
      .map((name) => [
        `node_modules/@types/cloche/${name}`,
        readFileSync(new URL(name, folder), 'utf8'),
      ]);
  });
  // The build takes Node's modules without their prefix too.
  const unprefixed = NODE_MODULES.map(
    (name) => `declare module '${name}' { import all = require('node:${name}'); export = all; }`,
  );
  entries.push(['node_modules/@types/cloche/node-unprefixed.d.ts', unprefixed.join('\n')]);
  return { files: Object.fromEntries(entries) as TypeFiles['files'] };
}

/** What Cloche has of a platform's API stands in for its package, whose own types describe all of it. */
function platformTypes(platform: string, typesName: string): TypeFiles {
  const folder = new URL(`types/${platform}/`, import.meta.resolve('@cloche/guest/package.json'));
  const entries = readdirSync(folder).map((name) => [
    `node_modules/@types/${typesName}/${name}`,
    readFileSync(new URL(name, folder), 'utf8'),
  ]);
  return { files: Object.fromEntries(entries) as TypeFiles['files'] };
}

export function registerTypeRoutes(app: App, { config, store, builder }: Services): void {
  const [types, fastly] = [guestTypes(), platformTypes('fastly', 'fastly__js-compute')];
  const deno = platformTypes('deno', 'deno');
  const queue = new BuildQueue(1);

  app.get(
    '/api/types',
    { schema: { summary: "The guest API's declarations", response: { 200: TypeFilesSchema } } },
    async () => types,
  );

  app.get(
    '/api/types/package',
    {
      config: { costly: true },
      schema: {
        summary: "A package's declarations",
        querystring: Type.Object({
          name: Type.String(),
          range: Type.Optional(Type.String({ maxLength: 256 })),
          locked: Type.Optional(Type.String({ maxLength: 256 })),
        }),
        response: { 200: TypeFilesSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      if (request.query.name === FASTLY_PACKAGE) return fastly;
      if (request.query.name === DENO_TYPES) return deno;
      const client = clientGroup(request.raw, config.trustProxy);
      const refusal = await store.rateLimiter.take([{ key: `TYPES:${client}`, ...LOOKUPS }]);
      if (refusal) {
        const message = `This client has asked for the types of more than ${LOOKUPS.burst} packages in a minute`;
        throw new ClocheError('RATE_LIMITED', message, { retryAfterSeconds: refusal.waitSeconds });
      }
      // It makes the server download, as a deploy does.
      requireAccess(request, config);
      const signal = hangUpSignal(reply.raw);
      return queue.run(client, signal, () => builder.types(request.query, signal));
    },
  );
}
