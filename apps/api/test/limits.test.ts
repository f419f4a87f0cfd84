// Each limit at its value and one past it. The defaults are used wherever a test can reach them.
import { afterAll, describe, expect, test, vi } from 'vitest';
import { handler } from './support/client.ts';
import { gate, startDns, startUpstream } from './support/mocks.ts';
import { ownServer, sharedServer } from './support/server.ts';

const MiB = 1024 * 1024;
const [upstream, dns] = [await startUpstream(), await startDns()];
afterAll(() => [upstream, dns].forEach((mock) => mock.close()));
const network = { EGRESS_ALLOW: upstream.host, DNS_SERVER: dns.host };
const server = sharedServer(() => ({
  ...network,
  LIMIT_FETCHES_PER_SECOND: 1000,
  LIMIT_FETCHES_PER_HOST_PER_SECOND: 1000,
}));
const hello = handler(`return new Response('hello')`);

const naming = (seen, limit, name) =>
  expect.stringMatching(new RegExp(`${seen}.*; the limit is ${limit} \\(CLOCHE_LIMIT_${name}\\)`));
const refusal = (status, code, message) => ({ status, json: { error: { code, message } } });

/** Holds a clock still for the rest of the test, so that a count is exact on any machine. */
function freeze(clock, name = 'now', at = clock[name]()) {
  return vi.spyOn(clock, name).mockReturnValue(at);
}

test('LIFETIME_SECONDS', async () => {
  const app = await server.deploy(hello);
  using now = freeze(Date, 'now', Date.parse(app.expiresAt) - 1);
  expect((await app.get()).status).toBe(200);
  now.mockReturnValue(Date.parse(app.expiresAt));
  expect((await app.get()).status).toBe(410);
});

test('CPU_MS counts computing, not waiting', async () => {
  const own = await ownServer({ LIMIT_CPU_MS: 600 });
  const app = await own.deploy(
    handler(
      `await sleep(700); const end = Date.now() + Number(url.search.slice(1)); while (Date.now() < end); return new Response()`,
    ),
  );
  expect((await app.get('/?400')).status).toBe(200);
  expect(await app.get('/?25000')).toMatchObject({
    status: 500,
    text: naming('used \\d+ ms', 600, 'CPU_MS'),
  });
  const [, stopped] = await app.events('request');
  expect(stopped.cpuMs).toBeGreaterThan(600);
});

test('WALL_MS covers the handler, waitUntil and top-level code', async () => {
  const own = await ownServer({ WORKERS: 2, LIMIT_WALL_MS: 2000 });
  const app = await own.deploy(
    handler(
      `const wait = sleep(Number(url.search.slice(1))); if (url.pathname === '/') await wait; ctx.waitUntil(wait); return new Response()`,
    ),
  );
  const replies = await Promise.all([
    app.get('/?500'),
    app.get('/?2001'),
    app.get('/later?2001'),
    own.post(handler('', 'await sleep(2001);')),
  ]);
  expect(replies).toMatchObject([
    { status: 200 },
    { status: 504, text: naming('after 2000 ms', 2000, 'WALL_MS') },
    { status: 200 },
    refusal(422, 'BUILD_FAILED', naming('Top-level', 2000, 'WALL_MS')),
  ]);
  await expect
    .poll(() => app.events('error'))
    .toMatchObject([{ code: 'TIME_LIMIT' }, { code: 'TIME_LIMIT' }]);
});

test('MEMORY_MB', async () => {
  const app = await server.deploy(
    handler(`return Response.json(new Uint8Array(url.search.slice(1) * ${MiB}).length)`),
  );
  expect((await app.get('/?115')).json).toBe(115 * MiB);
  expect((await app.get('/?120')).text).toEqual(naming('asked for 1[23]\\d MiB', 128, 'MEMORY_MB'));
});

test('MEMORY_MB can be filled with objects, and garbage is collected before it is reached', async () => {
  const roomy = await ownServer({ LIMIT_CPU_MS: 30_000 });
  expect(
    await roomy.evaluate(
      `const all = []; for (let n = 0; n < 1e6; n++) all.push({ n, text: 'x' + n }); return all.length`,
    ),
  ).toBe(1e6);
  expect(
    await roomy.evaluate(
      'const kept = new Uint8Array(60e6); for (let n = 0; n < 500; n++) new Uint8Array(1e6).fill(1); return kept.length',
    ),
  ).toBe(60e6);
});

test.each([
  ['declared', {}],
  ['chunked', { 'transfer-encoding': 'chunked' }],
])('BODY_BYTES, %s', async (_, headers) => {
  const app = await server.deploy(
    handler(
      `let n = 0; try { for await (const chunk of request.body) n += chunk.length; } catch {} return Response.json(n)`,
    ),
  );
  const upload = (size) =>
    app.get('/', {
      method: 'POST',
      headers: { ...headers, connection: 'keep-alive' },
      body: Buffer.alloc(size),
    });
  expect((await upload(32 * MiB)).json).toBe(32 * MiB);
  expect(await upload(32 * MiB + 1)).toMatchObject({
    status: 413,
    fault: 'TOO_LARGE',
    text: naming(32 * MiB + 1, 32 * MiB, 'BODY_BYTES'),
  });
});

test('a body that is declared too large is refused before it is sent', async () => {
  const app = await server.deploy(hello);
  const { request, response } = app.open('/', {
    method: 'POST',
    headers: { 'content-length': 2 ** 40 },
  });
  request.flushHeaders();
  expect((await response).statusCode).toBe(413);
  expect(
    await server.api('/api/deployments', {
      method: 'POST',
      headers: { 'content-length': 2 ** 40 },
    }),
  ).toMatchObject(refusal(413, 'TOO_LARGE', naming(2 ** 40, 20 * MiB, 'PROJECT_BYTES')));
});

test('PROJECT_BYTES', async () => {
  const project = (size) => ({
    'assets/a': { base64: Buffer.alloc(size - 2).toString('base64') },
    'assets/b': 'é',
  });
  expect((await server.post(project(20 * MiB))).status).toBe(201);
  expect(await server.post(project(20 * MiB + 1))).toMatchObject(
    refusal(413, 'TOO_LARGE', naming(20 * MiB + 1, 20 * MiB, 'PROJECT_BYTES')),
  );
});

test('PROJECT_FILES', async () => {
  const project = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`assets/${index}`, 'x']));
  expect((await server.post(project(2000))).status).toBe(201);
  expect(await server.post(project(2001))).toMatchObject(
    refusal(413, 'TOO_LARGE', naming(2001, 2000, 'PROJECT_FILES')),
  );
  expect(await server.post(project(50_000))).toMatchObject(
    refusal(413, 'TOO_LARGE', naming('entries', 2000, 'PROJECT_FILES')),
  );
});

test('BUILD_MS stops a build, and the next one works', async () => {
  const own = await ownServer({ LIMIT_BUILD_MS: 1 });
  expect(await own.post(`import 'hono'; ${hello}`)).toMatchObject(
    refusal(422, 'BUILD_FAILED', naming('after 1 ms', 1, 'BUILD_MS')),
  );
  own.services.config.limits.BUILD_MS = 120_000;
  expect((await own.post(hello)).status).toBe(201);
});

test('REQUESTS_IN_FLIGHT', async () => {
  const own = await ownServer({ ...network, WORKERS: 2, LIMIT_REQUESTS_IN_FLIGHT: 5 });
  const door = gate(upstream, '/flight');
  const [app, neighbour] = [
    await own.deploy(handler(`return fetch('${door.url}')`)),
    await own.deploy(hello),
  ];
  const flying = Array.from({ length: 5 }, () => app.get());
  await expect.poll(() => door.waiting.length).toBe(5);
  expect(await app.get()).toMatchObject({
    status: 429,
    headers: { 'retry-after': '1' },
    text: naming(6, 5, 'REQUESTS_IN_FLIGHT'),
  });
  expect((await neighbour.get()).status).toBe(200);
  door.open();
  expect((await Promise.all(flying)).map(({ status }) => status)).toEqual(Array(5).fill(200));
  await expect.poll(async () => (await app.get()).status).toBe(200);
});

test('DEPLOYS_PER_MINUTE, for each client', async () => {
  const own = await ownServer({ LIMIT_DEPLOYS_PER_MINUTE: 3, TRUST_PROXY: 'loopback' });
  using _ = freeze(performance);
  const from = (client) => own.post(hello, {}, { headers: { 'x-forwarded-for': client } });
  for (const client of ['2001:db8::1', '2001:db8::2', '2001:db8::3'])
    expect((await from(client)).status).toBe(201);
  expect(await from('2001:db8::4')).toMatchObject({
    ...refusal(429, 'RATE_LIMITED', naming(3, 3, 'DEPLOYS_PER_MINUTE')),
    headers: { 'retry-after': expect.stringMatching(/^2[01]$/) },
  });
  expect((await from('192.0.2.1')).status).toBe(201);
});

test('LIVE_DEPLOYMENTS, even for deploys at the same moment', async () => {
  const own = await ownServer({ LIMIT_LIVE_DEPLOYMENTS: 3 });
  const replies = await Promise.all(Array.from({ length: 6 }, () => own.post(hello)));
  const made = replies.filter(({ status }) => status === 201);
  expect(made).toHaveLength(3);
  expect(await own.post(hello)).toMatchObject(
    refusal(503, 'OVERLOADED', naming(4, 3, 'LIVE_DEPLOYMENTS')),
  );
  await own.attach(made[0].json).owner('', { method: 'DELETE' });
  expect((await own.post(hello)).status).toBe(201);
});

describe('fetches', () => {
  const burst = (target, count) =>
    `const all = []; for (let n = 0; n < ${count}; n++) all.push(await attempt(async () => (await fetch(${target})).status)); return all;`;

  test('FETCHES_PER_REQUEST counts DNS queries and redirect hops', async () => {
    upstream.routes['/hop'] = (_, response) => response.writeHead(302, { location: '/' }).end();
    const results = await server.evaluate(
      `await env.DNS.resolve('a.test'); await fetch('${upstream.url}/hop'); ${burst(`'${upstream.url}'`, 48)}`,
    );
    expect(results).toEqual([
      ...Array(47).fill(200),
      naming('TypeError: .* 51 ', 50, 'FETCHES_PER_REQUEST'),
    ]);
  });

  test('FETCHES_PER_SECOND, for each deployment', async () => {
    const own = await ownServer({ ...network, LIMIT_FETCHES_PER_SECOND: 2 });
    using _ = freeze(performance);
    const body = `await env.DNS.resolve('a.test'); ${burst(`'${upstream.url}'`, 10)}`;
    const expected = [
      ...Array(9).fill(200),
      naming('TypeError: Rate limited', 2, 'FETCHES_PER_SECOND'),
    ];
    expect([await own.evaluate(body), await own.evaluate(body)]).toEqual([expected, expected]);
  });

  test('FETCHES_PER_HOST_PER_SECOND, across deployments and names', async () => {
    const own = await ownServer({ ...network, LIMIT_FETCHES_PER_HOST_PER_SECOND: 1 });
    for (const n of [0, 1, 2]) dns.zone[`name${n}.test A`] = ['127.0.0.1'];
    using _ = freeze(performance);
    const before = upstream.seen.length;
    expect(await own.evaluate(burst(`'${upstream.url}'`, 3))).toEqual([200, 200, 200]);
    expect(await own.evaluate(burst(`'http://name' + n + '.test:${upstream.port}'`, 3))).toEqual([
      200,
      200,
      naming('name2.test', 1, 'FETCHES_PER_HOST_PER_SECOND'),
    ]);
    expect(upstream.seen.length - before).toBe(5);
  });

  test('a program that fetches itself runs out of them', async () => {
    const own = await ownServer({ LIMIT_FETCHES_PER_SECOND: 1 });
    const app = await own.deploy(handler('return fetch(request.url)'));
    expect(await app.get()).toMatchObject({
      status: 500,
      text: expect.stringContaining('FETCHES_PER_SECOND'),
    });
  });
});

describe('KV', () => {
  test('KV_KEY_BYTES', async () => {
    expect(
      await server.evaluate(
        `const key = 'é'.repeat(512); await env.KV.put(key, 'v'); return [await env.KV.get(key), await attempt(() => env.KV.put(key + 'x', 'v'))]`,
      ),
    ).toEqual(['v', naming('RangeError: .*1025', 1024, 'KV_KEY_BYTES')]);
    const app = await server.deploy(hello);
    const put = (key) => app.owner(`/kv/${encodeURIComponent(key)}`, { method: 'PUT', body: 'v' });
    expect([await put('é'.repeat(512)), await put(`${'é'.repeat(512)}x`)]).toMatchObject([
      { status: 204 },
      refusal(413, 'TOO_LARGE', naming(1025, 1024, 'KV_KEY_BYTES')),
    ]);
  });

  test('KV_VALUE_BYTES, by put and by append', async () => {
    const over = naming(MiB + 1, MiB, 'KV_VALUE_BYTES');
    expect(
      await server.evaluate(`await env.KV.put('k', new Uint8Array(${MiB}));
        return [await attempt(() => env.KV.put('k', new Uint8Array(${MiB + 1}))), await attempt(() => env.KV.append('k', 'x')), (await env.KV.get('k')).length]`),
    ).toEqual([over, over, MiB]);
    const app = await server.deploy(hello);
    const put = (size) =>
      app.owner('/kv/k', {
        method: 'PUT',
        body: Buffer.alloc(size),
        headers: { connection: 'keep-alive' },
      });
    expect([await put(MiB), await put(MiB + 1)]).toMatchObject([
      { status: 204 },
      refusal(413, 'TOO_LARGE', over),
    ]);
  });

  test('KV_STORE_BYTES, with room made by deleting, replacing and expiry', async () => {
    const results =
      await server.evaluate(`const { KV } = env; const value = new Uint8Array(${MiB - 2});
      for (let n = 10; n < 42; n++) await KV.put(String(n), value);
      const over = await attempt(() => KV.put('x', ''));
      await KV.delete('10'); await KV.put('50', value); await KV.put('50', value, { expirationTtl: 0.01 });
      await sleep(20); await KV.put('51', value);
      return [over, await KV.get('x'), (await KV.list()).keys.length]`);
    expect(results).toEqual([naming(32 * MiB + 1, 32 * MiB, 'KV_STORE_BYTES'), null, 32]);
  });
});

describe('logs', () => {
  const logging = handler(
    `for (let n = 1; n <= url.search.slice(1); n++) console.log(String(n)); return new Response()`,
  );
  async function eventsAfter(app, lines) {
    const requestId = (await app.get(`/?${lines}`)).headers['x-cloche-request-id'];
    await expect
      .poll(async () => (await app.events()).at(-1))
      .toMatchObject({ type: 'request', requestId });
    return app.events();
  }

  test('LOG_EVENTS', async () => {
    const app = await server.deploy(logging);
    const full = await eventsAfter(app, 1999);
    expect([full.length, full[0]]).toMatchObject([2000, { seq: 1, message: '1' }]);
    const [gap, first, ...rest] = await eventsAfter(app, 0);
    expect([gap, first, rest.length]).toMatchObject([
      { seq: 1, type: 'dropped', count: 1 },
      { seq: 2, message: '2' },
      1999,
    ]);
  });

  test('of a flood, the count and the last lines are kept', async () => {
    const events = await eventsAfter(await server.deploy(logging), 5000);
    const lost = events
      .filter(({ type }) => type === 'dropped')
      .reduce((sum, { count }) => sum + count, 0);
    expect(lost + events.filter(({ type }) => type === 'log').length).toBe(5000);
    expect(events.at(-2).message).toBe('5000');
  });

  test('LOG_LINE_BYTES', async () => {
    const app = await server.deploy(
      handler(
        `for (const end of ['', 'x']) console.log('é'.repeat(8192) + end); return new Response()`,
      ),
    );
    await app.get();
    expect(await app.lines()).toEqual(['é'.repeat(8192), `${'é'.repeat(8190)}…`]);
  });
});

test("a request's open calls, open bodies and headers are bounded", async () => {
  const app = await server.deploy({
    'assets/a': 'a',
    'index.ts':
      handler(`if (url.search) return new Response('', { headers: { big: 'x'.repeat(70_000) } });
      const results = await Promise.allSettled(Array.from({ length: 600 }, () => env.ASSETS.fetch('/a')));
      return Response.json(Object.entries(Object.groupBy(results, (each) => each.reason?.message.slice(0, 14) ?? 'ok')).map(([key, all]) => [key, all.length]).sort())`),
  });
  expect((await app.get()).json).toEqual([
    ['More than 256 ', 256],
    ['Too many calls', 88],
    ['ok', 256],
  ]);
  expect((await app.get('/?headers')).text).toContain('the limit is 65536');
});
