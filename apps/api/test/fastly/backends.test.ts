import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { gate, startUpstream } from '../support/mocks.ts';
import { sharedServer } from '../support/server.ts';
import { fastlyApp, run } from './programs.ts';

const [upstream, forbidden] = [await startUpstream(), await startUpstream()];
afterAll(() => [upstream, forbidden].forEach(({ close }) => close()));
const server = sharedServer(() => ({
  EGRESS_ALLOW: upstream.host,
  LIMIT_CACHE_VALUE_BYTES: 200_000,
  LIMIT_FETCHES_PER_SECOND: 1000,
}));
const TOML = `[local_server.backends]
origin.url = "${upstream.url}"
nested = { url = "${upstream.url}/echo/", override_host = "inner.test" }
private.url = "${forbidden.url}"`;

upstream.routes['*'] = async (request, response) =>
  response.end(
    `${request.method} ${request.headers.host} ${request.url} ${await text(request)}`.trim(),
  );

describe('a backend', () => {
  test('decides where a fetch goes, whatever its URL', async () => {
    const body = `const moved = new Request('relative?q', { backend: 'nested', method: 'POST', body: 'sent' });
      return [moved instanceof Request && event.request instanceof Request, moved.clone().backend.hostOverride, ...await Promise.all([
        fetch('https://other.test/a?b', { backend: 'origin' }), fetch(new Request(moved)), fetch(event.request, { backend: Backend.fromName('origin') }),
        fetch('//evil.test//x', { backend: new Backend({ target: '${upstream.host}', hostOverride: 'dynamic.test' }) }),
      ].map(async (response) => (await response).text()))]`;
    expect(await run(server, body, TOML)).toEqual([
      true,
      'inner.test',
      'GET other.test /a?b',
      'POST inner.test /echo/relative?q sent',
      expect.stringMatching(/^GET [a-z-]+\.localhost:\d+ \/$/),
      'GET dynamic.test //x',
    ]);
  });

  test('obeys the outbound rules, and its mistakes are errors', async () => {
    gate(upstream, '/never');
    const body = `const results = await Promise.all([() => fetch('/', { backend: 'private' }), () => fetch('/', { backend: new Backend({ target: '${forbidden.host}' }) }), () => fetch('/', { backend: 'none' }),
      () => fetch('/never', { backend: new Backend({ target: '${upstream.host}', firstByteTimeout: 20 }) }),
      () => new Backend({ name: 'origin', target: 'a.test' }), () => new Backend({ target: 'a/b' }), () => new Backend({ target: 'a', connectTimeout: -1 })].map(attempt));
      enforceExplicitBackends();
      return [...results, await attempt(() => fetch('${upstream.url}'))]`;
    expect(await run(server, body, TOML)).toEqual(
      [
        /^TypeError.*only public ones/,
        /^TypeError.*only public ones/,
        /'none' does not exist/,
        /within 20 ms/,
        /already exists/,
        /^TypeError: target/,
        /^RangeError/,
        /names no backend/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(forbidden.seen).toEqual([]);
  });

  test('passes a redirect on, with headers that can be changed', async () => {
    upstream.routes['/moved'] = (_, response) =>
      response.writeHead(307, { location: '/elsewhere' }).end();
    const app = await server.deploy(
      fastlyApp(
        `const response = await fetch('/moved', { backend: 'origin' }); response.headers.set('x-by', response.backend.name); return response`,
        TOML,
      ),
    );
    expect(await app.get()).toMatchObject({
      status: 307,
      headers: { location: '/elsewhere', 'x-by': 'origin' },
    });
  });
});

describe('the read-through cache', () => {
  let app;
  let paths = 0;
  beforeAll(async () => {
    const body = `if (url.pathname === '/purge') return purgeSurrogateKey(url.searchParams.get('key'), url.searchParams.has('soft'));
      return fetch(event.request, { backend: 'origin', cacheOverride: JSON.parse(event.request.headers.get('override')) ?? undefined })`;
    app = await server.deploy(fastlyApp(body, TOML));
  });

  /** A new path at the origin, which answers with the number of requests that it has had. */
  function resource(headers = {}, status = 200, padding = '') {
    const [path, asked] = [`/resource-${paths++}`, []];
    upstream.routes[path] = (request, response) => {
      const unchanged = headers.etag && request.headers['if-none-match'] === headers.etag;
      response
        .writeHead(
          unchanged ? 304 : status,
          unchanged ? { 'cache-control': 'max-age=600' } : headers,
        )
        .end(asked.push(request.headers) + padding);
    };
    return { asked, get: (more = {}, method?) => app.get(path, { headers: more, method }) };
  }

  test.each([
    [true, {}],
    [true, { 'cache-control': 'max-age=0, s-maxage=60' }],
    [true, { 'cache-control': 'no-cache', 'surrogate-control': 'max-age=60' }],
    [true, { expires: 'Fri, 01 Jan 2100 00:00:00 GMT' }],
    [true, {}, 404],
    [true, { 'cache-control': 'private' }, 200, { ttl: 60 }],
    [false, {}, 500],
    [false, { 'cache-control': 'max-age=60', age: '60' }],
    [false, { 'cache-control': 'private, max-age=60' }],
    [false, { 'cache-control': 'no-store' }],
    [false, { 'set-cookie': 'a=b' }, 200, { ttl: 60 }],
    [false, { vary: '*' }],
    [false, {}, 200, 'pass'],
  ])('kept is %s for %j %s %j', async (kept, headers, status = 200, override = null) => {
    const { get } = resource(headers, status);
    const asking = { override: JSON.stringify(override) };
    expect([(await get(asking)).text, await get(asking)]).toMatchObject([
      '1',
      { status, text: kept ? '1' : '2' },
    ]);
  });

  test('it goes by Vary, answers HEAD and conditions, and leaves other methods alone', async () => {
    const { get, asked } = resource({ vary: 'Tongue', etag: '"v"' });
    const en = { tongue: 'en' };
    const replies = [
      await get({ ...en, 'if-none-match': '"v"' }),
      await get({ tongue: 'fr' }),
      await get(en),
      await get(en, 'POST'),
      await get(en, 'HEAD'),
      await get({ ...en, 'if-none-match': '"v"' }),
    ];
    expect(
      replies.map((reply) => `${reply.status} ${reply.headers['x-cache']} ${reply.text}`),
    ).toEqual(['200 MISS 1', '200 MISS 2', '200 HIT 1', '200 undefined 3', '200 HIT ', '304 HIT ']);
    expect(asked).toHaveLength(3);
  });

  test('a streamed body is kept up to the limit, and above it still arrives whole', async () => {
    const [fits, large] = [199_999, 200_000].map((size) => resource({}, 200, 'x'.repeat(size)));
    const replies = [await fits.get(), await fits.get(), await large.get(), await large.get()];
    expect(replies.map((reply) => [reply.text[0], reply.text.length])).toEqual([
      ['1', 200_000],
      ['1', 200_000],
      ['1', 200_001],
      ['2', 200_001],
    ]);
  });

  test('a stale answer is served while it is revalidated behind it', async () => {
    const { get, asked } = resource({
      'cache-control': 'max-age=60, stale-while-revalidate=600',
      age: '100',
      etag: '"v"',
    });
    expect([(await get()).text, (await get()).text]).toEqual(['1', '1']);
    await expect.poll(async () => (await get()).headers['cache-control']).toBe('max-age=600');
    expect([(await get()).text, asked.map((headers) => headers['if-none-match'])]).toEqual([
      '1',
      [undefined, '"v"'],
    ]);
    expect((await app.events('request')).flatMap(({ spans }) => spans)).toContainEqual(
      expect.objectContaining({ result: 'stale' }),
    );
  });

  /** A path whose first answer is already stale, and whose later ones are as `origin.next` says. */
  function failing(control: string, override = {}) {
    const [path, origin] = [`/failing-${paths++}`, { asked: 0, next: 503 as number | 'drop' }];
    upstream.routes[path] = (request, response) => {
      if (origin.asked++ === 0)
        response.writeHead(200, { 'cache-control': `max-age=60, ${control}`, age: 100 }).end('old');
      else if (origin.next === 'drop') request.socket.destroy();
      else response.writeHead(origin.next).end('new');
    };
    async function get() {
      const reply = await app.get(path, { headers: { override: JSON.stringify(override) } });
      return `${reply.status} ${reply.text}`;
    }
    return { origin, get };
  }

  test('stale-if-error stands in for a failure, and only for that', async () => {
    const { origin, get } = failing('stale-if-error=600');
    expect([await get(), await get(), origin.asked]).toEqual(['200 old', '200 old', 2]);
    origin.next = 'drop';
    expect(await Promise.all([get(), get(), get()])).toEqual(Array(3).fill('200 old'));
    origin.next = 200;
    expect(await get()).toBe('200 new');
  });

  test.each([
    ['stale-if-error=30, stale-while-revalidate=0', {}, '503 new'],
    ['stale-if-error=600', { staleIfError: 0 }, '503 new'],
    ['stale-while-revalidate=30', { staleIfError: 600 }, '200 old'],
  ])('after %s and the override %o, a 503 gives %s', async (control, override, wanted) => {
    const { get } = failing(control, override);
    expect([await get(), await get()]).toEqual(['200 old', wanted]);
  });

  test('an afterSend chooses the stale answer by throwing', async () => {
    failing('stale-if-error=600');
    const body = `const seen = [];
      const get = (fail) => fetch('/failing-${paths - 1}', { backend: 'origin', cacheOverride: { afterSend(response) {
        seen.push(response.staleIfErrorAvailable()); if (fail) throw new Error('status ' + response.status); } } });
      await (await get()).text();
      const [passed, masked] = [await get(), await get(true)];
      return [seen, passed.status, await masked.text(), masked.stale, masked.staleIfError, masked.swr, masked.maskedError.message]`;
    expect(await run(server, body, TOML)).toEqual([
      [false, true, true],
      503,
      'old',
      true,
      600,
      0,
      'status 503',
    ]);
  });

  test('a purge removes what has the surrogate key, and a soft one lets it be served once more', async () => {
    const [hard, soft, other] = ['a hard', 'a soft', 'a'].map((key) =>
      resource({ 'surrogate-key': key }),
    );
    const all = () => Promise.all([hard, soft, other].map(async ({ get }) => (await get()).text));
    await all();
    await all();
    await Promise.all([app.get('/purge?key=hard'), app.get('/purge?key=soft&soft')]);
    expect(await all()).toEqual(['2', '1', '1']);
    await expect.poll(all).toEqual(['2', '2', '1']);
  });

  test('after an answer that cannot be kept, requests no longer wait for each other', async () => {
    const { get } = resource({ 'cache-control': 'private' });
    await get();
    const door = gate(upstream, `/resource-${paths - 1}`);
    const replies = Promise.all([get(), get(), get()]);
    await expect.poll(() => door.waiting.length).toBe(3);
    door.open();
    await replies;
  });

  test("for what cannot be kept, the origin gets the visitor's conditions", async () => {
    const { get } = resource({ 'cache-control': 'private', etag: '"v"' });
    await get();
    await expect.poll(async () => (await get({ 'if-none-match': '"v"' })).status).toBe(304);
    expect((await get()).status).toBe(200);
  });

  test('neither a range nor HEAD gets around afterSend', async () => {
    const { asked } = resource({ 'cache-control': 'private', secret: 'kept back' });
    const body = `return fetch('/resource-${paths - 1}', { method: event.request.method, headers: event.request.headers, backend: 'origin',
      cacheOverride: { afterSend(response) { response.headers.delete('secret'); return { bodyTransformFn: () => Uint8Array.of(33, 33) }; } } })`;
    const hiding = await server.deploy(fastlyApp(body, TOML));
    const replies = [
      await hiding.get('/', { headers: { range: 'bytes=0-' } }),
      await hiding.get('/', { method: 'HEAD' }),
    ];
    expect(
      replies.map((reply) => [reply.headers.secret, reply.headers['content-length'], reply.text]),
    ).toEqual([
      [undefined, '2', '!!'],
      [undefined, '2', ''],
    ]);
    expect(asked.map(({ range }) => range)).toEqual([undefined, undefined]);
  });

  test('beforeSend and afterSend shape what is sent and kept', async () => {
    const { asked } = resource({ 'cache-control': 'no-store' }, 500);
    const body = `const cacheOverride = new CacheOverride({
        beforeSend: (request) => request.headers.set('added', 'yes'),
        afterSend(response) { response.status = 200; response.ttl = 30; response.surrogateKeys = ['k']; return { bodyTransformFn: (bytes) => Uint8Array.of(...bytes, 33) }; } });
      const ask = async () => { const response = await fetch('/resource-${paths - 1}', { backend: 'origin', cacheOverride }); return [response.status, response.cached, response.ttl, response.surrogateKeys, await response.text()]; };
      return [await ask(), await ask(), (purgeSurrogateKey('k'), await ask())]`;
    expect(await run(server, body, TOML)).toEqual([
      [200, false, 30, ['k'], '1!'],
      [200, true, 30, ['k'], '1!'],
      [200, false, 30, ['k'], '2!'],
    ]);
    expect(asked.map(({ added }) => added)).toEqual(['yes', 'yes']);
  });
});
