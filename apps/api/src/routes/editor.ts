import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import { EMBED_PAGE } from '../http/browser-guard.ts';
import type { Services } from '../services.ts';
import type { App } from './access.ts';

const EDITOR_FOLDER = fileURLToPath(new URL('../../../web/dist', import.meta.url));
const EMBED_FILE = 'embed.html';
const STATIC = { cacheControl: false, preCompressed: true, suppressWarning: true };

function registerEmbedPage(app: App, { config, hosts }: Services): void {
  app.get(EMBED_PAGE, { schema: { hide: true } }, async (request, reply) => {
    const id = encodeURIComponent((request.params as { id: string }).id);
    reply.header('cache-control', 'no-cache');
    // Snippets name the editor's host, so that they outlive a change of APPS_URL.
    if (hosts.classify(request.headers.host).kind !== 'embed') {
      const { search } = new URL(request.url, hosts.embedOrigin);
      return reply.redirect(`${hosts.embedOrigin}/embed/${id}${search}`);
    }
    // The link is also what shows where scripts cannot run.
    const link = `<a href="${hosts.editorOrigin}/?share=${id}" target="_blank" data-locked="${config.accessToken !== undefined}">Open this project in Cloche</a>`;
    const page = await readFile(join(EDITOR_FOLDER, EMBED_FILE), 'utf8');
    return reply.type('text/html; charset=utf-8').send(page.replace('<!--link-->', () => link));
  });
}

export async function registerEditor(app: App, services: Services): Promise<void> {
  registerEmbedPage(app, services);
  // A route of their own, since the embeds' host serves these and no other files.
  await app.register(fastifyStatic, {
    ...STATIC,
    root: join(EDITOR_FOLDER, 'assets'),
    prefix: '/assets/',
    decorateReply: false,
    // Vite puts a hash of the content in their names.
    setHeaders: (reply) =>
      void reply.header('cache-control', 'public, max-age=31536000, immutable'),
  });
  await app.register(fastifyStatic, {
    ...STATIC,
    root: EDITOR_FOLDER,
    allowedPath: (path) => !path.endsWith(EMBED_FILE),
    setHeaders: (reply) => void reply.header('cache-control', 'no-cache'),
  });
}
