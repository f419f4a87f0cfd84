import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { send } from './support/http.ts';
import { HAS_RUST } from './support/rust.ts';
import { ownServer, pooledServer } from './support/server.ts';

const server = pooledServer();
const files = {
  'index.ts': handler(`await env.KV.put('a', 'b'); return new Response('hi')`),
  'assets/a.txt': 'asset',
};

function rowsOf({ services }, id) {
  const count = (table) =>
    services.store.database.one(`SELECT count(*) AS n FROM ${table} WHERE deployment = ?`, id).n;
  return ['contents', 'asset_chunks', 'kv', 'events'].map(count);
}

test('every deploy gets a new subdomain for 15 minutes', async () => {
  const [app, other] = [await server.deploy(files), await server.deploy(files)];
  expect(app.id).toMatch(/^[a-z]+(-[a-z]+){3}$/);
  expect(app.id).not.toBe(other.id);
  expect(await app.get('/__health')).toMatchObject({ status: 200, text: 'OK' });

  const info = (await app.owner()).json;
  expect(info).toEqual({
    version: 1,
    maxExpiresAt: new Date(Date.parse(info.createdAt) + 2 * 3_600_000).toISOString(),
    id: app.id,
    url: `http://${app.id}.localhost:${server.port}`,
    language: 'typescript',
    createdAt: expect.any(String),
    expiresAt: app.expiresAt,
  });
  expect(Date.parse(info.expiresAt) - Date.parse(info.createdAt)).toBe(900_000);
});

test('at expiry the URL answers 410, log sockets close, and everything is deleted', async () => {
  const brief = await ownServer({ LIMIT_LIFETIME_SECONDS: 3 });
  const app = await brief.deploy(files);
  const log = app.follow();
  await app.get();
  await expect.poll(() => rowsOf(brief, app.id)).toEqual([1, 1, 1, 1]);

  expect(await log.closed).toBe(1000);
  expect(log.events).toMatchObject([
    { seq: 1, type: 'request' },
    { seq: 2, type: 'expired', time: app.expiresAt },
  ]);
  expect(rowsOf(brief, app.id)).toEqual([0, 0, 0, 0]);
  for (const path of ['/', '/a.txt', '/__health']) {
    expect(await app.get(path)).toMatchObject({
      status: 410,
      fault: 'EXPIRED',
      text: expect.stringContaining('Deploy it again'),
    });
  }
  expect((await app.get('/', { headers: { accept: 'text/html' } })).text).toContain(
    `href="http://localhost:${brief.port}"`,
  );
  expect((await app.owner()).json.error.code).toBe('EXPIRED');
});

test('deleting ends a deployment and its requests at once', async () => {
  const app = await server.deploy(handler(`console.log('waiting'); await sleep(20_000)`));
  const log = app.follow();
  const waiting = app.get();
  await expect.poll(() => log.events.length).toBe(1);

  expect((await app.owner('', { method: 'DELETE' })).status).toBe(204);
  expect([(await waiting).status, (await app.get()).status]).toEqual([410, 410]);
  await log.closed;
  expect(log.events.at(-1).type).toBe('expired');
});

test('an expired id is remembered for a day', async () => {
  const app = await server.deploy(files);
  await app.owner('', { method: 'DELETE' });
  const age = async (ms) => {
    server.services.store.database.run(
      'UPDATE ended SET ended_at = ? WHERE id = ?',
      Date.now() - ms,
      app.id,
    );
    await server.services.store.tidy();
    return (await app.get()).status;
  };
  expect([await age(86_000_000), await age(86_400_000)]).toEqual([410, 404]);
});

test('a host is the editor, one deployment, or nothing', async () => {
  const app = await server.deploy(files);
  const at = (host, path) => send(server.origin + path, { headers: { host } });
  expect((await at('localhost', '/api/health')).json).toEqual({
    status: 'ok',
    languages: ['typescript', 'c', ...(HAS_RUST ? ['rust'] : []), 'assemblyscript', 'wasm'],
  });
  expect((await at('[::1]:1', '/')).headers['content-type']).toContain('text/html');
  expect((await at(`${app.id.toUpperCase()}.localhost.`, '/api/health')).text).toBe('hi');
  for (const host of [
    'example.com',
    'a-b-c-d.localhost',
    `x.${app.id}.localhost`,
    `${app.id}.example.com`,
    'localhost.example.com',
    '-.localhost',
  ]) {
    expect(await at(host, '/api/health')).toMatchObject({ status: 404, fault: 'NOT_FOUND' });
  }
});

test('public URLs replace the local ones', async () => {
  const hosted = await ownServer({
    PUBLIC_URL: 'https://play.example.com',
    APPS_URL: 'https://*.example.net',
  });
  const app = await hosted.deploy(handler('return new Response(request.url)'));
  expect((await app.get('/a')).text).toBe(`https://${app.id}.example.net/a`);
  expect((await hosted.api('/api/health', { headers: { host: 'play.example.com' } })).status).toBe(
    200,
  );
  expect((await hosted.api('/', { headers: { host: `${app.id}.localhost` } })).status).toBe(404);
});

test('the tester sends a request and returns the whole reply', async () => {
  const app = await server.deploy(
    handler(
      `return new Response(request.body, { status: 202, headers: { seen: request.method + url.search + request.headers.get('a') } })`,
    ),
  );
  const tested = (json) => app.owner('/requests', { json });
  const binary = (
    await tested({ method: 'PUT', path: '/?q', headers: [['A', '1']], body: { base64: '/wA=' } })
  ).json;
  expect(binary).toMatchObject({
    status: 202,
    body: { base64: '/wA=' },
    headers: expect.arrayContaining([['seen', 'PUT?q1']]),
  });
  await expect.poll(() => app.events('request')).toMatchObject([{ requestId: binary.requestId }]);
  expect((await tested({ method: 'POST', path: '/', headers: [], body: 'é' })).json.body).toBe('é');
  for (const bad of [
    { method: 'A B' },
    { path: '@example.com' },
    { headers: [['a', 'b\r\nc: d']] },
  ]) {
    expect((await tested({ method: 'GET', path: '/', ...bad })).status).toBe(400);
  }
});

test('the API describes itself, and names what it does not have', async () => {
  const { paths } = (await server.api('/api/openapi.json')).json;
  expect(
    paths['/api/deployments'].post.requestBody.content['application/json'].schema.required,
  ).toEqual(['files']);
  expect(Object.keys(paths['/api/deployments/{id}/kv/{key}'])).toEqual(['get', 'put', 'delete']);
  expect((await server.api('/api/nothing')).json.error.code).toBe('NOT_FOUND');
  expect((await server.api('/api/examples/%E0')).json.error.code).toBe('INVALID_REQUEST');
});
