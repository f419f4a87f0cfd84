import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { NDJSON } from '@cloche/protocol';
import { beforeAll, expect, test } from 'vitest';
import { ownServer, pooledServer } from './support/server.ts';

const server = pooledServer();
let app;

beforeAll(async () => {
  app = await server.deploy(`export default { fetch(request, env) {
    const { pathname } = new URL(request.url);
    if (pathname === '/whole') return new Response('é'.repeat(50_001).replace('é', 'a'));
    const until = async (key) => { while (!(await env.KV.get(key))) await scheduler.wait(10); };
    return new Response(new ReadableStream({ async start(stream) {
      await until(pathname + '1');
      stream.enqueue(new Uint8Array([255, 0]));
      await until(pathname + '2');
      stream.error(new Error('wilted'));
    } }), { status: 202 });
  } }`);
});

async function open(path) {
  const response = await new Promise((resolve) =>
    request(
      `${server.origin}/api/deployments/${app.id}/requests`,
      { method: 'POST', headers: { accept: NDJSON, authorization: `Bearer ${app.token}` } },
      resolve,
    ).end(JSON.stringify({ method: 'GET', path })),
  );
  const lines = createInterface(response)
    .on('error', () => {})
    [Symbol.asyncIterator]();
  return {
    next: async () => JSON.parse((await lines.next()).value),
    hangUp: () => response.destroy(),
  };
}

const allow = (key) => app.owner(`/kv/${encodeURIComponent(key)}`, { method: 'PUT', body: 'yes' });

test('the head and each chunk come before the next exists, and a break is told', async () => {
  const { next } = await open('/steps');
  expect(await next()).toMatchObject({ status: 202, requestId: expect.any(String) });
  await allow('/steps1');
  expect(await next()).toEqual({ chunk: { base64: '/wA=' } });
  await allow('/steps2');
  expect(await next()).toEqual({ durationMs: expect.any(Number), incomplete: expect.any(String) });
});

test('a large body keeps its bytes, though a line ends inside a character', async () => {
  const { next } = await open('/whole');
  await next();
  const chunks = [];
  for (let { chunk } = await next(); chunk; { chunk } = await next())
    chunks.push(chunk.base64 ? Buffer.from(chunk.base64, 'base64') : Buffer.from(chunk));
  expect(Buffer.concat(chunks).toString()).toBe(`a${'é'.repeat(50_000)}`);
});

test('hanging up ends the request', async () => {
  const { next, hangUp } = await open('/left');
  const { requestId } = await next();
  hangUp();
  await expect
    .poll(() => app.events('request'))
    .toContainEqual(expect.objectContaining({ requestId }));
});

test('a client that waits for the whole reply gets an end to an endless stream', async () => {
  const hasty = await ownServer({ LIMIT_WALL_MS: 1500 });
  const feed =
    await hasty.deploy(`export default () => new Response(new ReadableStream({ start(stream) {
    stream.enqueue(new TextEncoder().encode('first'));
    new BroadcastChannel('news').onmessage = ({ data }) => stream.enqueue(data);
  } }))`);
  const { json } = await feed.owner('/requests', { json: { method: 'GET', path: '/' } });
  expect(json).toMatchObject({ body: 'first', incomplete: expect.stringContaining('did not end') });
});
