import { describe, expect, test } from 'vitest';
import { sharedServer } from '../support/server.ts';
import { diagnosticsOf } from '../terrarium/programs.ts';
import { fastlyApp, run } from './programs.ts';

const server = sharedServer(() => ({ LIMIT_KV_VALUE_BYTES: 100 }));
const typeError = (part: string) => expect.stringMatching(new RegExp(`^TypeError: .*${part}`));

const TOML = `manifest_version = 3
[scripts]
build = "npm run build"
[local_server]
  [local_server.config_stores.inline]
  format = "inline-toml"
    [local_server.config_stores.inline.contents]
    "a.b" = "é\\u2028"
    __proto__ = "plain"
  [local_server.dictionaries]
  filed = { file = '.\\data\\config.json', format = "json" }
  [[local_server.secret_stores.vault]]
  key = "inline"
  data = "one"
  [[local_server.secret_stores.vault]]
  key = "filed"
  file = "data/secret.bin"
  [[local_server.secret_stores.vault]]
  key = "from-env"
  env = "TOKEN"
  [local_server.secret_stores.filed]
  file = "data/config.json"
  format = "json"
  [local_server.kv_stores]
  empty = []
  inline = [{ key = "a", data = "A", metadata = "about a" }, { key = "b", path = "data/secret.bin" }]
  filed = { file = "data/kv.json", format = "json" }
`;
const FILES = {
  'data/config.json': '{ "k": "from a file" }',
  'data/secret.bin': { base64: '/wA=' },
  'data/kv.json': '{ "plain": "P", "rich": { "file": "data/config.json", "metadata": "M" } }',
};

describe('fastly.toml', () => {
  const utf16 = (text: string) => ({
    base64: Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le').toString('base64'),
  });

  test.each([
    ['plain', TOML, FILES],
    ['saved on Windows', utf16(TOML), { ...FILES, 'data/kv.json': utf16(FILES['data/kv.json']) }],
  ])('%s, it gives every store inline and from a file', async (_, toml, files) => {
    const body = `const [inline, vault] = [new ConfigStore('inline'), new SecretStore('vault')];
      const [a, rich] = [await new KVStore('inline').get('a'), await new KVStore('filed').get('rich')];
      console.log((await vault.get('from-env')).plaintext());
      return [inline.get('a.b'), inline.get('__proto__'), inline.get('toString'), new Dictionary('filed').get('k'),
        (await vault.get('inline')).plaintext(), [...(await vault.get('filed')).rawBytes()], (await vault.get('from-env')).plaintext(),
        await vault.get('none'), (await new SecretStore('filed').get('k')).plaintext(),
        await a.text(), a.metadataText(), await rich.json(), rich.metadataText(), await new KVStore('empty').list()]`;
    const app = await server.deploy(fastlyApp(body, toml, files), { TOKEN: 'from-the-env' });
    expect((await app.get()).json).toEqual([
      'é\u2028',
      'plain',
      null,
      'from a file',
      'one',
      [255, 0],
      'from-the-env',
      null,
      'from a file',
      'A',
      'about a',
      { k: 'from a file' },
      'M',
      { list: [] },
    ]);
    expect([app.warnings, await app.lines()]).toEqual([[], ['[secret]']]);
    expect((await app.owner('/kv')).json.keys.map(({ name }) => name)).toEqual([
      'filed/plain',
      'filed/rich',
      'inline/a',
      'inline/b',
    ]);
  });

  test.each([
    ['a = 1\na = 2', 2, 'not valid TOML'],
    ['[local_server.backends.a]\n\nurl = "example.com"', 3, 'must be an http: or https: URL'],
    ['\n[local_server.backends.a]', 2, '"a" needs "url"'],
    [
      '[local_server.backends.a]\nurl = "http://a"\noveride_host = "b"',
      3,
      'cannot have "overide_host"',
    ],
    ['[local_server.config_stores.a]\nformat = "yaml"', 2, '"inline-toml" or "json"'],
    [
      '[local_server.config_stores.a]\nformat = "inline-toml"\ncontents.n = 1',
      3,
      '"n" must be a string',
    ],
    [
      `[local_server.config_stores.a]\nformat = "inline-toml"\ncontents.n = "${'x'.repeat(8001)}"`,
      3,
      '8001 characters',
    ],
    [
      '[local_server.config_stores.a]\nformat = "json"\nfile = "../../etc/passwd"',
      3,
      'no file "../../etc/passwd"',
    ],
    [
      '[local_server.kv_stores]\na = [\n{ key = "k", data = "d", file = "f" }]',
      3,
      'exactly one of',
    ],
    ['[local_server.kv_stores]\na = [{ key = "a#b", data = "" }]', 2, 'cannot have "#"'],
    [
      `\n[[local_server.kv_stores.a]]\nkey = "k"\ndata = "${'x'.repeat(101)}"`,
      2,
      'CLOCHE_LIMIT_KV_VALUE_BYTES',
    ],
    ['[local_server.kv_stores.a]\nkey = "k"', 1, 'must be a list of entries'],
    ['[local_server.secret_stores]\n"a b" = []', 2, 'name of a secret store'],
    [
      '[local_server.geolocation]\nformat = "inline-toml"\naddresses.nowhere = {}',
      3,
      'not an IP address',
    ],
    ['local_server = 3', 1, 'must be a table'],
  ])('a mistake is a diagnostic with its line: %#', async (toml, line, message) => {
    expect(await diagnosticsOf(server, fastlyApp('', toml))).toMatchObject([
      { file: 'fastly.toml', line, message: expect.stringContaining(message) },
    ]);
  });

  test('a mistake in a file that it names has its place there', async () => {
    const files = {
      'acl.json': '{ "entries": [\n  { "prefix": "10.0.0.0/33", "action": "BLOCK" }] }',
    };
    expect(
      await diagnosticsOf(server, fastlyApp('', 'local_server.acls.a = "acl.json"', files)),
    ).toMatchObject([{ file: 'acl.json', line: 2, column: 15 }]);
  });

  test.each([
    ['key', utf16('key').base64],
    ['key', btoa('\xef\xbb\xbfkey')],
    ['k\0', btoa('k\0')],
    ['\xff\xfe\x01\x02', btoa('\xff\xfe\x01\x02')],
  ])(
    'a secret in a file is text if it was saved as such, else bytes: %j',
    async (bytes, base64) => {
      const body = `return String.fromCharCode(...(await new SecretStore('s').get('k')).rawBytes())`;
      const toml = 'local_server.secret_stores.s = [{ key = "k", file = "k" }]';
      expect(await run(server, body, toml, { k: { base64 } })).toBe(bytes);
    },
  );

  test('what has no effect, and a secret that env lacks, are warnings', async () => {
    const toml = `[local_server]\nbackends.a = { url = "https://a.test", use_sni = true }\nbackends.b = { url = "https://b.test", grpc = true }
pushpin.enable = true\nsecret_stores.s = [{ key = "k", env = "ABSENT" }]
config_stores.my-store = { format = "inline-toml", contents = {} }\ngeolocation.addresses."::1" = { city = "Kew" }`;
    const app = await server.deploy(fastlyApp(`return new SecretStore('s').get('k')`, toml));
    expect([app.warnings.map(({ line }) => line).sort(), (await app.get()).json]).toEqual([
      [3, 4, 5, 6, 7],
      null,
    ]);
  });
});

test('any other fastly: module is a diagnostic that names it', async () => {
  expect(
    await diagnosticsOf(server, `\nimport { wish } from 'fastly:magic'; wish()`),
  ).toMatchObject([{ line: 2, message: expect.stringContaining('no module fastly:magic') }]);
});

test.each([
  ['src/index.js', { main: 'index.js', scripts: { build: 'js-compute-runtime bin/index.js' } }],
  [
    'src/app.js',
    { scripts: { build: 'node tool.js && js-compute-runtime --x "./src/app.js" a.wasm' } },
  ],
])('the entry is %s, as it is for Fastly', async (entry, manifest) => {
  const app = await server.deploy({
    [entry]: `addEventListener('fetch', (event) => event.respondWith(new Response('found')))`,
    'tool.js': '',
    'fastly.toml': '',
    'package.json': JSON.stringify(manifest),
  });
  expect((await app.get()).text).toBe('found');
});

test('a redirect can be given a cookie, and the deprecated global can be called', async () => {
  const body = `fastly.enableDebugLogging(true);
    const response = Response.redirect('/next'); response.headers.set('set-cookie', 'v=' + fastly.sdkVersion); return response`;
  expect(await (await server.deploy(fastlyApp(body))).get()).toMatchObject({
    status: 302,
    headers: { location: expect.stringMatching(/\/next$/), 'set-cookie': ['v=3.46.0'] },
  });
});

test('the layer is only in projects that use it, and leaves their stacks true', async () => {
  expect(await server.evaluate(`return [typeof fastly, 'backend' in request]`)).toEqual([
    'undefined',
    false,
  ]);
  const listener = `addEventListener('fetch', ({ client }) => {\n  throw new Error(client.address) })`;
  for (const first of [`import 'fastly:env';`, '/// <reference types="@fastly/js-compute" />']) {
    const app = await server.deploy(`${first}\n${listener}`);
    await app.get();
    expect(await app.events('error')).toMatchObject([
      { message: 'Error: 127.0.0.1', stack: expect.stringContaining('src/index.ts:3:9') },
    ]);
  }
});

test('code can look a resource up by name, and catch the error for a missing one', async () => {
  const body = `const lazy = (open) => new Proxy({}, { get(_, name) { try { return open(name); } catch (error) { return error instanceof TypeError && error.message.split('.')[0]; } } });
    const all = [ConfigStore, Dictionary, SecretStore, KVStore].map((Store) => lazy((name) => new Store(name))).concat([lazy(Acl.open), lazy(Backend.fromName)]);
    return [all[0].inline.get('__proto__'), Backend.exists('none'), ...all.map((stores) => stores.none)]`;
  expect(await run(server, body, TOML, FILES)).toEqual([
    'plain',
    false,
    ...['ConfigStore', 'Dictionary', 'SecretStore', 'KVStore', 'Acl'].map(
      (kind) => `No ${kind} named 'none' exists`,
    ),
    "Requested backend named 'none' does not exist",
  ]);
  expect(
    await diagnosticsOf(server, `import { KVStore } from 'fastly:kv-store'; new KVStore('a')`),
  ).toMatchObject([
    { message: expect.stringContaining('KVStore cannot be used in top-level code') },
  ]);
});

test("names and keys are held to Fastly's rules", async () => {
  const body = `const [config, kv] = [new ConfigStore('inline'), new KVStore('empty')];
    return Promise.all([() => new ConfigStore('1st'), () => config.get(''), () => config.get('k'.repeat(256)), () => new SecretStore('vault').get('a b'),
      ...['', '..', 'a?', '.well-known/acme-challenge/a', 'k'.repeat(1025)].map((key) => () => kv.get(key)),
      () => kv.put('k', '', { metadata: 'm'.repeat(1001) }), () => kv.put('k', '', { mode: 'merge' }), () => kv.put('k', '', { gen: '1' }),
    ].map(attempt))`;
  expect(await run(server, body, TOML, FILES)).toEqual(
    [
      'a letter',
      '1 to 255',
      '1 to 255',
      'dashes',
      '""',
      '".."',
      '"\\?"',
      'acme',
      '1025',
      '1001',
      'prepend',
      'gen must',
    ].map(typeError),
  );
});

test('KV stores are apart, and have modes, metadata and pages', async () => {
  const body = `const [kv, other] = [new KVStore('a'), new KVStore('a/b')];
    await other.put('k', 'other');
    await kv.put('b/k', new Blob(['mid']).stream(), { metadata: Uint8Array.of(255) });
    const first = await kv.get('b/k');
    await Promise.all([kv.put('b/k', '>', { mode: 'append' }), kv.put('b/k', '<', { mode: 'prepend' }), kv.put('c', 'C', { mode: 'add', ttl: 60 }), kv.put('d', ''), kv.put('e', '')]);
    await kv.delete('d');
    const [last, page] = [await kv.get('b/k'), await kv.list({ limit: 2 })];
    return [[...new Uint8Array(first.metadata())], await text(last.body), last.metadata(), await attempt(() => kv.put('c', 'again', { mode: 'add' })),
      page.list, await kv.list({ cursor: page.cursor }), (await kv.list({ prefix: 'b' })).list, await kv.get('d'), await (await other.get('k')).text()]`;
  expect(await run(server, body, '[local_server.kv_stores]\na = []\n"a/b" = []')).toEqual([
    [255],
    '<mid>',
    null,
    typeError('exists'),
    ['b/k', 'c'],
    { list: ['e'] },
    ['b/k'],
    null,
    'other',
  ]);
});

test('env, loggers, ACLs, geolocation and the client', async () => {
  const toml = `[local_server.acls]\nlist = { file = "acl.json" }
[local_server.geolocation]\nformat = "inline-toml"\naddresses."2001:db8::1" = { city = "Kew", latitude = 51.5 }`;
  const entries = Object.entries({
    '192.0.2.0/24': 'BLOCK',
    '192.0.2.128/25': 'allow',
    '::/0': 'BLOCK',
  }).map(([prefix, action]) => ({ op: 'create', prefix, action }));
  const body = `new Logger('audit').log('100%s');
    const [acl, place] = [Acl.open('list'), getGeolocationForIpAddress('2001:DB8:0::01')];
    return [env('FASTLY_POP'), env('FASTLY_HOSTNAME'), env('KV') ?? null, env('FASTLY_TRACE_ID') === event.client.requestId && event.client.requestId,
      await Promise.all(['192.0.2.127', '192.0.2.128', '192.0.3.1', '::1', '1.2'].map((address) => attempt(() => acl.lookup(address)))),
      place.city, place.region, getGeolocationForIpAddress('192.0.2.1'), event.client.address, event.client.geo.country_code, vCpuTime() >= 0]`;
  const app = await server.deploy(
    fastlyApp(body, toml, { 'acl.json': JSON.stringify({ entries }) }),
    { FASTLY_POP: 'AMS' },
  );
  const { json, headers } = await app.get();
  expect(json).toEqual([
    'AMS',
    'localhost',
    null,
    headers['x-cloche-request-id'],
    [
      { action: 'BLOCK', prefix: '192.0.2.0/24' },
      { action: 'ALLOW', prefix: '192.0.2.128/25' },
      null,
      { action: 'BLOCK', prefix: '::/0' },
      typeError('not an IPv4'),
    ],
    'Kew',
    null,
    null,
    '127.0.0.1',
    'US',
    true,
  ]);
  expect(await app.lines()).toEqual(['audit :: 100%s']);
});

test('the rate limiter counts across requests, and keeps an offender in its box', async () => {
  const body = `const [counter, box] = [new RateCounter('c'), new PenaltyBox('p')];
    const limiter = new EdgeRateLimiter(counter, box);
    if (url.search) return [counter.lookupCount('a', 60), counter.lookupRate('a', 60), new RateCounter('other').lookupCount('a', 60), box.has('a'), box.has('b'),
      limiter.checkRate('a', 0, 1, 1000, 1), ...await Promise.all([() => counter.lookupRate('a', 5), () => box.add('a', 61), () => counter.increment('a', -1)].map(attempt))];
    return limiter.checkRate('a', 30, 60, 1, 1)`;
  const app = await server.deploy(fastlyApp(body));
  expect(await Array.fromAsync({ length: 4 }, async () => (await app.get()).json)).toEqual([
    false,
    false,
    true,
    true,
  ]);
  expect((await app.get('/?look')).json).toEqual([
    120,
    2,
    0,
    true,
    false,
    true,
    ...['1, 10, 60', '1 to 60', 'not negative'].map(typeError),
  ]);
});
