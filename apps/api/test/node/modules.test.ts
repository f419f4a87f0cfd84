import { NODE_MODULES } from '@cloche/builder';
import { expect, test } from 'vitest';
import { handler } from '../support/client.ts';
import { pooledServer } from '../support/server.ts';

const server = pooledServer();

test("node:fs reads the project's files, but not its secrets", async () => {
  const app = await server.deploy({
    '.env': 'A=1',
    'data/b/é.txt': 'one\r\ntwo',
    'data/a.txt': 'x'.repeat(200_000),
    'src/index.ts': handler(
      `const code = (promise) => promise.catch((error) => error.code);
      const lines = [];
      for await (const line of createInterface({ input: fs.createReadStream('data/b/é.txt') })) lines.push(line);
      return Response.json([
        early,
        lines,
        fs.readdirSync('/data', { recursive: true }),
        (await promises.stat('data/a.txt')).size,
        Buffer.concat(await fs.createReadStream('data/a.txt', { start: 10, end: 150_009 }).toArray()).length,
        fs.existsSync('.env'),
        await Promise.all(['no', 'data', 'data/a.txt/b', '../../etc/passwd'].map((path) => code(promises.readFile(path)))),
        await promises.writeFile('new', '').catch((error) => error.message),
      ]);`,
      `import fs from 'node:fs'; import promises from 'fs/promises'; import { createInterface } from 'readline';
      const early = fs.readFileSync(new URL('../data/b/é.txt', import.meta.url), 'utf8');`,
    ),
  });
  expect((await app.get()).json).toEqual([
    'one\r\ntwo',
    ['one', 'two'],
    ['a.txt', 'b', 'b/é.txt'],
    200_000,
    150_000,
    false,
    ['ENOENT', 'EISDIR', 'ENOTDIR', 'ENOENT'],
    expect.stringMatching(/^EROFS.*env\.KV/),
  ]);
  expect(app.warnings).toMatchObject([{ message: expect.stringContaining('EROFS') }]);
});

test('every module imports, and what cannot work says so at deploy and when called', async () => {
  const imports = NODE_MODULES.map(
    (name) =>
      `import ${name.replace('/', '_')}$ from 'node:${name}'; void ${name.replace('/', '_')}$;`,
  );
  const app = await server.deploy(
    handler(
      `const seen = [];
      const traced = diagnostics_channel$.tracingChannel('a');
      traced.subscribe({ end: ({ result }) => seen.push(result) });
      traced.traceSync(() => 7);
      try { child_process$.execSync('true'); } catch (error) { seen.push(error.message); }
      return Response.json([...seen, ['::1', '1.2.3.4', '1.2.3.256'].map(net$.isIP), os$.EOL,
        punycode$.toASCII('é.example'), vm$.runInNewContext('var b = f(); function f() { return a * 7; } this.b', { a: 6 }), tty$.isatty(1)]);`,
      imports.join(' '),
    ),
  );
  expect((await app.get()).json).toEqual([
    7,
    'child_process.execSync is not available in Cloche: a program cannot start processes.',
    [6, 4, 0],
    '\n',
    'xn--9ca.example',
    42,
    false,
  ]);
  expect(app.warnings).toContainEqual(
    expect.objectContaining({
      line: 7,
      message: expect.stringContaining('cannot start processes'),
    }),
  );
});
