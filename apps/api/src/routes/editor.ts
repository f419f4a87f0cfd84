import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { App } from './access.ts';

const EDITOR_FOLDER = fileURLToPath(new URL('../../../web/dist', import.meta.url));

export async function registerEditor(app: App): Promise<void> {
  await app.register(fastifyStatic, {
    root: EDITOR_FOLDER,
    cacheControl: false,
    preCompressed: true,
    suppressWarning: true,
    setHeaders(reply, path) {
      // Vite puts a hash of the content in these files' names.
      const hashed = path.startsWith(`${EDITOR_FOLDER}${sep}assets${sep}`);
      reply.header('cache-control', hashed ? 'public, max-age=31536000, immutable' : 'no-cache');
    },
  });
}
