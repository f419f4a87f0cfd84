import { expect, test } from 'vitest';
import { pooledServer } from '../support/server.ts';

const server = pooledServer();
const places = (list) => list.map(({ file, line }) => `${file}:${line}`);

test('withEnv replaces the imported env for one call and what it awaits', async () => {
  const app = await server.deploy({
    'wrangler.toml': 'main = "index.js"\nvars = { A = "usual" }',
    'index.js': `import { env, exports, withEnv, withEnvAndExports } from 'cloudflare:workers';
const later = async (ms) => { await scheduler.wait(ms); return env.A; };
export default async () => Response.json([
  ...await Promise.all([withEnv({ A: 1 }, () => later(5)), withEnv({ ...env, B: 2 }, () => later(1)), later(2)]),
  withEnvAndExports({ B: 2 }, { C: 3 }, () => withEnv(env, () => [{ ...env }, exports.C, 'A' in env])), env.A]);`,
  });
  expect((await app.get()).json).toEqual([1, 'usual', 'usual', [{ B: 2 }, 3, false], 'usual']);
});

test('an import with a computed path finds the files that it could mean', async () => {
  const app = await server.deploy({
    'wrangler.toml': 'main = "src/index.js"',
    'src/text/de.js': 'export default "hallo"',
    'src/text/broken.md': 'import (',
    'page-a.json': '"first"',
    'src/index.js': `const text = (name) => import(\`./text/\${name}.js\`).then((all) => all.default, (error) => error.message);
async function page(name) { const path = '../page-' + name + '.json'
  import(path)
  return (await import(path)).default; }
export default async () => Response.json([await text('de'), await text('xx'), await page('a')]);`,
  });
  expect((await app.get()).json).toEqual([
    'hallo',
    'Module not found in bundle: ./text/xx.js',
    'first',
  ]);
});

test("a namespace's name does not count towards a key's length", async () => {
  const app = await server.deploy({
    'wrangler.toml': 'main = "index.js"\nkv_namespaces = [{ binding = "NOTES" }]',
    'index.js': `export default async (request, { NOTES }) => { const key = 'k'.repeat(1024); await NOTES.put(key, 'v');
return Response.json([await NOTES.get(key), await NOTES.put(key + 'k', '').catch((error) => error.message)]); }`,
  });
  expect((await app.get()).json).toEqual(['v', expect.stringMatching(/1025 bytes.*KV_KEY_BYTES/)]);
  expect((await app.owner(`/kv/NOTES%2F${'k'.repeat(1024)}`)).text).toBe('v');
});

test('a Workers Site from before `main` has its script in workers-site', async () => {
  const app = await server.deploy({
    'wrangler.toml': 'site = { bucket = "./public" }',
    'public/a.txt': 'file',
    'workers-site/index.js': `addEventListener('fetch', (event) => event.respondWith(__STATIC_CONTENT.get('a.txt').then((text) => new Response(text + '!'))));`,
  });
  expect((await app.get()).text).toBe('file!');
});

test('_redirects and _headers apply to assets, and a bad line is reported', async () => {
  const app = await server.deploy({
    'wrangler.toml': 'assets = { directory = "www" }',
    'www/index.html': 'home',
    'www/user.html': 'user',
    'www/_redirects': `\uFEFF# old\r\n/é /new 301 # moved\r\n/go/* /:splat\r\n/p/:year/:id.html https://example.com/:id?y=:year 308
/users/:id /user.html 200\n/* /index.html 200\n/a /b 404\n/:x-:y /b\n/big/* /${':splat'.repeat(99)}`,
    'www/_headers': `/*\n  Cache-Control: max-age=9\n  Link: <a>\n  ! ETag\n  Content-Length: 1\n/users/:id\n  Link: <:id>\nhttps://example.com/*\n  X-No: 1\n/\n  nonsense`,
  });
  expect(places(app.warnings)).toEqual([
    ...[5, 8, 11].map((line) => `www/_headers:${line}`),
    ...[6, 7, 8].map((line) => `www/_redirects:${line}`),
  ]);
  const paths = [
    '/%C3%A9?q',
    '/go//other.test/a',
    '/p/1999/x.html?q',
    '/p/1999/.html',
    '/users/7',
    `/big/${'a'.repeat(200)}`,
  ];
  const replies = await Promise.all(paths.map((path) => app.get(path)));
  expect(replies.map(({ status, headers }) => `${status} ${headers.location ?? ''}`)).toEqual([
    '301 /new?q',
    '302 /other.test/a',
    '308 https://example.com/x?y=1999',
    '404 ',
    '200 ',
    '404 ',
  ]);
  const { text, headers } = replies[4];
  expect([text, headers['cache-control'], headers.link, headers.etag, headers['x-no']]).toEqual([
    'user',
    'max-age=9',
    '<a>, <7>',
    undefined,
    undefined,
  ]);
});

test('what cannot run is told what to do', async () => {
  const refusal = async (files) => (await server.post(files)).json.error.diagnostics[0].message;
  expect(await refusal({ 'index.js': 'export default { queue() {} }' })).toContain('queue events');
  expect(await refusal({ 'index.js': 'import { gone } from "hono"; export default gone' })).toMatch(
    /another version of hono than \d.*"dependencies"/,
  );
  const astro = {
    'package.json': '{ "devDependencies": { "astro": "5" } }',
    'src/pages/index.astro': '',
    'wrangler.toml': 'assets = { directory = "dist" }',
  };
  expect(await refusal(astro)).toMatch(/Astro's own build.* In wrangler.toml, .* the "directory"/);
});
