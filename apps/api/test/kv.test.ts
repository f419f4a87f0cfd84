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
  ).toEqual([
    null,
    { keys: [{ name: 'long', expiration: expect.any(Number) }], list_complete: true },
    true,
  ]);
});

test('metadata and expiry are kept with a value, and replaced with it', async () => {
  const at = Math.floor(Date.now() / 1000) + 86_400;
  expect(
    await withKv(`await KV.put('a', '1', { metadata: { tags: ['ü😀'] }, expiration: ${at} }); await KV.increment('a');
      await KV.put('b', '2', { metadata: 'old', expirationTtl: 60 }); await KV.put('b', '3');
      await KV.putIfAbsent('c', '4', { metadata: 0, expiration: new Date(${at}000) }); await KV.putIfAbsent('c', '5', { metadata: 1 });
      await KV.put('d', '', { metadata: 'x'.repeat(1022), expirationTtl: 86_400 });
      const { keys } = await KV.list(), last = keys.pop();
      return [keys, last.metadata.length, Math.round((last.expiration - ${at}) / 100) + 1,
        await KV.getWithMetadata('a', 'json'), await KV.getWithMetadata('b'), await KV.getWithMetadata('none'),
        [...await KV.get(['c', 'none', 'a'], { type: 'json' })], [...await KV.getWithMetadata(['c', 'none'])],
        (await KV.get(Array.from({ length: 100 }, (_, n) => 'k' + n))).size, await attempt(() => KV.get(Array(101).fill('a')))];`),
  ).toEqual([
    [
      { name: 'a', expiration: at, metadata: { tags: ['ü😀'] } },
      { name: 'b' },
      { name: 'c', expiration: at, metadata: 0 },
    ],
    1022,
    1,
    { value: 2, metadata: { tags: ['ü😀'] } },
    { value: '3', metadata: null },
    { value: null, metadata: null },
    [
      ['c', 4],
      ['none', null],
      ['a', 2],
    ],
    [
      ['c', { value: '4', metadata: 0 }],
      ['none', { value: null, metadata: null }],
    ],
    100,
    'RangeError: This reads 101 KV keys at once; the limit is 100',
  ]);
});

test('the owner reads and writes metadata and expiry, even metadata that is not JSON', async () => {
  const app = await server.deploy(handler(`return Response.json((await env.KV.list()).keys)`));
  const put = async (key, query) =>
    (await app.owner(`/kv/${key}?${new URLSearchParams(query)}`, { method: 'PUT', body: 'v' }))
      .status;
  const expiration = Math.floor(Date.now() / 1000) + 300;
  expect([
    await put('a', { metadata: '{"n":1}', expiration }),
    await put('b', { metadata: 'a note' }),
    await put('c', { metadataBase64: '/w==' }),
    await put('a', { expiration: 5 }),
    await put('a', { expiration, expirationTtl: 5 }),
    await put('a', { metadata: 'x'.repeat(1025) }),
  ]).toEqual([204, 204, 204, 400, 400, 413]);
  expect((await app.owner('/kv')).json.keys).toEqual([
    { name: 'a', size: 1, expiration, metadata: '{"n":1}' },
    { name: 'b', size: 1, metadata: 'a note' },
    { name: 'c', size: 1, metadata: { base64: '/w==' } },
  ]);
  expect((await app.get()).json.map(({ metadata }) => metadata)).toEqual([
    { n: 1 },
    'a note',
    '\uFFFD',
  ]);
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
