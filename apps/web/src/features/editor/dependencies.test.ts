import { expect, test } from 'vitest';
import { importedPackages } from './dependencies.ts';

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
