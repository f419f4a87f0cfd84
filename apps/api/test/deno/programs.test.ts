import { expect, test } from 'vitest';
import { pooledServer } from '../support/server.ts';

const server = pooledServer();
const serving = (text) => `Deno.serve(() => new Response(${text}));`;
const textOf = async (files, env?) => (await (await server.deploy(files, env)).get()).text;
const warningsOf = async (files) =>
  (await server.deploy(files)).warnings.map(
    ({ file, line, message }) => `${file}:${line} ${message}`,
  );

test.for([
  [
    'a task',
    {
      'deno.jsonc': '// Tasks\n{ "tasks": { "dev": "deno run -A --watch=a.ts ./web/go.ts", } }',
      'main.ts': serving('"no"'),
      'web/go.ts': serving('"ok"'),
    },
  ],
  [
    'deploy.entrypoint',
    {
      'deno.json': '{ "deploy": { "entrypoint": "b.ts" } }',
      'a.ts': serving('"no"'),
      'b.ts': serving('"ok"'),
    },
  ],
  [
    'the file that serves',
    {
      'index.ts': 'export const a = 1;',
      'main.ts': 'export const b = 1;',
      'x/y.ts': serving('"ok"'),
    },
  ],
  ['a val', { 'lib.ts': '', 'api.http.tsx': 'export const anyName = () => new Response("ok");' }],
  [
    'a lone function',
    'export const limit = 1; export function handle() { return new Response("ok"); }',
  ],
  ['options with a handler', 'Deno.serve({ port: 80, handler: () => new Response("ok") });'],
  [
    'an awaited server',
    `const server = ${serving('text')} await new Promise((go) => setTimeout(go, 20)); const text = 'ok'; await server.finished;`,
  ],
  [
    'onError',
    'Deno.serve({ onError: (error) => new Response(error.message) }, () => { throw new Error("ok"); });',
  ],
  [
    "std's serve",
    `import { serve } from 'https://deno.land/std@0.177.0/http/server.ts'; await serve(() => new Response('ok'));`,
  ],
  [
    'deno serve',
    {
      'mod.ts':
        'export default { fetch: (_, { remoteAddr }) => new Response(remoteAddr.hostname === "127.0.0.1" && "ok") };',
    },
  ],
  ['a JSX pragma', { 'main.tsx': `/** @jsx h */\nconst h = (tag) => tag; ${serving('<ok />')}` }],
])('a program is found and served by %s', async ([, files]) => {
  expect(await textOf(files)).toBe('ok');
});

test('a program that only tests for Deno does not get it, whatever lies beside it', async () => {
  const files = {
    'src/index.ts': `import { Hono } from 'hono'; // Deno.serve(app.fetch)
      if (typeof Deno !== 'undefined') Deno.serve(() => new Response('Deno'));
      export default new Hono().get('/', (c) => c.text([typeof Deno, navigator.userAgent, import.meta.url].join()));`,
    'main.ts': serving('"no"'),
    'deno.json': '{ "imports": { "hono": "https://example.com/hono.ts" } }',
    'tools/deno.json': '{ broken',
  };
  expect(await textOf(files)).toBe('undefined,Cloche,file:///bundle.js');
});

test("a program reads its env and its project's files, and cannot write them", async () => {
  const files = {
    'main.ts': `import { meta, beside } from './lib/é.ts';
      const attempt = (work) => work().catch((error) => error.constructor.name);
      Deno.serve(async (_, info) => {
        using file = await Deno.open('data/a.txt');
        await file.seek(-3, Deno.SeekMode.End);
        void info.completed.then(() => console.log('completed'));
        return Response.json([Deno.env.get('NAME'), Deno.env.has('toString'), import.meta.main, meta, beside, 'import.meta.url',
          await new Response(file.readable).text(), (await Deno.stat('/data/a.txt')).size,
          await Array.fromAsync(Deno.readDir('data'), ({ name, isFile }) => [name, isFile]),
          await (await fetch(import.meta.resolve('./data/more/b.txt'))).text(),
          await Promise.all([() => Deno.readFile('../../etc/passwd'), () => Deno.readFile('.env'), () => Deno.readFile('data'), () => Deno.open('x', { write: true })].map(attempt))]);
      });`,
    'lib/é.ts': `export const meta = [import.meta.main, import.meta.dirname];
      export const beside = await Deno.readTextFile(new URL('../data/a.txt', import.meta.url));`,
    'data/a.txt': 'one two',
    'data/more/b.txt': 'b',
    '.env': 'SECRET=1',
  };
  const app = await server.deploy(files, { NAME: 'Ada' });
  expect((await app.get()).json).toEqual([
    'Ada',
    false,
    true,
    [false, '/lib'],
    'one two',
    'import.meta.url',
    'two',
    7,
    [
      ['a.txt', true],
      ['more', false],
    ],
    'b',
    ['NotFound', 'NotFound', 'IsADirectory', 'NotSupported'],
  ]);
  await expect.poll(app.lines).toEqual(['completed']);
});

test("Deno.cron takes a schedule's parts as an object", async () => {
  const app = await server.deploy(`Deno.cron('daily', { hour: 3 }, () => {});
    Deno.cron('often', { minute: { every: 20 }, dayOfWeek: { exact: [2, 4] } }, () => {});
    Deno.cron('monthly', { month: { start: 2, end: 6, every: 2 } }, () => {});`);
  const { schedules } = (await app.owner('/schedules')).json;
  await app.owner('', { method: 'DELETE' });
  expect(schedules.map(({ cron }) => cron)).toEqual([
    '0 3 * * *',
    '*/20 * * * 2,4',
    '0 0 1 2-6/2 *',
  ]);
});

test('what has no effect or cannot run is reported at its line', async () => {
  const files = {
    'deno.json':
      '{ "lint": {},\n"permissions": {},\n"importMap": "gone.json",\n"compilerOptions": { "jsx": "fast" } }',
    'main.ts': 'Deno.serve((request) =>\nDeno.upgradeWebTransport(request).response);',
    'daily.cron.ts': 'export default () => {};',
  };
  expect(await warningsOf(files)).toEqual(
    [
      /^deno.json:2 "permissions" has no effect/,
      /^deno.json:3 "importMap"/,
      /^deno.json:4 "jsx" is not valid/,
      /^main.ts:2 Deno.upgradeWebTransport is not available/,
      /^daily.cron.ts:1 .* Deno.cron/,
    ].map((text) => expect.stringMatching(text)),
  );
  const broken = await server.post({ ...files, 'deno.json': '{\n"imports" {} }' });
  expect(broken.json.error.diagnostics).toMatchObject([{ file: 'deno.json', line: 2 }]);
});

test("a val has Val Town's blobs, and serves its files as JavaScript", async () => {
  const app = await server.deploy({
    'backend/index.ts': `import { blob } from 'https://esm.town/v/std/blob?v=12';
      import { readFile, serveFile } from 'https://esm.town/v/std/utils@85-main/index.ts';
      export default async function (request: Request) {
        const { pathname } = new URL(request.url);
        if (pathname !== '/') return serveFile(pathname, import.meta.url);
        await blob.setJSON('a', { n: 1 });
        await blob.move('a', 'b');
        return Response.json([await blob.getJSON('b'), typeof await blob.getJSON('a'), await blob.get('a').catch(({ name }) => name),
          (await blob.list()).map(({ key, size }) => [key, size]), await readFile('/frontend/app.ts')]);
      }`,
    'frontend/app.ts': 'let a: number;',
  });
  expect((await app.get()).json).toEqual([
    { n: 1 },
    'undefined',
    'ValTownBlobNotFoundError',
    [['b', 7]],
    'let a: number;',
  ]);
  expect(await app.get('/frontend/app.ts')).toMatchObject({
    text: 'let a;\n',
    headers: { 'content-type': 'text/javascript', 'access-control-allow-origin': '*' },
  });
});
