import { expect, test } from 'vitest';
import { pooledServer } from '../support/server.ts';
import { GENERATION_RACE, fastlyApp, run } from './programs.ts';

const server = pooledServer();
const failing = (...parts: string[]) => parts.map((part) => expect.stringContaining(part));
const placed = ({ warnings }) =>
  warnings.map(({ file, line, message }) => `${file}:${line} ${message}`);

test('includeBytes reads any file of the project from its top, and nothing else', async () => {
  const app = await server.deploy({
    'fastly.toml': '',
    'src/pages/a.txt': 'A',
    'logo.bin': { base64: '/wCA' },
    'src/index.js': `import { includeBytes as include } from 'fastly:experimental';
      const attempt = (read, path) => { try { return [...read(path)]; } catch (error) { return error.message; } };
      const found = [...['a'].map((name) => './src/pages/' + name + '.txt'), 'src\\\\..\\\\logo.bin', 'pages/a.txt', 'src', '../logo.bin', '/logo.bin',
        'node_modules/x/y.css'].map((path) => attempt(include, path));
      found.push(attempt(fastly.includeBytes, 'logo.bin'));
      export default () => Response.json([...found, attempt(include, 'logo.bin')]);`,
  });
  expect((await app.get()).json).toEqual([
    [65],
    [255, 0, 128],
    ...failing('no file "pages/a.txt"', 'no file "src"', 'outside', 'outside', "from 'x/y.css'"),
    [255, 0, 128],
    ...failing('top-level'),
  ]);
});

test('the classes are globals, and check their arguments', async () => {
  const body = `const kv = new globalThis.KVStore('box');
    await kv.put('k', 'v', { metadata: Uint8Array.of(9, 5) });
    const entry = await kv.get('k');
    return [entry instanceof KVStoreEntry, entry.metadata()[1], Backend.name, String(new FastlyBody()), ...await Promise.all([
      () => kv.put('k'), () => kv.get(Symbol()), () => kv.list({ limit: 1.5 }), () => KVStore.prototype.get.call({}, 'k'), () => new KVStoreEntry(),
      () => new SimpleCache(), () => env(), () => CoreCache.insert('k', { maxAge: 2e13 }), () => new Backend({ target: '-a.test' }),
      () => new Backend({ target: 'a.test', clientCertificate: { certificate: 'x', key: {} } }),
    ].map(attempt))]`;
  expect(await run(server, body, 'local_server.kv_stores.box = []')).toEqual([
    true,
    5,
    'Backend',
    '[object FastlyBody]',
    ...failing(
      'needs 2',
      'symbol',
      'whole number',
      'something else',
      'cannot construct',
      'cannot construct',
      'needs an argument',
      'at most',
      'host name',
      'SecretStoreEntry',
    ),
  ]);
});

test('a put with gen needs the generation that the entry has, if there is one', async () => {
  const body = `const kv = new KVStore('box');
    const gen = async () => (await kv.get('k')).generation();
    await kv.put('k', 'a', { gen: 7 });
    const first = await gen();
    await kv.put('k', 'a', { gen: first, metadata: 'm' });
    const late = await attempt(() => kv.put('k', 'lost', { gen: first }));
    await kv.put('k', 'b', { gen: await gen(), mode: 'append', metadata: 'n' });
    const entry = await kv.get('k');
    return [late, await entry.text(), entry.metadataText()]`;
  expect(await run(server, body, 'local_server.kv_stores.box = []')).toEqual([
    ...failing('Precondition failed'),
    'ab',
    'n',
  ]);
});

test('requests that race with generations lose no write', async () => {
  const app = await server.deploy(GENERATION_RACE);
  await Promise.all(Array.from({ length: 8 }, () => app.get()));
  expect((await app.get('/count')).json).toBe(8);
});

test('a FastlyBody is read, and joined to a cached one', async () => {
  const body = `const [own, item] = [new FastlyBody(), CoreCache.insert('k', { maxAge: 9000 })];
    own.append('cde'); own.prepend('ab');
    const start = new TextDecoder().decode(own.read(3));
    item.append('>'); item.concat(own); item.close();
    return [start, await text(CoreCache.lookup('k').body()), await attempt(() => own.read(1)), new FastlyBody().read(5).byteLength]`;
  expect(await run(server, body)).toEqual(['abc', '>de', 'TypeError: The body is closed', 0]);
});

test('MD5 is a digest for Fastly apps alone', async () => {
  const body = `const hex = async (name) => Buffer.from(await crypto.subtle.digest(name, Uint8Array.of(97))).toString('hex').slice(0, 8);
    return Promise.all(['md5', { name: 'MD5' }, 'SHA-1'].map(hex))`;
  expect(await run(server, body)).toEqual(['0cc175b9', '0cc175b9', '86f7e437']);
  expect(
    await server.evaluate(
      `return crypto.subtle.digest('MD5', new Uint8Array()).catch((error) => error.name)`,
    ),
  ).toBe('NotSupportedError');
});

test("what needs Fastly's network answers as in Viceroy, and the deploy says so", async () => {
  const toml = `[local_server]
shielding_sites = { here = "Local", there = { encrypted = "https://shield.test", unencrypted = "http://shield.test:81" } }
device_detection = { format = "inline-toml", user_agents."Phone/1".device = { brand = "Acme", is_mobile = true } }`;
  const body = `const { createFanoutHandoff, inspect, imageOptimizer: { optionsToQueryString, Region } } = fastly;
    const image = { region: Region.EuWest, width: '50%', crop: { size: { ratio: { width: 16, height: 9 } }, mode: 'smart' } };
    return [Device.lookup('Phone/1'), Device.lookup('Other'), new Shield('here').runningOn(), new Shield('there').unencryptedBackend().port,
      inspect(event.request, { corp: 'c', workspace: 'w' }).verdict, createFanoutHandoff(event.request, 'b').status, event.request.botDetected,
      optionsToQueryString(image), ...await Promise.all([() => new Shield('nowhere'), () => optionsToQueryString({ ...image, quality: 101 }),
        () => fetch('/a.png', { imageOptimizerOptions: image })].map(attempt))]`;
  const files = fastlyApp(body, toml, { 'src/push.js': `\nimport 'fastly:fanout';` });
  const app = await server.deploy({
    ...files,
    'src/index.js': `import './push.js';${files['src/index.js']}`,
  });
  expect(placed(app)).toEqual(failing("src/push.js:2 Fanout needs Fastly's own network"));
  expect((await app.get()).json).toEqual([
    expect.objectContaining({ brand: 'Acme', isMobile: true, model: null }),
    null,
    true,
    81,
    'allow',
    500,
    false,
    'region=eu_west&crop=16.000000%3A9.000000%2Csmart&width=50.000000p',
    ...failing("No Shield named 'nowhere'", 'quality must be', 'no image optimizer'),
  ]);
});

test('[scripts] gives the entry and variables, and what is not run is reported', async () => {
  const app = await server.deploy({
    'fastly.toml': `servce_id = "x"\n[scripts]\nbuild = "npm run build && js-compute --env 'A=1\\\\,2',B,C edge/app.js"\npost_build = "wasm-opt"\nenv_vars = ["B=two"]`,
    'package.json': JSON.stringify({
      scripts: { prebuild: 'tsc && npx webpack', build: 'node make.js; npm run build' },
    }),
    'edge/app.js': `import { env } from 'fastly:env'; export default () => Response.json(['A', 'B'].map((name) => env(name)))`,
  });
  expect((await app.get()).json).toEqual(['1,2', 'two']);
  expect(placed(app).sort()).toEqual(
    failing(
      'fastly.toml:1 "servce_id" has no effect',
      'fastly.toml:3 --env names C',
      'fastly.toml:4 Cloche does not run "post_build"',
      'package.json:1 Cloche does not run "node make.js". If',
      'package.json:1 Cloche does not run "npx webpack". It bundles edge/app.js',
    ),
  );
});

test('[setup] makes what [local_server] does not have', async () => {
  const toml = `local_server.backends.both.url = "https://local.test"
[setup]
backends = { both.address = "setup.test", plain = { address = "a.test", port = 8080 }, tls.address = "b.test" }
backends_ = {}
config_stores.flags.items = { on.value = "yes", asked.description = "?" }
kv_stores.box.items.k.value = "kept"
kv_stores.broken.items.k.file = "absent.txt"
secret_stores = 5`;
  const body = `return [...['both', 'plain', 'tls'].map((name) => Backend.fromName(name)).map(({ target, port, isSSL }) => [target, port, isSSL].join()),
    new ConfigStore('flags').get('on'), await (await new KVStore('box').get('k')).text()]`;
  const app = await server.deploy(fastlyApp(body, toml));
  expect((await app.get()).json).toEqual([
    'local.test,443,true',
    'a.test,8080,false',
    'b.test,443,true',
    'yes',
    'kept',
  ]);
  expect(placed(app)).toEqual(
    failing(
      ':4 [setup.backends_] has no effect',
      ':5 "asked" has no value',
      ':7 The project has no file',
      ':8 "secret_stores" must be a table',
    ),
  );
});

test("an import of what the project's own build makes says so", async () => {
  const files = { 'fastly.toml': '', 'src/index.js': `import '../build/server.js';` };
  await expect(server.deploy(files)).rejects.toThrow("build/ is made by the project's own build");
});

test('a site whose publisher has not run yet is told to run it', async () => {
  const toml = 'local_server.kv_stores.site = { file = "kvstore.json", format = "json" }';
  const app = await server.deploy(
    fastlyApp('', toml, { 'static-publish.rc.js': '', 'kvstore.json': '{}' }),
  );
  expect(placed(app)).toEqual(failing('publish-content --local'));
});
