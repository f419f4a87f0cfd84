import { describe, expect, test } from 'vitest';
import { startBuilder } from './builder.ts';

const { build, errors, publish, run } = await startBuilder();
const config = (compilerOptions, more?) => ({ compilerOptions, ...more });
const word = (text) => `export default '${text}';`;
/** Exports whether declared fields are defined. */
const FIELDS = `class Pot { size!: number } export default 'size' in new Pot();`;
const gather = (...paths) =>
  `${paths.map((path, n) => `import v${n} from '${path}';`).join('')} export default [${paths.map((_, n) => `v${n}`).join()}];`;

test.each([
  [{}, true],
  [{ target: 'es6' }, false],
  [{ target: 'ES2021' }, false],
  [{ target: 'ES2022' }, true],
  [{ target: 'ES2017', useDefineForClassFields: true }, true],
  [{ target: 'ESNext', useDefineForClassFields: false }, false],
])('with %j, fields are defined: %s', async (options, defined) => {
  const other = config({ useDefineForClassFields: !defined });
  const files = { 'a.ts': FIELDS, 'other/a.ts': FIELDS, 'other/tsconfig.json': other };
  expect(
    await run({
      ...files,
      'index.ts': gather('./a', './other/a'),
      'tsconfig.json': config(options),
    }),
  ).toEqual([defined, !defined]);
});

test('a file gets the settings that include it, by references too', async () => {
  const old = { target: 'ES2020' };
  const paths = ['app/a', 'app/skipped/a', 'tools/a', 'tools/deep/a', 'listed', 'lib/a'];
  expect(
    await run({
      ...Object.fromEntries(paths.map((path) => [`${path}.ts`, FIELDS])),
      'index.ts': gather(...paths.map((path) => `./${path}`)),
      'tsconfig.json': {
        files: [],
        references: [{ path: './tsconfig.app.json' }, { path: 'settings' }],
      },
      'tsconfig.app.json': config(old, { include: ['app', 'tools/*.ts'], exclude: ['**/skipped'] }),
      'settings/tsconfig.json': config(old, {
        files: ['..\\listed.ts'],
        references: [{ path: '..' }],
      }),
      'lib/jsconfig.json': config(old),
    }),
  ).toEqual([false, true, false, true, false, false]);
});

test('extends takes a list, whose last entry wins, and packages', async () => {
  publish(
    { name: 'old-base' },
    { 'tsconfig.json': { extends: './inner' }, 'inner.json': config({ target: 'es2019' }) },
  );
  publish(
    {
      name: '@house/rules',
      dependencies: { 'old-base': '1' },
      exports: { './app': './lib/app.json' },
    },
    {
      'lib/app.json': config({ paths: { '~/*': ['${configDir}/lib/*'] } }, { extends: 'old-base' }),
    },
  );
  expect(
    await run({
      'index.ts': gather('~/fields'),
      'lib/fields.ts': FIELDS,
      'first.json': config({ target: 'esnext' }, { extends: './tsconfig.json' }),
      'tsconfig.json': { extends: ['./first', '@house/rules/app'] },
    }),
  ).toEqual([false]);
});

test('aliases count from the file that sets them, and the closest pattern wins', async () => {
  publish({ name: 'small' }, { 'compat/index.js': word('compat') });
  const paths = {
    'x/a*': ['./wrong*'],
    'x/a': ['./types.d.ts', './exact'],
    'x/*': ['./gone/*', './any/*'],
    big: ['../node_modules/small/compat/'],
  };
  expect(
    await run({
      'package.json': { main: 'app/main.ts', dependencies: { small: '1' } },
      'tsconfig.json': config({ baseUrl: 'top' }),
      'app/tsconfig.json': { extends: '../common/base.json' },
      'common/base.json': config({ paths }),
      'app/main.ts': gather('x/a', 'x/b', 'big', 'plain'),
      'common/types.d.ts': '',
      'common/wrong.ts': word('wrong'),
      'common/exact.ts': word('exact'),
      'common/any/b.ts': word('any'),
      'top/plain.ts': word('top'),
    }),
  ).toEqual(['exact', 'any', 'compat', 'top']);
});

describe('a file with settings of its own', () => {
  const settings = { 'lib/tsconfig.json': config({ experimentalDecorators: true }) };

  test('has its decorators, and may pass types on', async () => {
    const decorated = `let kind; class A { @((...all) => void (kind = all.length)) m() {} } export default kind;`;
    expect(
      await run({
        ...settings,
        'index.ts': gather('./a', './lib/a'),
        'a.ts': decorated,
        'lib/a.ts': `${decorated} export { Shape } from './shape';`,
        'lib/shape.ts': 'export interface Shape {}',
      }),
    ).toEqual([2, 3]);
  });

  test.each([`import './gone';`, 'const x = ;'])('has %s reported in its place', async (line) => {
    const files = {
      ...settings,
      'index.ts': `import './lib/a';`,
      'lib/a.ts': `type A = 1;\n\n  ${line}`,
    };
    expect(await errors(files)).toMatchObject([
      { file: 'lib/a.ts', line: 3, column: line.length - (line.includes('gone') ? 6 : -2) },
    ]);
  });
});

describe('JSX', () => {
  for (const name of ['react', 'preact'])
    publish(
      { name },
      { 'index.js': '', 'jsx-runtime.js': `export const jsx = () => ({ tag: '${name}' });` },
    );
  for (const name of ['react-dom', 'preact-render-to-string'])
    publish({ name }, { 'index.js': '', 'server.js': '' });
  const automatic = { jsx: 'react-jsx' };

  test.each([
    ['p', [], '', automatic],
    ['react', ['react'], '', automatic],
    ['preact', ['preact'], '', {}],
    ['react', [], `import 'react-dom/server';`, {}],
    ['preact', ['react', 'preact'], `import 'preact-render-to-string';`, {}],
    ['preact', ['react'], '', { jsxImportSource: 'preact' }],
    ['p', ['react', 'hono'], `import 'hono/cookie';`, automatic],
    ['react', ['react', 'hono'], `import 'hono/cookie'; import 'react-dom/server';`, automatic],
    ['own', ['react'], `const h = () => ({ tag: 'own' });`, { jsx: 'react', jsxFactory: 'h' }],
  ])('makes %s with %j, %j and %j', async (tag, names, code, options) => {
    expect(
      await run({
        'package.json': { dependencies: Object.fromEntries(names.map((name) => [name, '*'])) },
        'tsconfig.json': config(options),
        'index.tsx': `${code} export default (<p />).tag;`,
      }),
    ).toBe(tag);
  });

  test("says why it cannot be Solid's", async () => {
    expect(
      await errors({
        'package.json': { dependencies: { 'solid-js': '1' } },
        'index.tsx': '\nexport default <p />;',
      }),
    ).toMatchObject([
      { file: 'index.tsx', line: 2, message: expect.stringContaining("Solid's own compiler") },
    ]);
  });
});

test('settings that cannot apply are reported with their lines', async () => {
  const { warnings } = await build({
    'index.ts': `import './lib/a';`,
    'lib/a.ts': '',
    'lib/tsconfig.json': '{\n"a" 1 }',
    'tsconfig.json': `{ "extends": ["./gone",
      "unpublished"],
      "target": "es2020",
      "compilerOptions": { "strict": true, "baseUrl": null,
        "jsx": "preact",
        "experimentalDecorator": true, "emitDecoratorMetadata": true,
        "paths": { "a": "b" } } }`,
  });
  expect(warnings.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual(
    [
      'tsconfig.json:3 "target" has no effect here',
      'tsconfig.json:5 "jsx" is not valid',
      'tsconfig.json:6 "experimentalDecorator" has no effect. Did you mean "experimentalDecorators"?',
      'tsconfig.json:6 "emitDecoratorMetadata" has no effect on the build',
      'tsconfig.json:7 "paths" is not valid',
      'tsconfig.json:1 There is no file "./gone"',
      'tsconfig.json:2 The package "unpublished" is not in the registry',
      'lib/tsconfig.json:2 This is not valid JSON',
    ].map((start) => expect.stringContaining(start)),
  );
});

test('an alias that leads nowhere is not taken for a package', async () => {
  const files = {
    'index.ts': `import '@lib/x';`,
    'tsconfig.json': config({ paths: { '@lib/*': ['lib/*'] } }),
  };
  expect(await errors(files)).toMatchObject([
    { message: expect.stringContaining('lead from "@lib/x" to ./lib/x') },
  ]);
});
