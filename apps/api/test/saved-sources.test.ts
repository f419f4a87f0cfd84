import { expect, test } from 'vitest';
import { pooledServer } from './support/server.ts';

const server = pooledServer();

const CLEAN = {
  'package.json': '{\n  "main": "src/größe.ts"\n}\n',
  'tsconfig.json':
    '{\n  // Aliases\n  "compilerOptions": { "paths": { "@/*": ["src/*"] } /* so far */, },\n}\n',
  'src/größe.ts': `import data from './data.json';\nimport note from '@/notiz é.txt';\nconst poem = \`two\nlines\`;\n\nexport default () => Response.json(['ü😀', poem, data, note, new Error().stack]);\n`,
  'src/data.json': '{\n  "a": "é"\n}\n',
  'src/notiz é.txt': 'one\ntwo\n',
  'assets/page.txt': 'as\nsaved é\n',
};

const utf16 = (text) => Buffer.from(text, 'utf16le');
const WAYS = {
  clean: [(text) => Buffer.from(text)],
  'with a BOM': [(text) => Buffer.from(`\uFEFF${text}`)],
  'with CRLF and backslashes': [
    (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    (path) => `.\\${path.replaceAll('/', '\\')}`,
  ],
  'with CR': [(text) => Buffer.from(text.replaceAll('\n', '\r'))],
  'as UTF-16LE': [(text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  'as UTF-16BE': [(text) => utf16(`\uFEFF${text}`).swap16()],
  'as UTF-16 with no BOM': [utf16],
  'with decomposed names': [(text) => Buffer.from(text), (path) => path.normalize('NFD')],
};

const LINE_ENDS = { 'with CRLF and backslashes': '\r\n', 'with CR': '\r', 'as UTF-16LE': '\r\n' };

function save(files, [encode, rename = String]) {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      rename(path),
      { base64: encode(text).toString('base64') },
    ]),
  );
}

test.each(Object.entries(WAYS))(
  'a project saved %s works, fails and serves like a clean one',
  async (name, way) => {
    // An imported text keeps the line ends that it was saved with.
    const lineEnd = LINE_ENDS[name] ?? '\n';
    const app = await server.deploy(save(CLEAN, way));
    expect((await app.get()).json).toEqual([
      'ü😀',
      'two\nlines',
      { a: 'é' },
      `one${lineEnd}two${lineEnd}`,
      expect.stringMatching(/\(src\/größe.ts:6:62\)$/),
    ]);
    expect((await app.get('/page.txt')).bytes).toEqual(way[0](CLEAN['assets/page.txt']));
    const broken = await server.post(
      save({ ...CLEAN, 'src/größe.ts': `// é\n\n'é😀'; const = 1;` }, way),
    );
    expect(broken.json.error.diagnostics).toMatchObject([
      { file: 'src/größe.ts', line: 3, column: 14 },
    ]);
  },
);

test('a legacy code page is refused at its first odd character', async () => {
  const reply = await server.post({
    'index.ts': { base64: Buffer.from(`\nconst a = 'caf\xe9';`, 'latin1').toString('base64') },
  });
  expect(reply.json.error.diagnostics).toEqual([
    {
      file: 'index.ts',
      line: 2,
      column: 15,
      message: expect.stringContaining('Save the file as UTF-8'),
    },
  ]);
});
