import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Agent } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { handler } from './support/client.ts';
import { sharedServer } from './support/server.ts';

// With one worker and one request at a time, every request gets the instance of the one before.
const server = sharedServer(() => ({ WORKERS: 1 }));

/** The images that instances in this process are mapped over, by inode. Only the reset by dirty pages has any. */
function mappedImages() {
  const maps = readFileSync('/proc/self/maps', 'utf8');
  const found = maps.matchAll(/ rw-p \S+ \S+ (\d+) +\/memfd:cloche-image/g);
  return new Set(found.map(([, inode]) => inode));
}

describe('on a reused instance', () => {
  const probe = handler(
    `if (url.pathname === '/poison') {
      globalThis.left = env.NAME; Object.prototype.polluted = 1; Array.prototype.at = () => true; env.extra = 1; shared.push(1);
      Headers.prototype.get = () => 'forged';
      setInterval(() => console.log('ghost'), 1); addEventListener('ghost', () => console.log('ghost'));
      globalThis.unread = [request.body, await env.ASSETS.fetch('/a'), new Uint8Array(2e6).fill(0xab)];
      return new Response('done');
    }
    await sleep(10); dispatchEvent(new Event('ghost'));
    return Response.json([typeof left, {}.polluted, [1].at(1) ?? false, env.extra, shared, request.headers.get('a'), request.body, new Uint8Array(2e6).indexOf(0xab), env.NAME]);`,
    'const shared = [];',
  );

  test('nothing of a request is left for the next, of any deployment', async () => {
    const files = { 'index.ts': probe, 'assets/a': 'a' };
    const [one, two] = [
      await server.deploy(files, { NAME: 'one' }),
      await server.deploy(files, { NAME: 'two' }),
    ];
    for (const [app, name] of [
      [one, 'one'],
      [two, 'two'],
    ]) {
      expect((await one.get('/poison', { method: 'POST', body: 'private' })).text).toBe('done');
      expect((await app.get()).json).toEqual([
        'undefined',
        null,
        false,
        null,
        [],
        null,
        null,
        -1,
        name,
      ]);
      expect(
        (await app.events('log')).filter(({ requestId }, _, all) => requestId !== all[0].requestId),
      ).toEqual([]);
    }
    expect(await two.lines()).toEqual([]);
  });

  test('nor when the program is busy, and has instances of its own', async () => {
    const app = await server.deploy(
      handler(
        `return Response.json([shared.push(request.url), Math.random()])`,
        'const shared = [];',
      ),
    );
    const agent = new Agent({ keepAlive: true });
    onTestFinished(() => agent.destroy());
    const replies = [];
    async function burst() {
      const visitor = () =>
        Array.fromAsync({ length: 20 }, async () => (await app.get('/', { agent })).json);
      replies.push(...(await Promise.all(Array.from({ length: 16 }, visitor))).flat());
    }
    if ((await server.api('/api/about')).json.reset.path === 'dirty-pages') {
      const before = mappedImages();
      await expect.poll(() => burst().then(() => mappedImages().difference(before).size)).toBe(1);
    }
    await burst();
    await burst();
    expect(new Set(replies.map(([count]) => count))).toEqual(new Set([1]));
    expect(new Set(replies.map(([, random]) => random)).size).toBe(replies.length);
  });

  test('nor when its requests take much memory', async () => {
    const app = await server.deploy(
      handler(
        `const bytes = new Uint8Array(Number(url.searchParams.get('bytes'))); const found = bytes.indexOf(0xab);
        return Response.json([shared.push(bytes.fill(0xab)), found])`,
        'const shared = [];',
      ),
    );
    for (const bytes of [2e7, 2e7, 3e7, 100, 2e7])
      expect((await app.get(`/?bytes=${bytes}`)).json).toEqual([1, -1]);
  });

  test("a Hono app's handlers and middleware do not run before a request", async () => {
    const app = await server.deploy(`import { Hono } from 'hono';
      let runs = 0;
      export default new Hono().use((c, next) => (runs++, next())).get('/', (c) => c.json(++runs));`);
    expect([(await app.get()).json, (await app.get()).json]).toEqual([2, 2]);
  });

  test('random numbers differ', async () => {
    const draw =
      '[Math.random(), crypto.randomUUID(), crypto.getRandomValues(new Uint32Array(4)).join()]';
    const app = await server.deploy(
      handler(`return Response.json(${draw})`, `console.log(${draw});`),
    );
    const drawn = [];
    for (let round = 0; round < 10; round++) drawn.push(...(await app.get()).json);
    expect(new Set(drawn).size).toBe(30);
  });
});

test("a deployment has its own KV, logs and env, and none of the server's", async () => {
  const source = handler(
    `console.log(env.NAME); await env.KV.append('k', env.NAME); return Response.json([await env.KV.get('k'), process.env, Object.keys(env)])`,
  );
  const [one, two] = [
    await server.deploy(source, { NAME: 'one' }),
    await server.deploy(source, { NAME: 'two' }),
  ];
  await one.get();
  expect((await two.get()).json).toEqual(['two', { NAME: 'two' }, ['NAME', 'KV', 'DNS', 'ASSETS']]);
  expect([await one.lines(), await two.lines()]).toEqual([['one'], ['two']]);
});

test('secrets are masked in logs and fault pages, and no route returns them', async () => {
  const SECRET = 'p@ss "word"/8';
  const app = await server.deploy(
    handler(`console.log(env.SECRET, env.SHORT, process.env, JSON.stringify(env.SECRET), 'x'.repeat(16_290) + env.SECRET);
      await env.KV.get(env.SECRET); await fetch('http://127.0.0.1:9/?key=' + encodeURIComponent(env.SECRET)).catch(() => {});
      throw new Error(env.SECRET)`),
    { SECRET, SHORT: 'seven77' },
  );
  expect((await app.get(`/?${new URLSearchParams({ SECRET }).toString()}`)).text).toBe(
    'GUEST_EXCEPTION: Error: [secret]\n',
  );
  expect((await app.lines())[0]).toMatch(/^\[secret\] seven77 /);
  const failed = await server.post('throw new Error(process.env.SECRET)', { env: { SECRET } });
  for (const { text } of [await app.owner('/logs'), await app.owner(), failed])
    expect(text).not.toMatch(/p@ss|p%40ss/);
});

test.each([
  '/../index.ts',
  '/%2e%2e/index.ts',
  '/..%2findex.ts',
  '/..%5cindex.ts',
  '/index.ts',
  '/assets/../index.ts',
  '//index.ts',
  '/a.txt/../../index.ts',
  '/../assets-private/key',
])('the asset URL %s reaches no source', async (path) => {
  const app = await server.deploy({
    'index.ts': handler(
      `return Response.json((await env.ASSETS.fetch(${JSON.stringify(path)})).status)`,
    ),
    'assets/a.txt': 'a',
    'assets-private/key': 'key',
  });
  expect((await app.get('/', { path })).text).toBe('404');
});

describe("a build cannot read the server's disk", () => {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-private-'));
  const MARK = 'private_marker';
  writeFileSync(join(folder, 'secret.js'), `export default '${MARK}';`);
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { jsx: 'react', jsxFactory: MARK } }),
  );
  writeFileSync(
    join(folder, 'secret.map'),
    JSON.stringify({ version: 3, sources: [MARK], mappings: 'AAAA;AAAA;AAAA;AAAA' }),
  );
  afterAll(() => rmSync(folder, { recursive: true }));
  const up = '../'.repeat(12);

  test.each([
    `${folder}/secret.js`,
    `file://${folder}/secret.js`,
    `${up}${folder}/secret.js`,
    `./${basename(folder)}/secret.js`,
    `hono/${up}${folder}/secret.js`,
    `${up}${folder}/secret.js?raw`,
    'fastify',
    'node:wasi',
    'data:text/javascript,export default 1',
    'cloche:entry',
  ])('by importing %s', async (path) => {
    const reply = await server.post({
      'index.ts': `import secret from '${path}'; throw new Error(secret);`,
    });
    expect(reply.json.error.diagnostics).toMatchObject([{ file: 'index.ts', line: 1, column: 20 }]);
    expect(reply.text).not.toContain(MARK);
  });

  test.each([
    [
      'an import pattern',
      {
        'index.ts': `throw (await import('./${basename(folder)}/' + String('secret') + '.js')).default`,
      },
    ],
    [
      'a require pattern',
      { 'index.ts': `throw (require as any)(\`${up}${folder}/\${String('secret')}.js\`).default` },
    ],
    [
      'an escaped require',
      { 'index.js': `throw requir\\u0065('${up}${folder}/' + String('secret.js')).default` },
    ],
    [
      'a computed import',
      { 'index.ts': `throw (await import(String('${folder}/secret.js'))).default` },
    ],
    [
      'an import inside eval',
      { 'index.ts': `throw (await (0, eval)("import('${folder}/secret.js')")).default` },
    ],
    ['package.json', { 'package.json': JSON.stringify({ main: `${folder}/secret.js` }) }],
    [
      'paths',
      {
        'index.ts': `import s from 's'; throw s`,
        'tsconfig.json': JSON.stringify({
          compilerOptions: { baseUrl: '/', paths: { s: [`${folder}/secret.js`] } },
        }),
      },
    ],
    [
      'extends',
      {
        'index.tsx': 'throw String(<a />)',
        'tsconfig.json': JSON.stringify({ extends: `${folder}/tsconfig.json` }),
      },
    ],
    ['jsxImportSource', { 'index.tsx': `/** @jsxImportSource ${folder} */ throw <a />` }],
  ])('by %s', async (_, files) => {
    const reply = await server.post(files);
    expect(reply.status).toBe(422);
    expect(reply.text).not.toContain(MARK);
  });

  test('a computed import cannot even tell which folders exist', async () => {
    const probe = (path) =>
      server.evaluate(`return attempt(() => import('${up}' + '${path}/' + String('x') + '.js'))`);
    expect((await probe(folder)).replace(folder, '')).toBe(
      (await probe('/nowhere')).replace('/nowhere', ''),
    );
  });

  const inline = Buffer.from(
    JSON.stringify({ version: 3, sources: [MARK], mappings: 'AAAA;AAAA' }),
  ).toString('base64');
  test.each([
    `${folder}/secret.map`,
    `file://${folder}/secret.map`,
    `data:application/json;base64,${inline}`,
  ])('by the source map %s', async (url) => {
    const app = await server.deploy({
      'index.js': `export default () => new Response(new Error().stack);\n//# sourceMappingURL=${url}`,
    });
    expect((await app.get()).text).toMatch(/\(index\.js:1:35\)$/);
    expect(app.warnings).toEqual([]);
  });
});
