import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

test('a package from the registry gets its types, and deploys', async ({ app, mocks }) => {
  mocks.registry.publishInstalled('zod');
  const imports = "import { z } from 'zod';\nconst size: number = z.string().parse('large');";
  await app.code.replaceAll(answering('String(size)', imports));
  await app.showProblems();
  await expect(app.problems.getByRole('button')).toHaveText([
    /'string' is not assignable to type 'number'/,
  ]);
  await app.deploy();
  await expect(app.preview).toHaveText('large');
});

test('the checker and the build follow the same nested tsconfig', async ({ app }) => {
  const imports = "import { size } from '@lib/size';\nexport const wrong: string = size;";
  await app.addFile('lib/size.ts', 'export const size = 3;');
  await app.addFile('base.json', '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }');
  await app.addFile('src/tsconfig.json', '{ "extends": "../base.json" }');
  await app.file('index.ts').click();
  await app.code.replaceAll(answering('String(size)', imports));
  await app.showProblems();
  await expect(app.problems.getByRole('button')).toHaveText([
    /'number' is not assignable to type 'string'/,
  ]);
  await app.deploy();
  await expect(app.preview).toHaveText('3');
});

test('the checker and the build find the same workspace', async ({ app }) => {
  const imports = "import { size } from '@my/size';\nexport const wrong: string = size;";
  await app.addFile('libs/size/main.ts', 'export const size = 4;');
  await app.addFile('libs/size/package.json', '{ "name": "@my/size", "exports": "./main.ts" }');
  await app.addFile('package.json', '{ "workspaces": ["libs/*"] }');
  await app.file('index.ts').click();
  await app.code.replaceAll(answering('String(size)', imports));
  await app.showProblems();
  await expect(app.problems.getByRole('button')).toHaveText([
    /'number' is not assignable to type 'string'/,
  ]);
  await app.deploy();
  await expect(app.preview).toHaveText('4');
});

test('the checker knows what the runtime has, and what it lacks', async ({ app }) => {
  await app.code.replaceAll(
    answering(
      "join('a', createHash('md5').update(Buffer.from('a')).digest('hex').slice(0, 4))",
      [
        "import { createHash } from 'node:crypto';",
        "import { join } from 'path';",
        "export const has = () => [new URLPattern({ pathname: '/' }), navigator.userAgent, new Intl.Segmenter(), performance.mark];",
        'export const lacks = () => [window, WebAssembly, Atomics.wait, indexedDB, performance.timing];',
      ].join('\n'),
    ),
  );
  await app.showProblems();
  await expect(app.problems.getByRole('button')).toHaveText([
    /window/,
    /WebAssembly/,
    /Atomics/,
    /indexedDB/,
    /timing/,
  ]);
  await app.deploy();
  await expect(app.preview).toHaveText('a/0cc1');
});
