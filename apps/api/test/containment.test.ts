import { afterAll, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { WITH_METRICS, readGauges } from './support/metrics.ts';
import { gate, startUpstream } from './support/mocks.ts';
import { ownServer, sharedServer } from './support/server.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
// One worker, so that whatever else is in flight shares the thread with the culprit.
const settings = {
  EGRESS_ALLOW: upstream.host,
  WORKERS: 1,
  LIMIT_FETCHES_PER_SECOND: 1000,
  LIMIT_FETCHES_PER_HOST_PER_SECOND: 1000,
};
const hasty = sharedServer(() => ({ ...settings, LIMIT_CPU_MS: 500 }));
const cramped = sharedServer(() => ({ ...settings, LIMIT_CPU_MS: 30_000, LIMIT_MEMORY_MB: 64 }));
let gates = 0;

async function failsAlone(server, culprit, code) {
  const door = gate(upstream, `/gate-${gates++}`);
  const source = handler(
    `if (url.pathname === '/wait') return fetch('${door.url}'); if (url.pathname === '/ok') return new Response('ok'); ${culprit}`,
  );
  const [app, neighbour] = [await server.deploy(source), await server.deploy(source)];
  const bystanders = [app.get('/wait'), neighbour.get('/wait')];
  await expect.poll(() => door.waiting.length).toBe(2);

  const reply = await app.get();
  expect([reply.status, reply.fault], reply.text).toEqual([500, code]);
  door.open();
  expect((await Promise.all([...bystanders, app.get('/ok')])).map(({ text }) => text)).toEqual([
    'go',
    'go',
    'ok',
  ]);
}

test.each([
  ['a loop', 'for (;;);', 'CPU_LIMIT'],
  ['a loop in try/catch', 'for (;;) try { for (;;); } catch {} finally { continue; }', 'CPU_LIMIT'],
  [
    'recursion with no loop',
    '(function twice(n) { if (n) twice(n - 1), twice(n - 1); })(60)',
    'CPU_LIMIT',
  ],
  [
    'a long function that only the engine calls',
    `let n = 0; Array.from({ length: 1e6 }, () => { ${'n++;'.repeat(20_000)} })`,
    'CPU_LIMIT',
  ],
  ['a regular expression', `/(a+)+$/.test('a'.repeat(60) + 'b')`, 'CPU_LIMIT'],
  ['a promise chain', 'for (;;) await null;', 'CPU_LIMIT'],
  [
    'a loop of large copies',
    'const big = new Uint8Array(40e6); for (;;) big.copyWithin(1, 0);',
    'CPU_LIMIT',
  ],
  [
    'a loop in native code',
    'Array.prototype.lastIndexOf.call({ length: 2 ** 50 }, 1)',
    'CPU_LIMIT',
  ],
  ['a loop over timers', 'for (;;) await sleep(0);', 'CPU_LIMIT'],
  ['a flood of timers', 'for (;;) setInterval(() => {}, 1);', 'CPU_LIMIT'],
  ['a flood of logs', `for (;;) console.log('x'.repeat(5000));`, 'CPU_LIMIT'],
  ['a flood of KV calls', `for (;;) env.KV.put('k', 'v');`, 'CPU_LIMIT'],
  ['a flood of fetches', `for (;;) fetch('http://127.0.0.1:9/').catch(() => {});`, 'CPU_LIMIT'],
  ['a promise that never settles', 'await new Promise(() => {})', 'NO_RESPONSE'],
])('%s ends only its own request', (_, culprit, code) => failsAlone(hasty, culprit, code));

test.each([
  ['runaway buffers', 'const all = []; for (;;) all.push(new Uint8Array(1e6));', 'MEMORY_LIMIT'],
  [
    'runaway objects',
    'let all = null; for (;;) all = { all, a: 1, b: 2, c: 3, d: 4, e: 5 };',
    'MEMORY_LIMIT',
  ],
  ['runaway text', `let text = 'x'; for (;;) (text += text).indexOf('y');`, 'MEMORY_LIMIT'],
  [
    'a huge allocation in try/catch',
    `try { new ArrayBuffer(1e9).byteLength; } catch {} return new Response('caught')`,
    'MEMORY_LIMIT',
  ],
  [
    'runaway objects in try/catch',
    `let all = null; try { for (;;) all = [all, 1, 2, 3]; } catch { all = null; } return new Response('caught')`,
    'MEMORY_LIMIT',
  ],
  ['an impossible allocation', 'new Uint8Array(2 ** 31 - 100).fill(1);', 'MEMORY_LIMIT'],
  ['deep recursion', 'const down = (n) => down(n + 1) + 1; down(0);', 'GUEST_EXCEPTION'],
  [
    'deep recursion in native code',
    'let deep = []; for (let n = 0; n < 1e5; n++) deep = [deep]; JSON.stringify(deep);',
    'GUEST_EXCEPTION',
  ],
])('%s ends only its own request', (_, culprit, code) => failsAlone(cramped, culprit, code));

test('garbage does not count towards the memory limit', async () => {
  expect(
    await cramped.evaluate(
      'let sum = 0; for (let n = 0; n < 500; n++) sum += new Uint8Array(1e6).fill(1)[n]; return sum',
    ),
  ).toBe(500);
});

test.each([
  ['for (;;);', () => hasty, 'CLOCHE_LIMIT_CPU_MS'],
  [
    'const all = []; for (;;) all.push(new Uint8Array(1e6));',
    () => cramped,
    'CLOCHE_LIMIT_MEMORY_MB',
  ],
])('%s at top level fails the build', async (source, server, limit) => {
  const { status, json } = await server().post(source);
  expect([status, json.error.diagnostics]).toEqual([
    422,
    [{ file: 'src/index.ts', line: 1, column: 1, message: expect.stringContaining(limit) }],
  ]);
});

test('a neighbour is answered while four requests spin, and hanging up stops them', async () => {
  const server = await ownServer({ WORKERS: 1, LIMIT_CPU_MS: 600_000, LIMIT_WALL_MS: 600_000 });
  const app = await server.deploy(
    handler(
      `if (url.pathname === '/ok') return new Response('ok'); console.log('spinning'); for (;;);`,
    ),
  );
  const spinners = Array.from({ length: 4 }, () => app.open().request.end());
  await expect.poll(async () => (await app.lines()).length).toBe(4);

  const neighbour = await server.deploy(
    handler(`return Response.json(await env.KV.increment('n'))`),
  );
  expect([(await neighbour.get()).text, (await app.get('/ok')).text]).toEqual(['1', 'ok']);
  for (const spinner of spinners) spinner.destroy();
  await expect
    .poll(async () => (await app.events('request')).map(({ status }) => status))
    .toEqual([200, 499, 499, 499, 499]);
});

test('a client that hangs up frees its instance, and only waitUntil outlives it', async () => {
  const server = await ownServer({ LIMIT_REQUESTS_IN_FLIGHT: 1, LIMIT_WALL_MS: 600_000 });
  const app = await server.deploy(
    handler(`if (url.pathname === '/ok') return new Response('ok');
      if (url.search) ctx.waitUntil(new Promise((resolve) => (request.signal.onabort = resolve)).then(() => sleep(300)).then(() => console.log('tidied')));
      console.log('waiting');
      if (url.pathname === '/stream') return new Response(new ReadableStream({ pull: () => sleep(500_000), cancel: () => console.log('cancelled') }));
      await sleep(500_000);`),
  );
  const expected: string[] = [];
  for (const [path, ...after] of [['/'], ['/stream', 'cancelled'], ['/?hold', 'tidied']]) {
    const { request } = app.open(path);
    request.end();
    expected.push('waiting');
    await expect.poll(app.lines).toEqual(expected);
    request.destroy();
    await expect.poll(async () => (await app.get('/ok')).status).toBe(200);
    expected.push(...after);
    expect(await app.lines()).toEqual(expected);
  }
  expect(await app.events('error')).toEqual([]);
});

test('a worker that dies is replaced', async () => {
  const server = await ownServer(settings);
  const door = gate(upstream, '/doomed');
  const app = await server.deploy(
    handler(`return url.search ? fetch('${door.url}') : new Response('ok')`),
  );
  const doomed = app.get('/?wait');
  await expect.poll(() => door.waiting.length).toBe(1);

  for (const worker of server.services.runtime.pool.workers) await worker.thread.terminate();
  expect(await doomed).toMatchObject({ status: 503, headers: { 'retry-after': '1' } });
  expect((await app.get()).text).toBe('ok');
  expect(server.hostErrors.splice(0)).toMatchObject([{ message: 'A guest worker stopped' }]);
});

test('when memory is short, requests queue and then get 503, and a neighbour still has room', async () => {
  const server = await ownServer({ ...settings, ...WITH_METRICS, INSTANCE_MEMORY_MB: 256 });
  const door = gate(upstream, '/crowd');
  const source = handler(`return url.search ? fetch('${door.url}') : new Response('ok')`);
  const [greedy, modest] = [await server.deploy(source), await server.deploy(source)];
  const waitingRequests = async () => (await readGauges(server)).waitingRequests;

  // How many of them get an instance depends on the engine's size.
  const refused = [];
  const crowd = Array.from({ length: 64 }, () =>
    greedy.get('/?wait').then((reply) => (reply.status === 503 && refused.push(reply), reply)),
  );
  await expect.poll(async () => (await waitingRequests()) + door.waiting.length).toBe(crowd.length);
  const admitted = door.waiting.length;
  expect(admitted).toBeGreaterThan(1);
  expect(admitted).toBeLessThan(crowd.length);
  expect((await readGauges(server)).instanceBytes).toBeLessThan(256 * 1024 * 1024);
  expect((await modest.get()).text).toBe('ok');
  await expect.poll(() => refused.length).toBe(crowd.length - admitted);
  expect(refused[0]).toMatchObject({
    fault: 'OVERLOADED',
    headers: { 'retry-after': '1' },
    text: expect.stringContaining('INSTANCE_MEMORY_MB'),
  });

  const queued = Array.from({ length: 20 }, () => greedy.get());
  await expect.poll(waitingRequests).toBe(20);
  door.open();
  expect((await Promise.all(queued)).map(({ text }) => text)).toEqual(Array(20).fill('ok'));
  expect((await Promise.all(crowd)).filter(({ text }) => text === 'go')).toHaveLength(admitted);
});

test('requests that grow share a budget', async () => {
  const server = await ownServer({ ...settings, INSTANCE_MEMORY_MB: 256 });
  const door = gate(upstream, '/grown');
  const app = await server.deploy(
    handler(
      `const big = new Uint8Array(100e6); await fetch('${door.url}'); return Response.json(big.length)`,
    ),
  );
  const first = app.get();
  await expect.poll(() => door.waiting.length).toBe(1);
  expect((await app.get()).fault).toBe('OVERLOADED');
  door.open();
  expect([(await first).json, (await app.get()).json]).toEqual([100e6, 100e6]);
});

test('a snapshot that was evicted is made again', async () => {
  const server = await ownServer({ WORKERS: 1, INSTANCE_MEMORY_MB: 64 });
  const source = handler(
    'return Response.json(table[7])',
    `console.log('loaded'); const table = new Uint8Array(6e6).fill(9);`,
  );
  const [first, second] = [await server.deploy(source), await server.deploy(source)];
  expect([(await first.get()).json, (await second.get()).json]).toEqual([9, 9]);
  expect(await first.lines()).toEqual(['loaded', 'loaded']);
});
