import { afterAll, expect, test } from 'vitest';
import { startRegistry } from '../support/registry.ts';
import { sharedServer } from '../support/server.ts';

const [npm, jsr] = [await startRegistry(), await startRegistry()];
afterAll(() => Promise.all([npm.close(), jsr.close()]));
const server = sharedServer(() => ({ WORKERS: 1, NPM_REGISTRY: npm.url, JSR_REGISTRY: jsr.url }));

const exporting = (value) => `export default ${JSON.stringify(value)};`;
for (const version of ['1.0.0', '1.1.0', '2.0.0']) {
  npm.publish(
    { name: 'view', version, exports: { '.': './index.js', './jsx-runtime': './jsx.js' } },
    {
      'index.js': exporting(version),
      'dist/inner.js': exporting('inner'),
      'jsx.js': `export const jsx = (tag) => tag + '${version}';`,
    },
  );
  jsr.publish(
    {
      name: '@jsr/std__media-types',
      version,
      exports: { '.': './mod.js', './type-by-name': './name.js' },
      dependencies: { view: '2' },
    },
    {
      'mod.js': exporting(`jsr ${version}`),
      'name.js': `import view from 'view'; export default [view, import.meta.main];`,
    },
  );
}
npm.publish({ name: 'other' }, { 'index.js': exporting('other') });
for (const name of ['view-dom', 'aliased'])
  npm.publish(
    { name, peerDependencies: { view: '^1' } },
    { 'index.js': `export { default } from 'view';` },
  );

const importing = (specifiers) =>
  `${specifiers.map((specifier, n) => `import v${n} from '${specifier}';`).join('\n')}
  Deno.serve(() => Response.json([${specifiers.map((_, n) => `v${n}`).join()}]));`;
const imported = async (specifiers, more = {}) =>
  (await (await server.deploy({ 'main.ts': importing(specifiers), ...more })).get()).json;

test('URLs of hosts that serve npm, and jsr:, are answered from the registries', async () => {
  const expected = {
    'https://esm.sh/view@1.0.0?target=es2022': '1.0.0',
    // A peer gets the version that the project imports.
    'https://esm.sh/view-dom': '1.0.0',
    'https://esm.sh/aliased?alias=view:other': 'other',
    'https://cdn.skypack.dev/view@%5E1.0.0': '1.1.0',
    'https://unpkg.com/view@2/dist/inner.js': 'inner',
    'npm:view@2': '2.0.0',
    'jsr:@std/media-types@1': 'jsr 1.1.0',
    'https://deno.land/std@0.200.0/media_types/type_by_name.ts': ['2.0.0', false],
  };
  expect(await imported(Object.keys(expected))).toEqual(Object.values(expected));
});

test('import maps, scopes, vendored modules and deno.lock choose what an import means', async () => {
  const files = {
    'deno.json': '{ "importMap": "maps/all.json" }',
    'maps/all.json': JSON.stringify({
      imports: { types: 'jsr:@std/media-types@^1', view: 'npm:view@1', '@/': '../lib/' },
      scopes: { '../lib/': { view: 'npm:view@2' } },
    }),
    'deno.lock': JSON.stringify({
      version: '5',
      jsr: { '@std/media-types@1.0.0': {} },
      npm: { 'view@1.0.0_a@1.0.0': {}, 'view@2.5.0': {} },
    }),
    'lib/a.ts': `export { default } from 'view';`,
    'vendor/example.com/x.ts': exporting('vendored'),
  };
  expect(
    await imported(
      ['types', 'types/type-by-name', 'view', '@/a.ts', 'https://example.com/x.ts'],
      files,
    ),
  ).toEqual(['jsr 1.0.0', ['2.0.0', false], '1.0.0', '2.0.0', 'vendored']);
});

test("JSX follows deno.json, or a file's own pragma", async () => {
  const app = await server.deploy({
    'deno.json': JSON.stringify({
      imports: { hono: 'jsr:@hono/hono' },
      compilerOptions: { jsx: 'precompile', jsxImportSource: 'hono/jsx' },
    }),
    'main.tsx': `import other from './other.tsx'; Deno.serve(() => new Response(String(<b>{other}</b>)));`,
    'other.tsx': `/** @jsxImportSource https://esm.sh/view@1.0.0?dev */\nexport default <i />;`,
  });
  expect((await app.get()).text).toBe('<b>i1.0.0</b>');
});

test("Hono's modules on deno.land are those on npm", async () => {
  const exports = { '.': './index.js', './cors': './cors.js', './*': './empty.js' };
  npm.publish(
    { name: 'hono', version: '3.1.0', exports },
    {
      'index.js': 'export const Hono = 1;',
      'cors.js': 'export const cors = 2;',
      'empty.js': 'export {};',
    },
  );
  const app = await server.deploy(`import { Hono } from 'https://deno.land/x/hono@v3.1.0/mod.ts';
    import { cors } from 'https://deno.land/x/hono@v3.1.0/middleware.ts';
    Deno.serve(() => Response.json([Hono, cors]));`);
  expect((await app.get()).json).toEqual([1, 2]);
});

test('what cannot be imported says what to write, at its line', async () => {
  const advice = {
    'https://deno.land/x/unknown@1/mod.ts': '"vendor": true',
    'https://esm.town/v/std/sqlite': 'Deno.openKv()',
    'https://esm.town/v/someone/helper': 'Copy that val',
    'https://esm.sh/gh/someone/repo': 'only from npm and JSR',
    'jsr:@std/absent': 'jsr:@std/absent, from CLOCHE_JSR_REGISTRY',
    'jsr:@fresh/core': 'its own build',
  };
  const { json } = await server.post({ 'main.ts': importing(Object.keys(advice)) });
  expect(json.error.diagnostics).toMatchObject(
    Object.values(advice).map((text, n) => ({
      line: n + 1,
      message: expect.stringContaining(text),
    })),
  );
});

test('an old oak has its helpers and its body()', async () => {
  jsr.publish(
    { name: '@jsr/oak__oak', version: '17.0.0' },
    {
      'index.js': `const body = { has: true, type: () => 'json', json: async () => 1, text: async () => 'one' };
        export class Request { get body() { return body; } }`,
    },
  );
  const app =
    await server.deploy(`import { Request, helpers } from 'https://deno.land/x/oak@v12.4.0/mod.ts';
    const request = Object.assign(new Request(), { url: new URL('http://a/?b=2') });
    Deno.serve(async () => Response.json([helpers.getQuery({ request, params: { a: '1' } }, { mergeParams: true }),
      await request.body().value, await request.body({ type: 'text' }).value]));`);
  expect((await app.get()).json).toEqual([{ a: '1', b: '2' }, 1, 'one']);
});

test("std's hashes work without its WebAssembly", async () => {
  jsr.publish(
    { name: '@jsr/std__crypto' },
    {
      'index.js': `export * from './_wasm/lib/deno_std_wasm_crypto.mjs';`,
      '_wasm/lib/deno_std_wasm_crypto.mjs': 'new WebAssembly.Module();',
    },
  );
  const app = await server.deploy(`import { digest } from 'jsr:@std/crypto';
    const start = (name) => Buffer.from(digest(name, new Uint8Array([97]))).toString('hex', 0, 4);
    Deno.serve(() => Response.json(['MD5', 'SHA-1', 'SHA3-256'].map(start)));`);
  expect((await app.get()).json).toEqual(['0cc175b9', '86f7e437', '80084bf2']);
});

test('PORT chooses between a Deno server and a Node server', async () => {
  const [node, deno] = [
    `createServer((_, res) => res.end('node')).listen(1);`,
    `Deno.serve({ port: 2 }, () => new Response('deno'));`,
  ];
  for (const [code, PORT, text] of [
    [node + deno, '2', 'deno'],
    [deno + node, '1', 'node'],
  ]) {
    const app = await server.deploy(
      { 'main.ts': `import { createServer } from 'node:http'; ${code}` },
      { PORT },
    );
    expect((await app.get()).text).toBe(text);
  }
});
