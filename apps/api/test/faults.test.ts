import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { sharedServer } from './support/server.ts';

const server = sharedServer(() => ({ LIMIT_CPU_MS: 400, LIMIT_WALL_MS: 4000 }));

test('an exception gives 500, and the log has its stack in the files of the user', async () => {
  const app = await server.deploy({
    'src/index.ts': `import { load } from './data';\nexport default {\n  async fetch() {\n    return await load();\n  },\n};`,
    'src/data.ts': `interface Unused {}\nexport async function load(): Promise<never> {\n  await null;\n  throw new TypeError('no data');\n}`,
  });
  const reply = await app.get();
  expect(reply).toMatchObject({
    status: 500,
    fault: 'GUEST_EXCEPTION',
    text: 'GUEST_EXCEPTION: TypeError: no data\n',
  });
  expect(await app.events()).toMatchObject([
    {
      type: 'error',
      code: 'GUEST_EXCEPTION',
      requestId: reply.headers['x-cloche-request-id'],
      stack: '    at load (src/data.ts:4:9)\n    at fetch (src/index.ts:4:18)',
    },
    { type: 'request', status: 500 },
  ]);
});

test.each([
  ['a thrown object', `throw { a: 1 }`, 'GUEST_EXCEPTION', '{ a: 1 }'],
  [
    'an exception in a timer',
    `setTimeout(() => { throw new Error('late'); }); await sleep(3000)`,
    'GUEST_EXCEPTION',
    'late',
  ],
  [
    'a header that cannot be sent',
    `return new Response('', { headers: { a: 'b\\x01' } })`,
    'GUEST_EXCEPTION',
    'cannot be sent',
  ],
  ['no return value', 'return', 'NO_RESPONSE', 'gave undefined'],
  ['a wrong return value', `return 'text'`, 'NO_RESPONSE', `gave 'text'`],
  ['a promise that never settles', 'await new Promise(() => {})', 'NO_RESPONSE', 'never answers'],
  [
    'a wait with no end',
    'await new Promise(() => setInterval(() => {}, 500))',
    'TIME_LIMIT',
    'CLOCHE_LIMIT_WALL_MS',
  ],
  ['a loop', 'for (;;);', 'CPU_LIMIT', 'the limit is 400'],
  [
    'a forged message to the host',
    `Object.prototype.toJSON = () => 1; console.log('x')`,
    'GUEST_TRAP',
    'malformed',
  ],
])('%s fails its request, and the next one works', async (_, body, code, cause) => {
  const app = await server.deploy(
    handler(`if (url.pathname === '/ok') return new Response('ok'); ${body}`),
  );
  expect(await app.get()).toMatchObject({
    status: code === 'TIME_LIMIT' ? 504 : 500,
    fault: code,
    text: expect.stringContaining(cause),
  });
  expect((await app.get('/ok')).text).toBe('ok');
  expect(await app.events('error')).toMatchObject([{ code }]);
});

test('a listener that does not answer, or throws, is reported', async () => {
  const app = await server.deploy(
    `addEventListener('fetch', (event) => { if (event.request.method === 'PUT') throw new Error('no'); })`,
  );
  expect((await app.get()).fault).toBe('NO_RESPONSE');
  expect((await app.get('/', { method: 'PUT' })).fault).toBe('GUEST_EXCEPTION');
});

test.each([
  [`throw new Error('midway')`, 'GUEST_EXCEPTION'],
  [`out.enqueue('text')`, 'GUEST_EXCEPTION'],
  ['await new Promise(() => {})', 'NO_RESPONSE'],
  ['for (;;);', 'CPU_LIMIT'],
])('%s after the headers breaks the connection', async (failure, code) => {
  const app = await server.deploy(
    handler(`return new Response(new ReadableStream({
      start(out) { out.enqueue(new Uint8Array(3)); }, async pull(out) { await sleep(20); ${failure} } }))`),
  );
  await expect(app.get()).rejects.toMatchObject({ code: 'ECONNRESET', message: 'aborted' });
  await expect
    .poll(() => app.events())
    .toMatchObject([
      { type: 'error', code },
      { type: 'request', status: 200 },
    ]);
});

test.each([
  [`Promise.reject(new Error('oh'))`, 'GUEST_EXCEPTION'],
  ['new Promise(() => {})', 'NO_RESPONSE'],
  ['sleep(50).then(() => { for (;;); })', 'CPU_LIMIT'],
])('waitUntil(%s) is logged and leaves the response whole', async (promise, code) => {
  const app = await server.deploy(
    handler(`ctx.waitUntil(${promise}); return new Response('whole')`),
  );
  expect((await app.get()).text).toBe('whole');
  await expect.poll(() => app.events('error')).toMatchObject([{ code }]);
});
