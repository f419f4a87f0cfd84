import { expect, test } from 'vitest';
import { importedPackages } from './dependencies.ts';
import { ownPackagePaths } from './manifests.ts';

test('each bare import is found once, with its range', () => {
  const packages = importedPackages({
    'package.json': '{ "dependencies": { "hono": "^4" } }',
    'assets/app.js': "import 'for-the-browser';",
    'src/index.ts': `
      import { Hono } from 'hono';
      import { cors } from "hono/cors";
      import { env } from 'cloche';
      import './local.ts';
      import 'node:fs';
      await import('@scope/name/deep');`,
  });
  expect([...packages]).toEqual([
    ['hono', '^4'],
    ['@scope/name', undefined],
  ]);
});

test("an alias is no package, and JSX needs the project's library", () => {
  const packages = importedPackages({
    'package.json': '{ "dependencies": { "react": "^19" } }',
    'src/jsconfig.json': '{ "extends": "../base" }',
    'base.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    'src/index.jsx': "import '@lib/x'; <p />;",
  });
  expect([...packages]).toEqual([['react', '^19']]);
});

test.each([
  ['{ "half', 'hono'],
  ['{ // note\n "compilerOptions": { /* "x" */ "jsxImportSource": "preact", }, }', 'preact'],
])('with the tsconfig.json %j, TSX needs %s', (tsconfig, name) => {
  const packages = importedPackages({ 'tsconfig.json': tsconfig, 'index.tsx': '<p />' });
  expect([...packages.keys()]).toEqual([name]);
});

test('packages inside the project are mapped to their files, and not asked of the server', () => {
  const files = {
    'package.json': '{ "workspaces": ["libs/*"], "dependencies": { "old": "file:./vendor/old" } }',
    'libs/a/package.json': JSON.stringify({
      name: '@my/a',
      exports: { '.': { import: './src/a.ts' }, './parts/*': './src/*.ts' },
      dependencies: { '@s/_x': '^2' },
    }),
    'libs/a/src/a.ts': "import '@s/_x';",
    'vendor/old/package.json': '{ "main": "lib.js" }',
    'index.ts': "import '@my/a'; import 'old';",
  };
  expect([...importedPackages(files)]).toEqual([['@s/_x', '^2']]);
  expect(ownPackagePaths(files)).toEqual({
    '@my/a': ['./libs/a/src/a.ts'],
    '@my/a/parts/*': ['./libs/a/src/*.ts'],
    old: ['./vendor/old/lib.js', './vendor/old/index'],
    'old/*': ['./vendor/old/*'],
  });
});
