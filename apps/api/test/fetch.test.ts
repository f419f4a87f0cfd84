import { text } from 'node:stream/consumers';
import {
  brotliCompressSync,
  deflateRawSync,
  deflateSync,
  gzipSync,
  zstdCompressSync,
} from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { gate, startDns, startUpstream } from './support/mocks.ts';
import { sharedServer } from './support/server.ts';

const [upstream, other, dns] = [await startUpstream(), await startUpstream(), await startDns()];
afterAll(() => [upstream, other, dns].forEach((mock) => mock.close()));
const server = sharedServer(() => ({
  EGRESS_ALLOW: [upstream.host, other.host].join(),
  DNS_SERVER: dns.host,
}));
const run = (body) => server.evaluate(`const U = '${upstream.url}'; ${body}`);

for (const { routes } of [upstream, other]) {
  routes['/echo'] = async (request, response) =>
    response.end(
      JSON.stringify({
        method: request.method,
        headers: request.headers,
        body: await text(request),
      }),
    );
  routes['/go'] = (request, response) => {
    const query = new URL(request.url, upstream.url).searchParams;
    response
      .writeHead(Number(query.get('status') ?? 302), { location: query.get('to') ?? request.url })
      .end('moved');
  };
}

test('several fetches are under way at once, and each is a span', async () => {
  const door = gate(upstream, '/together');
  const app = await server.deploy(
    handler(
      `await Promise.all([1, 2, 3].map(() => fetch('${door.url}'))); await env.KV.get('k'); return new Response()`,
    ),
  );
  const reply = app.get();
  await expect.poll(() => door.waiting.length).toBe(3);
  door.open();
  await reply;
  const fetched = {
    kind: 'fetch',
    name: `GET ${door.url}`,
    status: 200,
    startMs: expect.any(Number),
    durationMs: expect.any(Number),
  };
  await expect
    .poll(() => app.events('request'))
    .toMatchObject([{ spans: [fetched, fetched, fetched, { kind: 'kv', name: 'get k' }] }]);
});

test('requests are framed by their body', async () => {
  const [get, post, large, streamed] = await run(`return Promise.all([
    { headers: { host: 'elsewhere', a: '\\xe9' } }, { method: 'POST', body: 'é' }, { method: 'PUT', body: 'x'.repeat(300_000) },
    { method: 'POST', body: new Blob(['flow']).stream() }].map(async (init) => (await fetch(U + '/echo', init)).json()))`);
  expect(get.headers).toEqual({
    host: upstream.host,
    a: '\xe9',
    accept: '*/*',
    'accept-encoding': 'gzip, deflate',
    'user-agent': 'cloche',
    connection: 'keep-alive',
  });
  expect(post).toMatchObject({
    body: 'é',
    headers: { 'content-length': '2', 'content-type': 'text/plain;charset=UTF-8' },
  });
  expect([large.headers['content-length'], large.body.length]).toEqual(['300000', 300_000]);
  expect(streamed).toMatchObject({ body: 'flow', headers: { 'transfer-encoding': 'chunked' } });
});

test('a proxied exchange keeps its body, status and repeated headers', async () => {
  upstream.routes['/cookies'] = (request, response) =>
    request.pipe(response.writeHead(418, 'Tea', ['Set-Cookie', 'a=1', 'Set-Cookie', 'b=\xe9']));
  const app = await server.deploy(handler(`return fetch('${upstream.url}/cookies', request)`));
  expect(await app.get('/', { method: 'POST', body: 'through' })).toMatchObject({
    status: 418,
    text: 'through',
    headers: { 'set-cookie': ['a=1', 'b=\xe9'] },
  });
});

test('HEAD, 204 and 304 have no body', async () => {
  expect(
    await run(
      `return Promise.all([['/', 'HEAD'], ['/go?status=204'], ['/go?status=304']].map(async ([path, method]) => (await fetch(U + path, { method })).body))`,
    ),
  ).toEqual([null, null, null]);
});

test.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
  ['zstd', zstdCompressSync],
  ['gzip, br', (plain) => brotliCompressSync(gzipSync(plain))],
])('a %s body is decoded, and its headers match', async (coding, encode) => {
  upstream.routes['/packed'] = (_, response) =>
    response.setHeader('content-encoding', coding).end(encode('{"a":1}'));
  const app = await server.deploy(
    handler(
      `const got = await fetch('${upstream.url}/packed'); return url.search ? Response.json(await got.json()) : got`,
    ),
  );
  for (const reply of [await app.get(), await app.get('/?parse')]) {
    expect([reply.json, reply.headers['content-encoding']]).toEqual([{ a: 1 }, undefined]);
  }
});

describe('a redirect', () => {
  test('is followed, shown or refused by its mode', async () => {
    expect(
      await run(`return Promise.all(['follow', 'manual', 'error'].map((redirect) => attempt(async () => {
        const { status, url, redirected } = await fetch(U + '/go?to=/end', { redirect }); return [status, url.slice(U.length), redirected]; })))`),
    ).toEqual([
      [200, '/end', true],
      [302, '/go?to=/end', false],
      expect.stringMatching(/^TypeError/),
    ]);
  });

  test.each([
    [302, 'GET', ''],
    [303, 'GET', ''],
    [307, 'POST', 'data'],
  ])('%i turns a POST into %s', async (status, method, body) => {
    expect(
      await run(
        `return (await fetch(U + '/go?to=/echo&status=${status}', { method: 'POST', body: 'data' })).json()`,
      ),
    ).toMatchObject({ method, body });
  });

  test('keeps Authorization only within one origin', async () => {
    expect(
      await run(`return Promise.all(['/echo', '${other.url}/echo'].map(async (to) =>
        (await (await fetch(U + '/go?to=' + to, { headers: { authorization: 'secret' } })).json()).headers.authorization))`),
    ).toEqual(['secret', null]);
  });

  test('is followed 20 times at most', async () => {
    const before = upstream.seen.length;
    expect(await run(`return attempt(() => fetch(U + '/go'))`)).toContain('more than 20 times');
    expect(upstream.seen.length - before).toBe(21);
  });
});

test('an abort rejects the fetch and closes its connection', async () => {
  const door = gate(upstream, '/slow');
  expect(
    await run(`return attempt(() => fetch(U + '/slow', { signal: AbortSignal.timeout(300) }))`),
  ).toMatch(/^TimeoutError/);
  await expect.poll(() => door.waiting.every((response) => response.destroyed)).toBe(true);
});

test('a fetch that is never awaited still goes out', async () => {
  await run(`fetch(U + '/beacon', { method: 'POST', body: 'x' })`);
  await expect.poll(() => upstream.seen.map(({ url }) => url)).toContain('/beacon');
});

test('a body that is cut short is an error, read or passed on', async () => {
  upstream.routes['/cut'] = (_, response) => response.write('part', () => response.destroy());
  expect(await run(`return attempt(async () => (await fetch(U + '/cut')).text())`)).toMatch(
    /^TypeError/,
  );
  const app = await server.deploy(handler(`return fetch('${upstream.url}/cut')`));
  await expect(app.get()).rejects.toMatchObject({ code: 'ECONNRESET' });
});

test('names are resolved by the configured DNS server', async () => {
  dns.zone['origin.test A'] = ['127.0.0.1'];
  expect(
    await run(
      `return (await (await fetch('http://origin.test:${upstream.port}/echo')).json()).headers.host`,
    ),
  ).toBe(`origin.test:${upstream.port}`);
  expect(await run(`return attempt(() => fetch('http://nowhere.test/'))`)).toBe(
    'TypeError: The host nowhere.test was not found',
  );
});

test.each(['file:///etc/hostname', 'ftp://a.test/', '/relative'])('%s is refused', async (url) => {
  expect(await run(`return attempt(() => fetch('${url}'))`)).toMatch(/^TypeError/);
});

test('a live deployment is reached inside the host, by either scheme', async () => {
  const target = await server.deploy({
    'index.ts': handler('return new Response(request.body)'),
    'assets/a.txt': 'asset '.repeat(100),
  });
  expect(
    await run(`return [await (await fetch('${target.url}/', { method: 'POST', body: 'hi' })).text(),
      (await (await fetch('https://${target.id}.localhost/a.txt')).text()).length]`),
  ).toEqual(['hi', 600]);
});

test('a "?" with no query behind it is sent too', async () => {
  expect(
    await run(
      `return Promise.all(['/a?', '/a?#b', '/a#b?'].map(async (path) => (await fetch(U + path)).text()))`,
    ),
  ).toEqual(['origin /a?', 'origin /a?', 'origin /a']);
});
