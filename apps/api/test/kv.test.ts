import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();
const withKv = (body) => server.evaluate(`const { KV } = env; ${body}`);

test('values go in and come out in every form', async () => {
  expect(
    await withKv(`await KV.put('text', '\\uFEFFgrüß'); await KV.put('json', '{"a":1}'); await KV.put('empty', '');
      await KV.put('view', new Uint8Array([9, 0, 255, 9]).subarray(1, 3)); await KV.put('stream', new Response('flow').body);
      return [await KV.get('text'), await KV.get('json', 'json'), await KV.get('json', { type: 'json' }), await KV.get('empty'),
        [...new Uint8Array(await KV.get('view', 'arrayBuffer'))], await new Response(await KV.get('stream', 'stream')).text(),
        await KV.get('none'), await KV.get('none', 'json')];`),
  ).toEqual(['\uFEFFgrüß', { a: 1 }, { a: 1 }, '', [0, 255], 'flow', null, null]);
});

test('a value of any size is read into a whole ArrayBuffer of its own', async () => {
  expect(
    await withKv(`return Promise.all([1023, 1024, 200_000].map(async (size) => {
      await KV.put(size, new Uint8Array(size).fill(7));
      const buffer = await KV.get(size, 'arrayBuffer');
      return [buffer instanceof ArrayBuffer, buffer.byteLength, new Uint8Array(buffer).at(-1)];
    }));`),
  ).toEqual([1023, 1024, 200_000].map((size) => [true, size, 7]));
});

test('the atomic operations', async () => {
  expect(
    await withKv(`return [await KV.increment('n'), await KV.increment('n', -3), await KV.get('n'),
      await KV.putIfAbsent('once', 'a'), await KV.putIfAbsent('once', 'b'), await KV.append('once', 'c'), await KV.append('new', 'd'),
      await KV.get('once'), await KV.get('new'), await KV.delete('once'), await KV.get('once'), await KV.delete('once')];`),
  ).toEqual([1, -2, '-2', true, false, null, null, 'ac', 'd', null, null, null]);
});

test('calls take effect in the order they were made, awaited or not', async () => {
  expect(
    await withKv(
      `for (let n = 0; n < 30; n++) KV.append('log', String(n % 10)); return KV.get('log')`,
    ),
  ).toBe('0123456789'.repeat(3));
});

test('listing goes by prefix and in pages', async () => {
  const pages =
    await withKv(`for (const key of ['b', 'a:2', 'a:é', 'a:1', 'a:\\0', 'a%', 'a', 'a:😀']) await KV.put(key, '');
    const first = await KV.list({ prefix: 'a:', limit: 3 });
    return [first, await KV.list({ prefix: 'a:', limit: 2, cursor: first.cursor }), (await KV.list()).keys.length];`);
  expect(pages).toEqual([
    {
      keys: [{ name: 'a:\0' }, { name: 'a:1' }, { name: 'a:2' }],
      list_complete: false,
      cursor: expect.any(String),
    },
    { keys: [{ name: 'a:é' }, { name: 'a:😀' }], list_complete: true },
    8,
  ]);
});

test('a key with a TTL goes away', async () => {
  expect(
    await withKv(`await KV.put('brief', '1', { expirationTtl: 0.05 }); await KV.put('long', '1', { expirationTtl: 600 }); await sleep(80);
      return [await KV.get('brief'), await KV.list(), await KV.putIfAbsent('brief', 'x')];`),
  ).toEqual([null, { keys: [{ name: 'long' }], list_complete: true }, true]);
});

test.each([
  [`KV.get('')`, 'cannot be empty'],
  [`KV.get(undefined)`, 'must be a string'],
  [`KV.get('\\ud800')`, 'surrogate'],
  [`KV.get('a', 'blob')`, 'not a KV type'],
  [`KV.put('a', { b: 1 })`, 'JSON.stringify'],
  [`KV.put('a', 'b', { expirationTtl: -1 })`, 'positive'],
  [`KV.list({ cursor: '!' })`, 'cursor'],
  [`KV.list({ limit: 0 })`, 'limit'],
  [`KV.increment('a', NaN)`, 'finite'],
  [`KV.put('a', 'text').then(() => KV.increment('a'))`, 'not a decimal number'],
  [`KV.increment('a', 2 ** 53)`, 'not exact'],
])('%s is refused', async (call, message) => {
  expect(await withKv(`return attempt(() => ${call})`)).toMatch(
    new RegExp(`^TypeError: .*${message}`),
  );
});

test('the owner reads and writes the same store', async () => {
  const app = await server.deploy(
    handler(`return new Response(await env.KV.get('a/b ü?', 'arrayBuffer'))`),
  );
  const key = `/kv/${encodeURIComponent('a/b ü?')}`;
  const bytes = Buffer.from([0, 255, 123]);
  expect(
    (
      await app.owner(key, {
        method: 'PUT',
        body: bytes,
        headers: { 'content-type': 'application/json' },
      })
    ).status,
  ).toBe(204);
  await app.owner('/kv/empty', { method: 'PUT' });
  expect([(await app.get()).bytes, (await app.owner(key)).bytes]).toEqual([bytes, bytes]);

  const first = (await app.owner('/kv?limit=1')).json;
  expect(first.keys).toEqual([{ name: 'a/b ü?', size: 3 }]);
  expect((await app.owner(`/kv?cursor=${first.cursor}`)).json).toEqual({
    keys: [{ name: 'empty', size: 0 }],
    cursor: null,
  });
  expect((await app.owner('/kv?prefix=e&cursor=')).json.keys).toHaveLength(1);
  expect([
    (await app.owner(key, { method: 'DELETE' })).status,
    (await app.owner(key)).status,
  ]).toEqual([204, 404]);
});
