import { once } from 'node:events';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { ownServer, pooledServer } from './support/server.ts';

const server = pooledServer();
const hello = handler(`return new Response(ctx.clientAddress)`);

describe('owner routes', () => {
  test.each([
    'GET ',
    'DELETE ',
    'GET /logs',
    'GET /kv',
    'GET /kv/k',
    'PUT /kv/k',
    'DELETE /kv/k',
    'POST /requests',
  ])('%s needs the token of that deployment', async (route) => {
    const [method, path] = route.split(' ');
    const [app, other] = [await server.deploy(hello), await server.deploy(hello)];
    for (const authorization of [
      '',
      'Bearer',
      `Bearer ${other.token}`,
      `Bearer ${app.token.slice(1)}`,
      app.token,
    ]) {
      expect(await app.owner(path, { method, headers: { authorization } })).toMatchObject({
        status: 401,
        json: { error: { code: 'UNAUTHORIZED' } },
      });
    }
  });

  test('so does the log socket', async () => {
    const app = await server.deploy(hello);
    await expect(server.attach({ ...app, token: 'wrong' }).follow().opened).rejects.toThrow('401');
  });

  test('the token is not on disk, and only the server can read what is', async () => {
    const { id, token } = await server.deploy(hello);
    const files = readdirSync(server.dataDir)
      .filter((name) => name.startsWith('cloche.db'))
      .map((name) => join(server.dataDir, name));
    const stored = Buffer.concat(files.map((path) => readFileSync(path)));
    expect(
      [id, token, Buffer.from(token, 'base64url')].map((part) => stored.includes(part)),
    ).toEqual([true, false, false]);
    expect(files.map((path) => statSync(path).mode & 0o077)).toEqual([0, 0, 0]);
  });
});

describe('a page of another site', () => {
  test.each([
    { origin: 'https://example.com' },
    { origin: 'null' },
    { origin: 'http://a-b-c-d.localhost:7878' },
    { origin: 'http://localhost:1' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
  ])('is turned away by %j', async (headers) => {
    for (const reply of [
      await server.post(hello, {}, { headers }),
      await server.api('/%61pi/examples', { headers }),
    ]) {
      expect(reply).toMatchObject({ status: 403, json: { error: { code: 'FORBIDDEN' } } });
      expect(reply.headers).not.toHaveProperty('access-control-allow-origin');
    }
  });

  test('cannot open a log socket, while the editor can', async () => {
    const app = await server.deploy(hello);
    await expect(app.follow(0, { origin: app.url }).opened).rejects.toThrow('403');
    await app.follow(0, { origin: server.origin }).opened;
    expect(
      (await server.post(hello, {}, { headers: { origin: `http://localhost:${server.port}` } }))
        .status,
    ).toBe(201);
  });

  test('gains nothing by pointing its name at the server', async () => {
    const headers = {
      host: 'rebound.example.com',
      origin: 'http://rebound.example.com',
      'x-forwarded-host': 'localhost',
    };
    expect((await server.post(hello, {}, { headers })).status).toBe(404);
  });

  test('can link to the editor, but not frame it or run script in it', async () => {
    const { status, headers } = await server.api('/', {
      headers: { 'sec-fetch-site': 'cross-site' },
    });
    expect(status).toBe(200);
    expect(headers['content-security-policy'].split('; ')).toEqual(
      expect.arrayContaining([
        "default-src 'self'",
        "script-src 'self'",
        "frame-ancestors 'none'",
        `frame-src http://*.localhost:${server.port}`,
      ]),
    );
  });
});

test('fault pages and logs hold no markup and no terminal escapes', async () => {
  const app = await server.deploy(
    handler(
      `const nasty = '<script>\\x1b]0;x\\x07\\x9b2J\\r</script>'; console.log(nasty); throw new Error(nasty)`,
    ),
  );
  const shown = '<script>\\x1b]0;x\\x07\\x9b2J\\x0d</script>';
  expect(await app.get('/', { headers: { accept: 'text/html' } })).toMatchObject({
    text: `GUEST_EXCEPTION: Error: ${shown}\n`,
    headers: { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' },
  });
  expect(await app.lines()).toEqual([shown]);
});

test.each([
  ['off', '127.0.0.1'],
  ['10.0.0.0/8', '127.0.0.1'],
  ['on', '192.0.2.2'],
  ['loopback', '192.0.2.2'],
  ['2', '192.0.2.1'],
])('with TRUST_PROXY=%s the client is %s', async (TRUST_PROXY, address) => {
  const app = await (await ownServer({ TRUST_PROXY })).deploy(hello);
  expect(
    (await app.get('/', { headers: { 'x-forwarded-for': '192.0.2.1, 192.0.2.2' } })).text,
  ).toBe(address);
  expect((await app.get('/', { headers: { 'x-forwarded-for': '<junk>' } })).text).toBe('127.0.0.1');
});

test('ACCESS_TOKEN guards deploying, and nothing that is deployed', async () => {
  const guarded = await ownServer({ ACCESS_TOKEN: 'sesame' });
  const withToken = (token) =>
    guarded.post(hello, {}, { headers: { authorization: `Bearer ${token}` } });
  expect([(await guarded.post(hello)).status, (await withToken('sesam')).status]).toEqual([
    401, 401,
  ]);
  const app = guarded.attach((await withToken('sesame')).json);
  expect([(await app.get()).status, (await app.owner()).status]).toEqual([200, 200]);
});

describe('a slow client', () => {
  test('that never finishes its headers is cut off', async () => {
    const socket = connect(server.port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: loc');
    expect(await text(socket)).toContain('408');
  });

  test('that stops sending or reading holds its instance only until the time limit', async () => {
    const own = await ownServer({ WORKERS: 2, LIMIT_WALL_MS: 1500 });
    const app = await own.deploy(
      handler(
        `await request.text(); return new Response(new ReadableStream({ pull: (out) => out.enqueue(new Uint8Array(65536)) }))`,
      ),
    );
    const [sender, reader] = [app.open('/', { method: 'POST' }), app.open()];
    sender.request.write('only the start');
    reader.request.end();
    expect((await sender.response).statusCode).toBe(504);
    await expect
      .poll(() => app.events('error'))
      .toMatchObject([{ code: 'TIME_LIMIT' }, { code: 'TIME_LIMIT' }]);
    await expect(text(await reader.response)).rejects.toThrow('aborted');
    sender.request.destroy();
  });

  test('of the log falls behind in the store, and is told what it missed', async () => {
    const own = await ownServer({ LIMIT_LOG_EVENTS: 50 });
    const app = await own.deploy(
      handler(
        `for (let n = 0; n < 39; n++) { console.log('x'.repeat(16_000)); } return new Response()`,
      ),
    );
    const log = app.follow();
    await log.opened;
    log.socket.pause();
    for (let round = 0; round < 60; round++) await app.get();
    log.socket.resume();
    await expect.poll(() => log.events.at(-1)?.seq).toBe(2400);
    expect(log.events.length).toBeLessThan(1600);
    expect(log.events.reduce((sum, event) => sum + (event.count ?? 1), 0)).toBe(2400);
  });
});

test('a deployment has at most 32 log sockets', async () => {
  const app = await server.deploy(hello);
  const logs = Array.from({ length: 32 }, () => app.follow());
  await Promise.all(logs.map(({ opened }) => opened));
  await expect(app.follow().opened).rejects.toThrow('429');
  for (const { socket } of logs) socket.close();
  await once(logs[31].socket, 'close');
});

test('JSON that is slow to parse is refused as it arrives', async () => {
  const reply = await server.api('/api/deployments', { method: 'POST', body: '['.repeat(1000) });
  expect(reply.json.error.message).toContain('nested');
});

test('a source that crashes or swamps the compiler fails only its own build', async () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `V${n + 1} = V${n} + V${n}`).join();
  expect(
    (await server.post(`enum E { V0 = 'xxxxxxxx', ${doubling} }; console.log(E); ${hello}`)).json
      .error.code,
  ).toBe('BUILD_FAILED');
  expect(server.hostErrors.splice(0)).toHaveLength(1);
  expect((await server.post(hello)).status).toBe(201);
});
