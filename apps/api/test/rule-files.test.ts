import { expect, test } from 'vitest';
import { pooledServer } from './support/server.ts';
import { diagnosticsOf } from './terrarium/programs.ts';

const server = pooledServer();
const NAVIGATION = { headers: { accept: 'text/html' } };

const pages = (folder: string, paths: string[]) =>
  Object.fromEntries(paths.map((path) => [folder + path, path]));

async function expectReplies(app, expected: Record<string, string>, options = {}) {
  const replies = await Array.fromAsync(Object.keys(expected), async (path) => {
    const { status, headers, text } = await app.get(path, options);
    return [path, `${status} ${headers.location ?? text.trim()}`];
  });
  expect(Object.fromEntries(replies)).toEqual(expected);
}

test("without wrangler's file, the rules are read as on Netlify", async () => {
  const app = await server.deploy({
    ...pages('assets/', [
      'index.html',
      'about.html',
      'a.css',
      'kept.txt',
      'forced.txt',
      'docs/index.html',
      'de/404.html',
      'private/key.txt',
    ]),
    'assets/_redirects': `/old /about
/kept.txt /about
/forced.txt /about 302!
/docs /docs/ 301!
/app /app/
/news/* /blog/:splat
/shop id=:id /items/:id
/wiki/Special:Search /search?from=wiki#top
/go/* /:splat
/team /about 200
/de/* /de/404.html 404
/gone /nothing 410
/private/* /de/404.html 404!
/typo /missing.html 200
/* /index.html 200`,
    'assets/_headers': `/*\n  X-Frame-Options: DENY\n  Access-Control-Allow-Origin: *\n  Vary: Origin
/*.css\n  X-Frame-Options: SAMEORIGIN\n  Cache-Control: public\n  Cache-Control: max-age=60\n  Set-Cookie: a=1\n  Set-Cookie: b=2
/docs\n  ! X-Frame-Options\n  X-Cloche-Request-Id: mine`,
    'netlify.toml':
      '[[redirects]]\nfrom = "/about"\nto = "/a.css"\nstatus = 200\nforce = true\nquery = { as = "css" }',
    _headers: '',
  });
  expect(app.warnings.map(({ file, line }) => `${file}:${line}`)).toEqual([
    '_headers:1',
    'assets/_headers:13',
    'assets/_redirects:14',
  ]);
  await expectReplies(app, {
    '/old/?a=1': '301 /about?a=1',
    '/%6Fld': '301 /about',
    '/about': '200 about.html',
    '/about?as=css': '200 a.css',
    '/kept.txt': '200 kept.txt',
    '/forced.txt': '302 /about',
    '/docs': '301 /docs/',
    '/docs/': '200 docs/index.html',
    '/app/': '200 index.html',
    '/news': '301 /blog/',
    '/news/@a/b%2Fc/': '301 /blog/@a/b%2Fc/',
    '/shop?x=1&id=a%26b/c': '301 /items/a&b%2Fc',
    '/shop': '200 index.html',
    '/wiki/Special:Search?q': '301 /search?from=wiki#top',
    '/go//other.test': '301 /other.test',
    '/team': '200 about.html',
    '/de/x': '404 de/404.html',
    '/gone': '410 Gone',
    '/private/key.txt': '404 de/404.html',
    '/private%2Fkey.txt': '404 de/404.html',
    '/a.css': '200 a.css',
    '/deep/link.png': '200 index.html',
  });
  await expectReplies(
    app,
    { '/old': '301 /about', '/a.css': '405 A static site answers only GET, HEAD and OPTIONS.' },
    { method: 'POST' },
  );
  expect((await app.get('/%61.css')).headers).toMatchObject({
    'x-frame-options': 'SAMEORIGIN',
    'cache-control': 'public, max-age=60',
    'set-cookie': ['a=1', 'b=2'],
  });
  expect((await app.get('/docs/')).headers['x-frame-options']).toBeUndefined();
  expect(
    (await app.get('/a.css', { method: 'OPTIONS' })).headers['access-control-allow-origin'],
  ).toBe('*');
  expect((await app.get('/_redirects')).text).toContain('/old /about');
});

test("a rule for /* waits for the program's 404 to a navigation", async () => {
  const app = await server.deploy({
    'assets/index.html': 'home',
    'assets/_redirects': '/old /new\n/* /index.html 200',
    'assets/_headers': '/*\n  X-Rule: 1',
    'index.ts': `export default { fetch: ({ url }) => new Response('program', { status: url.endsWith('/api') ? 200 : 404 }) }`,
  });
  await expectReplies(
    app,
    { '/old': '301 /new', '/api': '200 program', '/deep': '200 home' },
    NAVIGATION,
  );
  await expectReplies(app, { '/api/missing': '404 program' });
  expect((await app.get('/api')).headers['x-rule']).toBeUndefined();
});

const GUARDED = [
  'index.html',
  'admin/index.html',
  'admin/key.txt',
  'admin/open.txt',
  'report.html',
  'data/a.json',
];
const PATTERNS = ['/admin/*', '!/admin/open.txt', '/report', '/data/*'];
const HONO = `import { Hono } from 'hono';
import { basicAuth } from 'hono/basic-auth';
import { cors } from 'hono/cors';
const app = new Hono();
const auth = basicAuth({ username: 'ada', password: 'fern' });
app.use('/admin/*', auth).use('/report', auth).use('/data/*', cors());
app.all('*', (c) => c.env.ASSETS.fetch(c.req.raw));
export default app;`;
const SERVE_STATIC = `import { serveStatic } from 'hono/serve-static';
${HONO.replace('c.env.ASSETS.fetch(c.req.raw))', `serveStatic({ getContent: (path) => c.env.ASSETS.fetch(path) })(c, async () => {}))`)}`;
const REWRITES = '/files/* /:splat 200\n/r /report.html 200\n';
const ownRules = (programFirst: unknown, more = {}) => ({
  ...pages('assets/', GUARDED),
  'assets/_cloche.json': JSON.stringify({
    cleanUrls: true,
    fallback: { '/admin': 'admin/index.html' },
    programFirst,
  }),
  'index.ts': HONO,
  ...more,
});
const SPELLINGS =
  `/admin /admin/ /admin/index.html /admin/index /admin.html /admin// //admin/ /%61dmin/ /admin%2F /ADMIN/
/admin/deep /%61dmin/deep /admin%2Fdeep /admin/key.txt /admin/key.txt/ /admin//key.txt /admin%2fkey.txt /admin%5Ckey.txt
/%2561dmin/key.txt /x/../admin/key.txt /x/%2e%2e/admin/key.txt /admin/open.txt/../key.txt /x/..%2Fadmin/key.txt
/admin/./key.txt /admin/key.txt%00 /admin/key.txt;a /report /report/ /report.html /report%2Ehtml /%72eport /report/index.html
//x/admin/key.txt /ad%09min/key.txt /admin/key.txt%3F /r /files/admin/key.txt /files/admin/ /files/report /files/admin%2Fkey.txt /files//admin/key.txt /files/admin/deep`.split(
    /\s+/,
  );

test.each([
  ['programFirst', ownRules(PATTERNS, { 'assets/_redirects': REWRITES })],
  ['programFirst and serveStatic', ownRules(PATTERNS, { 'index.ts': SERVE_STATIC })],
  ['programFirst for every path', ownRules(true)],
  [
    'run_worker_first',
    {
      ...pages('www/', GUARDED),
      'www/_redirects': REWRITES,
      'wrangler.json': JSON.stringify({
        main: 'index.ts',
        assets: { directory: 'www', binding: 'ASSETS', run_worker_first: PATTERNS },
      }),
      'index.ts': HONO,
    },
  ],
])("with %s, no spelling gets past Hono's middleware", async (_name, files) => {
  const app = await server.deploy(files);
  const signedIn = { headers: { authorization: `Basic ${btoa('ada:fern')}` } };
  await expectReplies(
    app,
    {
      '/admin/': '200 admin/index.html',
      '/admin/key.txt': '200 admin/key.txt',
      '/report': '200 report.html',
    },
    signedIn,
  );
  await expectReplies(app, {
    '/': '200 index.html',
    '/admin/key.txt': '401 Unauthorized',
    '/admin%2Fkey.txt?q': '307 /admin/key.txt?q',
  });
  expect((await app.get('/data/a.json')).headers['access-control-allow-origin']).toBe('*');
  const handshake = {
    connection: 'upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': btoa('0123456789abcdef'),
  };
  await expectReplies(app, { '/admin%2Fkey.txt': '307 /admin/key.txt' }, { headers: handshake });
  for (const method of ['GET', 'POST'])
    for (const path of SPELLINGS) {
      let reply = await app.get(path, { ...NAVIGATION, method });
      for (let hops = 0; reply.headers.location && hops < 2; hops++)
        reply = await app.get(reply.headers.location, { method });
      expect([401, 404], `${method} ${path}: ${reply.text}`).toContain(reply.status);
    }
});

test('a front end has its rules in public/ or at the top, and they are not served', async () => {
  const app = await server.deploy({
    'index.html': '<a href="/report.html">home</a><script type="module" src="/page.ts"></script>',
    'page.ts': 'console.log(1);',
    'report.html': 'report',
    'public/admin/key.txt': 'key',
    'public/_redirects': '/old /new\n/r /report.html 200',
    'public/_cloche.json': JSON.stringify({ programFirst: PATTERNS }),
    _headers: '/*\n  X-Rule: 1',
    'package.json': '{ "main": "server.ts", "devDependencies": { "vite": "7" } }',
    'server.ts': HONO,
  });
  expect(app.warnings).toEqual([]);
  await expectReplies(app, {
    '/old': '301 /new',
    '/admin/key.txt': '401 Unauthorized',
    '/report': '401 Unauthorized',
    '/report.html': '307 /report',
    '/%72eport': '307 /report',
    '/r': '307 /report',
    '/_cloche.json': '404 There is no such asset.',
  });
  await expectReplies(
    app,
    { '/report': '200 report' },
    { headers: { authorization: `Basic ${btoa('ada:fern')}` } },
  );
  expect((await app.get('/')).headers['x-rule']).toBe('1');
  expect((await app.get('/_redirects')).text).not.toContain('/old');
});

test('a page is guarded under all its names, and a fallback only where the rule reaches', async () => {
  const app = await server.deploy({
    ...pages('assets/', ['app/index.html', 'app/open.txt', 'a.html']),
    'assets/_cloche.json': JSON.stringify({
      cleanUrls: true,
      fallback: 'app/index.html',
      programFirst: ['/app/*', '!/app/open.txt', '/a.html'],
    }),
    'index.ts': `export default { async fetch(request, env) {
      const file = await env.ASSETS.fetch(request);
      return new Response('program: ' + (await file.text()), { status: file.status });
    } }`,
  });
  await expectReplies(app, {
    '/a': '307 /a.html',
    '/a.html': '200 program: a.html',
    '/app/open.txt': '200 app/open.txt',
    '/app/deep': '200 program: app/index.html',
    '/deep': '404 program: There is no such asset.',
  });
});

test.each([
  [['/a/*'], {}, 'needs a program'],
  ['/a/*', { 'index.ts': HONO }, 'a list such as'],
  [['/users/:id'], { 'index.ts': HONO }, 'a plain path'],
])('a guard that cannot work fails the build: %j', async (programFirst, more, message) => {
  const files = {
    'assets/a.txt': '',
    'assets/_cloche.json': JSON.stringify({ programFirst }),
    ...more,
  };
  expect(await diagnosticsOf(server, files)).toMatchObject([
    { file: 'assets/_cloche.json', message: expect.stringContaining(message) },
  ]);
});
