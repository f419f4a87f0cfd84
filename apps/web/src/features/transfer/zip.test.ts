import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ImportFilter } from './incoming.ts';
import { readZip, writeZip } from './zip.ts';

const read = (entries, filter = new ImportFilter()) =>
  readZip(
    'a.zip',
    zipSync(
      Object.fromEntries(
        Object.entries(entries).map(([path, content]) => [path, Buffer.from(content)]),
      ),
    ),
    filter,
  );

test.each([
  [
    'a top folder',
    { 'app/': '', 'app/src/index.ts': 'é', '__MACOSX/app/._src': 'x', 'app/.DS_Store': 'x' },
  ],
  ['two top folders', { 'a/b/src/index.ts': 'é' }],
  ['no top folder', { 'src/index.ts': 'é' }],
  ['backslashes', { 'app\\src\\index.ts': 'é' }],
  ['a leading dot', { './': '', './src/index.ts': 'é' }],
  ['a BOM', { 'src/index.ts': '\uFEFFé' }],
  ['UTF-16', { 'src/index.ts': Buffer.from('\uFEFFé', 'utf16le') }],
])('a zip with %s gives the same project', (_, entries) => {
  expect(read(entries)).toEqual({ files: { 'src/index.ts': 'é' }, folders: [] });
});

test('names in UTF-8 that are not marked so, and decomposed ones, are read', () => {
  expect(Object.keys(read({ [Buffer.from('e\u0301.ts').toString('latin1')]: '' }).files)).toEqual([
    'é.ts',
  ]);
});

test('secrets and installed packages are left out, and that is said', () => {
  const filter = new ImportFilter();
  expect(
    Object.keys(
      read(
        { 'a.ts': '', '.env.local': 'A=1', '.env.example': '', 'node_modules/a/b.js': '' },
        filter,
      ).files,
    ),
  ).toEqual(['a.ts', '.env.example']);
  expect(filter.note).toContain('.env.local, node_modules');
});

test.each([
  [{ '../a.ts': '' }, 'leaves the project'],
  [{ '/etc/a': '' }, 'is absolute'],
  [{ 'a.ts': '', './a.ts': '' }, 'twice'],
  [{ a: '', 'a/b': '' }, 'both a file and a folder'],
  [{ 'empty/': '' }, 'no files'],
  [{ big: Buffer.alloc(20 * 2 ** 20 + 1) }, 'pass 20.0 MiB'],
  [
    Object.fromEntries(Array.from({ length: 2001 }, (_, n) => [`f${n}`, ''])),
    'more than 2000 files',
  ],
])('a bad zip is refused with its cause (%#)', (entries, cause) => {
  expect(() => read(entries)).toThrow(cause);
});

test('what is not a zip is refused by name', () => {
  expect(() =>
    readZip('a.zip', Buffer.from('plain text, and long enough to be searched'), new ImportFilter()),
  ).toThrow('a.zip cannot be read');
});

test('an exported project comes back with the same bytes', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.uint8Array(), (text, bytes) => {
      const base64 = Buffer.from([0xff, ...bytes]).toString('base64');
      const contents = {
        files: {
          'src/ü.ts': `// ${text}`,
          'assets/a.txt': `\uFEFF${text}\r\n`,
          'assets/b': { base64 },
        },
        folders: ['empty'],
      };
      expect(readZip('a.zip', writeZip('app', contents), new ImportFilter())).toEqual(contents);
    }),
    { numRuns: 50 },
  );
});

test("a project's .dev.vars becomes its env, and never a file", () => {
  const filter = new ImportFilter();
  const entries = { 'w/a.ts': '', 'w/.dev.vars': 'A=1\r\n', 'w/b/.dev.vars': 'B=1' };
  expect(Object.keys(read(entries, filter).files)).toEqual(['a.ts']);
  expect(filter.env).toEqual({ A: '1' });
});

test("a project's .env becomes its env too, and wins", () => {
  const filter = new ImportFilter();
  const entries = { 'a.ts': '', '.env': '\uFEFFA=2\r\n', '.dev.vars': 'A=1\nB=1', 'b/.env': 'C=1' };
  expect(Object.keys(read(entries, filter).files)).toEqual(['a.ts']);
  expect(filter.env).toEqual({ A: '2', B: '1' });
  expect(filter.note).toContain('Left out: .env.');
});

test("of Vite's other env files, only the browser's variables are taken", () => {
  const filter = new ImportFilter();
  const entries = { 'index.html': '', '.env.production': 'VITE_A=2\nKEY=1', '.env': 'VITE_A=1' };
  expect(Object.keys(read(entries, filter).files)).toEqual(['index.html']);
  expect(filter.env).toEqual({ VITE_A: '2' });
  expect(filter.note).toContain('The VITE_ variables of .env.production are in the Env tab');
});
