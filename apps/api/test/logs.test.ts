import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();
const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

test('console output and one event a request arrive live', async () => {
  const app = await server.deploy(
    handler(
      `console.warn('%s has %d', 'list', 2, { deep: [new Map([[1, 2]])] }); return new Response(null, { status: 201 })`,
      `console.log('top');`,
    ),
  );
  const log = app.follow();
  await log.opened;
  expect(log.socket.protocol).toBe('cloche.v1');
  const requestId = (await app.get('/a?b', { method: 'POST' })).headers['x-cloche-request-id'];
  const time = expect.stringMatching(/^\d{4}-.*Z$/);
  await expect
    .poll(() => log.events)
    .toEqual([
      { seq: 1, time, type: 'log', level: 'log', message: 'top' },
      {
        seq: 2,
        time,
        requestId,
        type: 'log',
        level: 'warn',
        message: 'list has 2 { deep: [ Map(1) { 1 => 2 } ] }',
        values: [
          { text: 'Object', size: 1 },
          { parent: 0, key: 'deep', text: 'Array(1)', size: 1 },
          { parent: 1, key: '0', text: 'Map(1)', size: 1 },
          { parent: 2, key: '1', text: '2' },
        ],
      },
      {
        seq: 3,
        time,
        requestId,
        type: 'request',
        method: 'POST',
        path: '/a?b',
        status: 201,
        durationMs: expect.any(Number),
        cpuMs: expect.any(Number),
        spans: [],
        replay: { headers: [], omitted: [] },
      },
    ]);
  expect(log.events[2].cpuMs).toBeGreaterThan(0);
  expect((await app.owner('/logs?after=1')).json.events).toEqual(log.events.slice(1));
});

test('a line arrives while its request is still running', async () => {
  const app = await server.deploy(
    handler(
      `console.log('begun'); while (!(await env.KV.get('go'))) await sleep(20); return new Response('end')`,
    ),
  );
  const log = app.follow();
  const reply = app.get();
  await expect.poll(() => log.events).toMatchObject([{ message: 'begun' }]);
  await app.owner('/kv/go', { method: 'PUT', body: '1' });
  expect((await reply).text).toBe('end');
});

test('a client that keeps reconnecting misses and repeats nothing', async () => {
  const app = await server.deploy(
    handler(
      `for (let n = 0; n < 4; n++) { console.log(n); await sleep(n); } return new Response()`,
    ),
  );
  const traffic = Promise.all(
    range(1, 4).map(async () => {
      for (let n = 0; n < 10; n++) await app.get();
    }),
  );
  const seen: number[] = [];
  while (seen.length < 200) {
    const log = app.follow(seen.at(-1));
    await expect.poll(() => log.events.length, { interval: 2 }).toBeGreaterThan(0);
    log.socket.terminate();
    seen.push(...log.events.slice(0, 15).map(({ seq }) => seq));
  }
  await traffic;
  expect(seen).toEqual(range(1, 200));
});

test('a logged error shows its place in the files of the user', async () => {
  const app = await server.deploy(
    handler(`console.error(new Error('noted')); return new Response()`),
  );
  await app.get();
  expect(await app.lines()).toEqual(['Error: noted\n    at fetch (src/index.ts:3:15)']);
});

test('an asset is a request too, and a health check is not', async () => {
  const app = await server.deploy({ 'assets/a.txt': 'a' });
  for (const path of ['/__health', '/a.txt', '/b.txt']) await app.get(path);
  await expect
    .poll(() => app.events())
    .toMatchObject([
      { path: '/a.txt', status: 200 },
      { path: '/b.txt', status: 404 },
    ]);
});
