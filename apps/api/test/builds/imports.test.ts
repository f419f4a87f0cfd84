import { expect, test } from 'vitest';
import { startBuilder } from './builder.ts';

const { build, errors, publish, run } = await startBuilder();
const word = (text) => `export default '${text}';`;
const MODULE = { 'package.json': { type: 'module' } };

test('a default import of CommonJS is module.exports, unless only its default can be called', async () => {
  const compiled = (value) =>
    `Object.defineProperty(exports, '__esModule', { value: true }); exports.size = () => 2; exports.default = ${value};`;
  expect(
    await run({
      ...MODULE,
      'index.ts': `import whole from './a.cjs'; import call, { size } from './b.cjs'; import client from './c.cjs'; import old from './old.js';
        export default [typeof whole, whole.size(), call(), size(), client.get(), old];`,
      'a.cjs': compiled('() => 1'),
      'b.cjs': compiled(`() => 'called'`),
      'c.cjs': compiled(`{ get: () => 'got' }`),
      'old.js': `// No import here\nmodule.exports = 'still CommonJS';`,
    }),
  ).toEqual(['object', 2, 'called', 2, 'got', 'still CommonJS']);
});

test('a misspelt type is reported', async () => {
  const { warnings } = await build({ 'package.json': { type: 'Module' }, 'index.js': '' });
  expect(warnings).toMatchObject([{ file: 'package.json', line: 2 }]);
});

test('a package that is both imported and required has one state', async () => {
  publish(
    { name: 'dual', main: 'main.js', module: 'module.js' },
    { 'main.js': 'exports.seen = [];', 'module.js': 'export const seen = [];' },
  );
  const files = {
    'index.js': `import { seen } from 'dual'; import './a.cjs'; export default seen;`,
    'a.cjs': `require('./b.cjs')`,
    'b.cjs': `require('dual').seen.push(1);`,
  };
  expect(await run(files)).toEqual([1]);
});

test('what Node would not find, but is clearly meant, is found', async () => {
  publish(
    {
      name: 'sloppy',
      exports: {
        './short': './a',
        './bare': 'a.js',
        './required': { require: './a.js' },
        './second': ['./gone.js', './a.js'],
      },
    },
    { 'a.js': word('a') },
  );
  const paths = [
    'sloppy/short',
    'sloppy/bare',
    'sloppy/required',
    'sloppy/second',
    './a',
    './a/',
    '.\\\\a.mjs',
    './lib/b',
  ];
  expect(
    await run({
      'package.json': { imports: { '#a': './a.mjs' } },
      'index.js': `export default [${paths.map((path) => `(await import('${path}')).default`).join()}].join('');`,
      'a.mjs': word('a'),
      'lib/package.json': {},
      'lib/b.js': `export { default } from '#a';`,
    }),
  ).toBe('a'.repeat(paths.length));
});

test('text keeps its line ends, and sound is bytes', async () => {
  expect(
    await run({
      'index.js': `import a from './a.csv'; import b from './b.js?raw'; import c from './c.mp3'; export default [a, b, [...c]];`,
      'a.csv': Buffer.from('\uFEFFa\r\nb\r', 'utf16le'),
      'b.js': '1;\r\n',
      'c.mp3': Uint8Array.of(0xff, 0xfb),
    }),
  ).toEqual(['a\r\nb\r', '1;\r\n', [0xff, 0xfb]]);
});

test.each([
  [
    { 'index.js': `\nimport a from './a.sqlite'; a;`, 'a.sqlite': Uint8Array.of(0xff, 1, 2) },
    'index.js:2 a.sqlite is not text',
  ],
  [
    { ...MODULE, 'index.ts': `import { b } from './a';\nb();`, 'a.ts': word('a') },
    'index.ts:1 No matching export in "a.ts"',
  ],
  [{ 'index.ts': `import '@/a';` }, 'index.ts:1 "@/a" looks like an alias'],
  [{ ...MODULE, 'index.ts': `import '#a';` }, 'index.ts:1 The "imports" of package.json'],
  [
    { 'a.js': 'export default {};', 'b.js': '\nexport default { fetch() {} };' },
    'b.js:2 The project has no entry. If this file',
  ],
  [
    { 'README.md': '', 'vite.config.js': 'export default {};' },
    'src/index.ts:1 The project has no entry. Add',
  ],
])('the failure %# names its cause', async (files, start) => {
  const [{ file, line, message }] = await errors(files);
  expect(`${file}:${line} ${message}`).toContain(start);
});
