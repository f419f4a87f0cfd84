// Real work, by libraries that people use. Each page is a program of its own, and all are one large one.
import { readFileSync } from 'node:fs';
import { startRegistry } from '../../apps/api/test/support/registry.ts';
import manifest from '../package.json' with { type: 'json' };

export const PAGES = ['react', 'markdown', 'zod', 'jwt', 'api'];
const PACKAGES = ['hono', 'jose', 'marked', 'react', 'react-dom', 'zod'];

export const pathOf = (page: string) => `/${page}/beans`;

/** A program that serves these pages. With another `word`, it is as after an edit. */
export function entryOf(pages: string[], word = 'Not found') {
  return `${pages.map((page) => `import { ${page} } from './pages/${page}.js';`).join('\n')}
const PAGES = { ${pages.join(', ')} };
const app = { fetch: (request, env) => PAGES[request.url.split('/')[3]]?.(request, env) ?? new Response('${word}') };
export default app;`;
}

/** The same, but it calls its page as often as the query says. */
export function repeating(entry: string) {
  return entry.replace(
    'export default app;',
    `export default async (request, env) => {
  for (let left = request.url.split('?')[1]; left > 1; left--) await app.fetch(request, env);
  return app.fetch(request, env);
};`,
  );
}

export function projectOf(entry: string) {
  const read = (page: string) => readFileSync(new URL(`${page}.js`, import.meta.url), 'utf8');
  const used = PAGES.filter((page) => entry.includes(`/${page}.js`));
  const dependencies = PACKAGES.map((name) => [name, manifest.devDependencies[name]]);
  return {
    'package.json': JSON.stringify({ dependencies: Object.fromEntries(dependencies) }),
    'src/index.js': entry,
    ...Object.fromEntries(used.map((page) => [`src/pages/${page}.js`, read(page)])),
  };
}

/** What the page gives on Node, and so must give everywhere. */
export async function replyOf(page: string): Promise<string> {
  const handle = (await import(`./${page}.js`))[page];
  return (await handle(new Request(`http://localhost${pathOf(page)}`))).text();
}

/** Serves the pages' packages on loopback. */
export async function startPagesRegistry() {
  const registry = await startRegistry();
  for (const name of PACKAGES) registry.publishInstalled(name, import.meta.url);
  return registry;
}
