import { expect, test } from 'vitest';
import { fastlyApp } from './fastly/programs.ts';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();

/** Each statement runs twice, on a line of its own, and must log its warning once or stay quiet. */
async function expectWarnings(toFiles, cases) {
  const body = `for (let n = 0; n < 2; n++) {\n${cases.map(([code]) => `${code};`).join('\n')}\n}`;
  const files = toFiles(`${body} return new Response('ok');`);
  const [file, source] = Object.entries<string>(files)[0];
  const app = await server.deploy(files);
  expect([(await app.get()).text, (await app.get()).text]).toEqual(['ok', 'ok']);
  const wanted = cases
    .filter(([, words]) => words)
    .map(([code, words]) => {
      const line = source.split('\n').indexOf(`${code};`) + 1;
      return expect.stringMatching(new RegExp(`${words}.*\\n.*${file}:${line}:`));
    });
  await expect.poll(app.lines).toEqual([...wanted, ...wanted]);
}

const plain = (body) => ({ 'src/index.ts': handler(body) });

test('KV warns of what it cannot act on, and still stores the value', () =>
  expectWarnings(plain, [
    [`await env.KV.get('a', { type: 'text', cacheTtl: 60 })`, '"cacheTtl" of env.KV.get'],
    [`await env.KV.put('a', '1', { expirationTTL: 60 })`, '"expirationTTL".*expirationTtl'],
    [`await env.KV.put('a', '1', 60)`, 'unless they are an object'],
    [`await env.KV.put('a', '1', { expiration: 'soon' })`, 'no time'],
    [`await env.KV.put('a', '1', { expiration: Date.now() })`, 'thousands of years'],
    [`await env.KV.put('a', '1', { expiration: 9, expirationTtl: 9 })`, 'beside expirationTtl'],
    [`await env.KV.put('a', '1', { expiration: 3600 })`, 'has passed'],
    [`if (await env.KV.get('a')) throw new Error('It has not expired')`],
    [`await env.KV.put('a', '1', { metadata: 1n })`, 'no JSON form'],
    [`await env.KV.put('a', '2', { metadata: 'é'.repeat(512) })`, '1024 bytes'],
    [`if ((await env.KV.get('a')) !== '2') throw new Error('It was not stored')`],
    [`await env.KV.increment('a', 1, { expirationTtl: 5 })`, 'env.KV.increment'],
    [`await env.KV.list({ reverse: true })`, '"reverse"'],
    [`await env.KV.list('a')`, 'prefix'],
    [`await env.KV.put('a', '1', { metadata: undefined, other: null })`],
    [`await Promise.all(['a', 'b'].map(env.KV.delete))`],
  ]));

test('the cache, assets and fetch warn of options that they do not have', () =>
  expectWarnings(plain, [
    [`await caches.default.match(url, { ignoreSearch: true })`, '"ignoreSearch"'],
    [`await caches.default.delete(url, { ignoreVary: true })`, '"ignoreVary"'],
    [`await caches.default.match(url, { ignoreMethod: true, ignoreVary: false })`],
    [`await env.ASSETS.fetch('/', { redirect: 'follow' })`, '"redirect"'],
    [`await env.ASSETS.fetch('/', request)`],
    [`await fetch(new URL('/__health', url), { cf: { cacheTtl: 5 } })`, '"cf"'],
    [`new Request(url, { backend: 'origin' })`, '"backend".*fastly.toml'],
    [`new Request(url, { agent: {} })`, '"agent"'],
    [`new Request(url, { dispatcher: {} })`, '"dispatcher"'],
    [`new Response('', { encodeBody: 'automatic' })`, '"encodeBody" of Response'],
    [`new Request(url, { retry: 2, duplex: 'half' })`],
  ]));

test('the Fastly layer warns of options that have no effect here', () =>
  expectWarnings(
    (body) => fastlyApp(body, '[local_server.kv_stores]\ns = []'),
    [
      [`new Backend({ name: 'b', target: 'a.test', connectTimeout: 5 })`, '"connectTimeout"'],
      [`new Request(url, { backend: 'b', cacheOverride: { ttl: 5 } })`],
      [`new CacheOverride({ pci: true })`, '"pci"'],
      [`new CacheOverride('pass', { ttl: 5 })`, '"ttl"'],
      [`new Request(url, { manualFramingHeaders: true })`, 'framing'],
      [`await new KVStore('s').put('a', 'b', { expirationTtl: 5 })`, '"expirationTtl"'],
      [`CoreCache.insert('a', { maxAge: 5, headers: {}, sensitive: true }).close()`, '"sensitive"'],
      [`CoreCache.insert('a', { maxAge: 5, surrogateKeys: ['é'] }).close()`, 'surrogate keys'],
      [`CoreCache.lookup('a', { header: {} })`, '"header"'],
      [`event.sendEarlyHints({})`, 'sendEarlyHints'],
    ],
  ));

test('a deploy warns of what fastly.toml has in vain', async () => {
  const toml = `[setup.backends.lost]
[setup.kv_stores.s]
[local-server]
[local_server.kv_stores]
s = [{ key = "a", data = "b", ttl = 5 }]`;
  const { warnings } = await server.deploy(fastlyApp('', toml));
  expect(warnings.map(({ line, message }) => `${line} ${message}`).sort()).toEqual([
    expect.stringMatching(/^1 .*"lost" has no address.* under \[local_server.backends]/),
    expect.stringMatching(/^3 "local-server" has no effect/),
    expect.stringMatching(/^5 "ttl" has no effect/),
  ]);
});

test('the API names the members and query parameters that it does not know', async () => {
  const reply = await server.post(
    { ...plain(''), 'a.bin': { base64: '', encoding: 'hex' } },
    { envs: {} },
  );
  expect(reply.json.warnings.map(({ message }) => message)).toEqual([
    'The member "encoding" has no effect. Known here: base64.',
    expect.stringMatching(/"envs" has no effect.*env\b/),
  ]);
  const app = server.attach(reply.json);
  const warningOf = async (path) => (await app.owner(path)).headers['x-cloche-warning'];
  expect(await Promise.all(['/kv?prefix=a', '/kv?pr%C3%A9%0Afix=a', '?x'].map(warningOf))).toEqual([
    undefined,
    'The query parameter "pr\\u00e9\\nfix" has no effect. Known here: prefix, cursor, limit.',
    'The query parameter "x" has no effect. This route takes none.',
  ]);
});
