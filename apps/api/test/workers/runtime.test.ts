import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, test } from 'vitest';
import { startUpstream } from '../support/mocks.ts';
import { sharedServer } from '../support/server.ts';

const [upstream, forbidden] = [await startUpstream(), await startUpstream()];
afterAll(() => [upstream, forbidden].forEach(({ close }) => close()));
const server = sharedServer(() => ({ EGRESS_ALLOW: upstream.host }));

upstream.routes['*'] = async (request, response) =>
  response.end(
    `${request.method} ${request.headers.host} ${request.url} ${await text(request)}`.trim(),
  );
upstream.routes['/moved'] = (_, response) =>
  response.writeHead(302, { location: `${upstream.url}/new?a` }).end();

const worker = (body: string, top = '') => `${top}
const attempt = async (work) => { try { return await work(); } catch (error) { return error.message; } };
export default { async fetch(request, env, ctx) { const url = new URL(request.url);
const result = await (async () => { ${body} })();
return result instanceof Response ? result : Response.json(result); } };`;
const places = (list) => list.map(({ file, line, message }) => `${file}:${line} ${message}`);
const matching = (...patterns: RegExp[]) => patterns.map((each) => expect.stringMatching(each));
const withOrigin = (origin: string) => JSON.stringify({ cloche: { origin } });

describe("wrangler's configuration", () => {
  test('gives the entry, the bindings and the bundling, as Windows saves it', async () => {
    const toml = `name = "shop"
main = '.\\app\\main.js'
kv_namespaces = [{ binding = "A", id = "x" }, { binding = "B", id = "x" }, { binding = "KV" }]
services = [{ binding = "SELF", service = "shop", entrypoint = "Sums" }]
ratelimits = [{ name = "RATE", namespace_id = "1", simple = { limit = 1, period = 86400 } }]
rules = [{ type = "Data", globs = ["*.dat"] }]
vars = { TEXT = "é", LIST = [1, { a = true }], TOKEN = "public" }
define = { RELEASE = '"v2"' }
alias = { greeting = "./app/hello.js" }`;
    const body = `await env.A.put('k', '1', { metadata: { m: 1 }, expirationTtl: '60' }); await env.A.put('l', '2'); await env.B.put('k', '3');
      const page = await env.A.list({ limit: 1 });
      return [env.TEXT, env.LIST, process.env.LIST, env.TOKEN, RELEASE, hello, new DataView(data).getUint8(1),
        await env.A.getWithMetadata('k', { type: 'json', cacheTtl: 60 }), [...await env.B.get(['k', 'l'])], page.keys[0].name,
        await env.A.list({ cursor: page.cursor }), (await env.KV.list()).keys, await attempt(() => env.A.get('')),
        await env.SELF.add(2), await ctx.exports.Sums({ props: 5 }).props(),
        await env.RATE.limit({ key: 'a' }), await env.RATE.limit({ key: 'a' })]`;
    const top = `import hello from 'greeting'; import data from './x.dat'; import { WorkerEntrypoint } from 'cloudflare:workers';
      export class Sums extends WorkerEntrypoint { add(n) { return n + this.env.LIST[0]; } props() { return this.ctx.props; } }`;
    const app = await server.deploy({
      'wrangler.toml': {
        base64: Buffer.from(`\uFEFF${toml.replaceAll('\n', '\r\n')}`, 'utf16le').toString('base64'),
      },
      'app/main.js': worker(body, top),
      'app/hello.js': 'export default "hi"',
      'app/x.dat': 'ab',
      '.dev.vars': 'TOKEN="from the file"',
    });
    expect(app.warnings).toEqual([]);
    expect((await app.get()).json).toEqual([
      'é',
      [1, { a: true }],
      '[1,{"a":true}]',
      'from the file',
      'v2',
      'hi',
      98,
      { value: 1, metadata: { m: 1 }, cacheStatus: null },
      [
        ['k', '3'],
        ['l', null],
      ],
      'k',
      { keys: [{ name: 'l' }], list_complete: true, cacheStatus: null },
      [],
      'A KV key cannot be empty',
      3,
      5,
      { success: true },
      { success: false },
    ]);
    expect(await app.lines()).toEqual([]);
  });

  test('reports at its line what has no effect or cannot run', async () => {
    const app = await server.deploy({
      'wrangler.jsonc': `{ // A comment
        "main": "gone.ts",
        "d1_databases": [{ "binding": "DB" }],
        "ai": { "binding": "AI" },
        "queues": { "consumers": [{ "queue": "jobs" }] },
        "compatibility_flags": ["nodejs_compat", "python_workers"],
        "varz": { "A": 1 },
        "kv_namespaces": [{ "id": "1" }, { "binding": "GOOD" }],
        "define": { "A": "two words" },
        "env": { "staging": {} },
      }`,
      'src/index.js': worker(
        `return [await attempt(() => env.DB.prepare('')), env.AI ? 'ai' : 'none', await env.GOOD.get('a')]`,
      ),
    });
    expect(places(app.warnings)).toEqual(
      matching(
        /:2 "main" names/,
        /:3 DB .*no D1/,
        /:4 AI/,
        /:5 .*no queues/,
        /:6 .*python_workers/,
        /:7 "varz" has no effect/,
        /:8 .*needs "binding"/,
        /:9 "A" is not used/,
        /:10 .*"environment": "staging"/,
      ),
    );
    expect((await app.get()).json).toEqual([expect.stringMatching(/^DB .*no D1/), 'none', null]);
  });

  test('fails only a project that cannot work', async () => {
    const failure = async (files) => places((await server.post(files)).json.error.diagnostics);
    const code = worker('return 1');
    expect(await failure({ 'wrangler.toml': '\nmain = "dist/a.js"', 'a.js': code })).toEqual(
      matching(/^wrangler.toml:2 .*run that first/),
    );
    expect(await failure({ 'wrangler.toml': '\nmain =', 'a.js': code })).toEqual(
      matching(/:2 .*not valid TOML/),
    );
    const durable = `import { DurableObject } from 'cloudflare:workers';\nexport class Room extends DurableObject {}`;
    expect(await failure(worker('return 1', durable))).toEqual(
      matching(/^src\/index.ts:2 .*no Durable Objects/),
    );
    const stray = await server.deploy({ 'wrangler.toml': 'main =', 'index.js': code });
    const timed = await server.deploy({
      'wrangler.toml': 'triggers.crons = ["soon"]',
      'index.js': code,
    });
    expect(places(timed.warnings)).toEqual(matching(/^wrangler.toml:1/));
    expect(places(stray.warnings)).toEqual(matching(/None of this file is used/));
  });

  test('of an environment gives a service worker its bindings as globals', async () => {
    const app = await server.deploy(
      {
        'package.json': '{ "cloche": { "environment": "live" } }',
        'wrangler.toml':
          'main = "w.js"\nvars = { A = 1, B = 1 }\n[env.live]\nvars = { A = 2 }\nkv_namespaces = [{ binding = "S" }]',
        'w.js': `const a = A; addEventListener('fetch', (event) => event.respondWith(S.get('x').then((x) => Response.json([a, typeof B, x, SECRET]))));`,
      },
      { SECRET: 's' },
    );
    expect((await app.get()).json).toEqual([2, 'undefined', null, 's']);
  });
});

test('.dev.vars is masked, and is neither served nor shared', async () => {
  const files = {
    'wrangler.json': '{ "main": "w.js", "assets": { "directory": "." } }',
    'w.js': worker('console.log(env.KEY); return [env.KEY, env.BOTH]'),
    '.dev.vars': 'KEY=hunter2hunter2\nhunter2\nBOTH=file',
    '.dev.vars.live': 'KEY=other',
  };
  const app = await server.deploy(files, { BOTH: 'given' });
  expect(places(app.warnings)).toEqual(
    matching(/^.dev.vars:2 This line is not/, /^.dev.vars.live:1/),
  );
  for (const path of ['/.dev.vars', '/.dev.vars.live', '/wrangler.json'])
    expect((await app.get(path)).json).toEqual(['hunter2hunter2', 'given']);
  expect((await app.lines())[0]).toBe('[secret]');
  const { id } = (await server.api('/api/shares', { json: { files } })).json;
  expect(Object.keys((await server.api(`/api/shares/${id}`)).json.files)).toEqual([
    'w.js',
    'wrangler.json',
  ]);
});

describe('assets', () => {
  const pages = {
    'www/index.html': 'home',
    'www/a.html': 'a',
    'www/api/x.txt': 'x',
    'www/api/open.txt': 'open',
  };
  const replies = (app, paths: string[], options?) =>
    Promise.all(
      paths.map(async (path) => {
        const { status, text: body, headers } = await app.get(path, options);
        return `${status} ${headers.location ?? body}`;
      }),
    );

  test('need no program', async () => {
    const app = await server.deploy({
      'wrangler.toml': '[assets]\ndirectory = "./www/"\nnot_found_handling = "404-page"',
      ...pages,
      'www/404.html': 'lost',
      'www/api/404.html': 'inner',
      'www/app.js': 'alert()',
      'www/app.js.map': '',
      'www/.assetsignore': '*.map\r\n',
      'www/_routes.json': '{}',
      'www/_headers': '',
    });
    expect(places(app.warnings)).toEqual(matching(/^www\/_routes.json:1 .*no effect/));
    expect(
      await replies(app, ['/', '/a.html?q', '/app.js', '/app.js.map', '/_headers', '/api/b/c']),
    ).toEqual(['200 home', '307 /a?q', '200 alert()', '404 lost', '404 lost', '404 inner']);
  });

  test('share the paths with a program', async () => {
    const deploy = (more: object) =>
      server.deploy({
        'wrangler.json': JSON.stringify({
          main: 'w.js',
          assets: {
            directory: 'www',
            binding: 'WWW',
            not_found_handling: 'single-page-application',
            ...more,
          },
        }),
        'w.js': worker(
          `return url.pathname === '/api/a' ? env.WWW.fetch(new URL('/a.html', url)) : 0`,
        ),
        ...pages,
      });
    const routed = await deploy({ run_worker_first: ['/api/*', '!/api/open*'] });
    expect(
      await replies(routed, ['/api/x.txt', '/%61pi/x.txt', '/api/open.txt', '/api/a', '/b']),
    ).toEqual(['200 0', '307 /api/x.txt', '200 open', '200 a', '200 home']);
    const plain = await deploy({});
    expect(await replies(plain, ['/api/x.txt', '/b'])).toEqual(['200 x', '200 0']);
    expect(await replies(plain, ['/b'], { headers: { 'sec-fetch-mode': 'navigate' } })).toEqual([
      '200 home',
    ]);
  });

  test('of Workers Sites are read as a namespace', async () => {
    const app = await server.deploy({
      'wrangler.toml': 'main = "w.js"\nsite.bucket = "www"',
      'w.js': worker(
        `return [await env.__STATIC_CONTENT.get(JSON.parse(manifest)['a.html']), await env.__STATIC_CONTENT.get('b')]`,
        `import manifest from '__STATIC_CONTENT_MANIFEST';`,
      ),
      ...pages,
    });
    expect((await app.get('/a.html')).json).toEqual(['a', null]);
  });
});

describe("Workers' API", () => {
  test('is there for code that uses it, and for no other', async () => {
    const probe = `[typeof Reflect.get(request, 'cf'), Object.keys(ctx).length]`;
    expect(await server.evaluate(`return ${probe}`)).toEqual(['undefined', 2]);
    const body = `const same = (a, b) => attempt(() => crypto.subtle.timingSafeEqual(Uint8Array.from(a), Uint8Array.from(b).buffer));
      const fixed = (length) => attempt(() => new Response(new Response('abc').body.pipeThrough(new FixedLengthStream(length))).text());
      const digest = new crypto.DigestStream('SHA-1'); await new Response('abc').body.pipeTo(digest); await scheduler.wait(1);
      return [request.cf.country, new Request(request).cf.timezone, typeof new Request('http://a.test', request).cf,
        await same([1, 2], [1, 2]), await same([1, 2], [1, 3]), await same([1], []), await fixed(3), await fixed(4),
        new Uint8Array(await digest.digest)[0]]`;
    expect(await server.evaluate(body)).toEqual([
      'XX',
      'UTC',
      'undefined',
      true,
      false,
      expect.stringMatching(/same byte length/),
      'abc',
      expect.stringMatching(/1 bytes short/),
      0xa9,
    ]);
  });

  test('caches a fetch as its cf options ask', async () => {
    let count = 0;
    upstream.routes['/count'] = (_, response) =>
      response.setHeader('cache-control', 'no-store').end(String(++count));
    const app = await server.deploy({
      'wrangler.toml': '',
      'package.json': withOrigin(upstream.url),
      'index.js': worker(
        `return fetch(request, { cf: { cacheTtl: 0, cacheTtlByStatus: { [url.search.slice(1)]: 60 }, cacheKey: url.search } })`,
      ),
    });
    const get = async (query: string) => {
      const { text: body, headers } = await app.get(`/count?${query}`);
      return `${body} ${headers['cf-cache-status']} ${headers['cache-control']}`;
    };
    expect(await get('404')).toBe('1 DYNAMIC no-store');
    expect(await get('200-299')).toBe('2 MISS no-store');
    await expect.poll(() => get('200-299')).toMatch(/HIT no-store/);
    expect(await app.lines()).toEqual([]);
  });

  test('takes a class as the handler', async () => {
    const app = await server.deploy(
      `import { WorkerEntrypoint, env, waitUntil } from 'cloudflare:workers';
      import { connect } from 'cloudflare:sockets';
      export default class extends WorkerEntrypoint { #n = env.N;
        fetch(request) { waitUntil(Promise.resolve()); try { connect(); } catch ({ message }) {
          return Response.json([this.#n, this.env === env, request.headers.get('CF-Connecting-IP'), message]); } } }`,
      { N: '1' },
    );
    expect(places(app.warnings)).toEqual(matching(/:2 .*no TCP sockets/));
    expect((await app.get('/', { headers: { 'cf-connecting-ip': '192.0.2.1' } })).json).toEqual([
      '1',
      true,
      '127.0.0.1',
      expect.stringMatching(/no TCP sockets/),
    ]);
  });
});

describe('an origin', () => {
  const code =
    worker(`if (url.pathname === '/throw') { ctx.passThroughOnException(); throw new Error('broken'); }
    return fetch(request)`);

  test("gets the fetches of the deployment's own host, and the requests that throw", async () => {
    const app = await server.deploy({ 'package.json': withOrigin(upstream.url), 'index.js': code });
    expect((await app.get('/a//b?c', { method: 'POST', body: 'sent' })).text).toBe(
      `POST ${upstream.host} /a//b?c sent`,
    );
    expect((await app.get('/moved')).headers.location).toBe(`${app.url}/new?a`);
    expect((await app.get('/throw')).text).toBe(`GET ${upstream.host} /throw`);
    expect(await app.lines()).toEqual(matching(/broken/));
  });

  test('answers for a listener that does not', async () => {
    const app = await server.deploy({
      'wrangler.toml': `dev = { host = "${upstream.host}", upstream_protocol = "http" }`,
      'index.js': `addEventListener('fetch', (event) => { event.passThroughOnException(); if (event.request.url.endsWith('!')) throw new Error('broken'); });`,
    });
    for (const path of ['/', '/!'])
      expect((await app.get(path)).text).toBe(`GET ${upstream.host} ${path}`);
  });

  test('is under the outbound rules, and must be an address', async () => {
    const app = await server.deploy({
      'package.json': withOrigin(forbidden.url),
      'index.js': code,
    });
    expect((await app.get()).text).toMatch(/only public ones/);
    expect(forbidden.seen).toEqual([]);
    const refused = await server.post({ 'package.json': withOrigin('a.test/b'), 'index.js': code });
    expect(refused.json.error.diagnostics[0].message).toMatch(/no path/);
  });
});
