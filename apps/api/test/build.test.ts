import { describe, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();
const hello = handler(`return new Response('hello')`);

async function diagnostics(files) {
  const reply = await server.post(files);
  expect([reply.status, reply.json.error?.code]).toEqual([422, 'BUILD_FAILED']);
  return reply.json.error.diagnostics;
}

describe('a project', () => {
  test('may have several files, TSX, JavaScript, JSON, text and top-level await', async () => {
    const app = await server.deploy({
      'src/index.tsx': `import { Hono } from 'hono';
        import data from '../data.json';
        import note from './note.txt';
        import source from './lib/double.js?raw';
        import { double } from './lib/double.js';
        import { Colour } from './lib';
        const ready = await new Promise((resolve) => setTimeout(resolve, 5, 'ready'));
        const { late } = await import('./late.js');
        export default new Hono().get('/', (c) =>
          c.html(<p class={Colour.Red}>{[double(data.n), note, ready, late, source.length].join()}</p>));`,
      'src/lib/double.js': 'export const double = (n) => n * 2;',
      'src/lib/index.ts': `export enum Colour { Red = 'red' }`,
      'src/late.ts': `export const late: string = 'late';`,
      'src/note.txt': 'a <note>',
      'data.json': '{ "n": 21 }',
    });
    expect((await app.get()).text).toBe('<p class="red">42,a &lt;note&gt;,ready,late,35</p>');
  });

  test.each(['src/index.ts', 'src/index.jsx', 'index.js', 'index.mjs', '.\\src\\index.ts'])(
    'may start at %s',
    async (path) => {
      expect((await (await server.deploy({ [path]: hello })).get()).text).toBe('hello');
    },
  );

  test('may name its entry and its aliases', async () => {
    const app = await server.deploy({
      'package.json': '{ "main": "./server/app.js" }',
      'tsconfig.json': '{ "extends": "./base" } // a comment',
      'base.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] }, }, }',
      'server/app.ts': `export { default } from '@/hello';`,
      'lib/hello.ts': hello,
      'src/index.ts': 'not even valid',
    });
    expect((await app.get()).text).toBe('hello');
  });

  test('may listen for the fetch event', async () => {
    const app = await server.deploy(
      `import { env } from 'cloche';
       addEventListener('fetch', (event) => {
         event.waitUntil(env.KV.put('later', 'yes'));
         event.respondWith(new Response(env.WHO + process.env.WHO + event.request.method));
       });`,
      { WHO: 'me ' },
    );
    expect((await app.get()).text).toBe('me me GET');
    await expect.poll(async () => (await app.owner('/kv/later')).text).toBe('yes');
  });

  test('deploys in spite of type errors, and reports warnings', async () => {
    const app = await server.deploy(
      `const n: number = 'text';\nconst o = { a: 1, a: n };\n${hello}`,
    );
    expect(app.warnings).toEqual([
      {
        file: 'src/index.ts',
        line: 2,
        column: 19,
        message: expect.stringContaining('Duplicate key'),
      },
    ]);
  });
});

describe('a failure points at', () => {
  test('a syntax error, with columns in characters', async () => {
    const found = await diagnostics({
      'src/index.ts': `import './ü.ts';`,
      'src/ü.ts': `\nconst s = 'äö€'; const = 1;`,
    });
    expect(found).toEqual([
      { file: 'src/ü.ts', line: 2, column: 24, message: 'Expected identifier but found "="' },
    ]);
  });

  test('every missing import', async () => {
    expect(await diagnostics(`import './gone';\nimport 'hono/gone';`)).toMatchObject([
      { file: 'src/index.ts', line: 1, column: 8, message: expect.stringContaining('./gone') },
      { file: 'src/index.ts', line: 2, column: 8, message: expect.stringContaining('hono') },
    ]);
  });

  test('a missing export', async () => {
    expect(
      await diagnostics({
        'index.ts': `import { b } from './a'; b();`,
        'a.ts': 'export const a = 1;',
      }),
    ).toEqual([
      {
        file: 'index.ts',
        line: 1,
        column: 10,
        message: 'No matching export in "a.ts" for import "b"',
      },
    ]);
  });

  test('top-level code that throws', async () => {
    const found = await diagnostics({
      'index.ts': `import { check } from './check';\ncheck();`,
      'check.ts': `type T = 1;\nexport function check(): T {\n  throw new RangeError('too big');\n}`,
    });
    expect(found).toEqual([
      { file: 'check.ts', line: 3, column: 9, message: 'RangeError: too big' },
    ]);
  });

  test('a regular expression that the engine rejects', async () => {
    expect(await diagnostics(`${hello}\nconsole.log(/a{2,1}/);`)).toMatchObject([
      { line: 5, message: expect.stringContaining('SyntaxError') },
    ]);
  });

  test.each([`fetch('http://127.0.0.1:9/')`, `env.KV.get('a')`, `env.DNS.resolve('a.test')`])(
    '%s at top level',
    async (call) => {
      const found = await diagnostics(`import { env } from 'cloche';\nawait ${call};\n${hello}`);
      expect(found).toMatchObject([
        { line: 2, message: expect.stringContaining('Move the call into the fetch handler') },
      ]);
    },
  );

  test.each([
    [{ 'index.ts': 'export const a = 1;' }, 'index.ts', 1, 'no handler'],
    [{ 'index.ts': 'await new Promise(() => {});' }, 'index.ts', 1, 'never finishes'],
    [{ 'app.ts': hello }, 'app.ts', 2, 'no entry'],
    [{ 'package.json': '{\n"main": "gone.js" }' }, 'package.json', 2, 'gone.js'],
    [{ 'index.ts': hello, 'tsconfig.json': '{\n\n"a" 1 }' }, 'tsconfig.json', 3, 'colon expected'],
    [{ 'index.ts': `import d from './d.json'; d;`, 'd.json': '{\n,}' }, 'd.json', 2, 'Expected'],
  ])('the cause in %j', async (files, file, line, message) => {
    expect(await diagnostics(files)).toMatchObject([
      { file, line, message: expect.stringContaining(message) },
    ]);
  });
});

describe('as NDJSON, a deploy gives', () => {
  const lines = async (files) => {
    const { text } = await server.post(files, {}, { headers: { accept: 'application/x-ndjson' } });
    return text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
  };

  test('its stages and then its result', async () => {
    const all = await lines(hello);
    expect(all.map((line) => line.stage)).toEqual([
      'queued',
      'building',
      'starting',
      'publishing',
      undefined,
    ]);
    expect((await server.attach(all.at(-1)).get()).text).toBe('hello');
  });

  test('its error as the last line', async () => {
    expect((await lines('const = 1')).at(-1).error).toMatchObject({
      code: 'BUILD_FAILED',
      diagnostics: [{ line: 1 }],
    });
  });
});

test.each([
  ['{ "files": ', 'not valid JSON'],
  ['[]', 'must be object'],
  ['{ "files": {} }', 'no files'],
  ['{ "files": { "a.ts": 1 } }', 'a.ts'],
  ['{ "files": { "/a.ts": "" } }', 'is absolute'],
  ['{ "files": { "a/../../b.ts": "" } }', 'leaves the project'],
  ['{ "files": { "a/b.ts": "", "a\\\\b.ts": "" } }', 'occurs twice'],
  ['{ "files": { "a.ts": "1", "a.ts": "2" } }', '"a.ts" occurs twice'],
  ['{ "files": { "a.bin": { "base64": "no!" } } }', 'not valid base64'],
  ['{ "files": { "a.ts": "" }, "language": "cobol" }', 'language'],
  ['{ "files": { "a.ts": "" }, "env": { "A": 1 } }', 'env'],
  ['{ "files": { "a.ts": "" }, "env": { "KV": "" } }', 'KV'],
])('the body %s is refused', async (body, message) => {
  const { status, json } = await server.api('/api/deployments', { method: 'POST', body });
  expect([status, json]).toEqual([
    400,
    { error: { code: 'INVALID_REQUEST', message: expect.stringContaining(message) } },
  ]);
});
