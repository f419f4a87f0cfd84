import { expect, test } from 'vitest';
import { pooledServer } from '../support/server.ts';

const server = pooledServer();
const MODE = `(function () { return this === undefined ? 'strict' : 'sloppy'; }).call()`;

test('only the CommonJS files that need sloppy mode get it', async () => {
  const needs = {
    undeclared: 'total = 1;',
    loop: 'function a() { var i; } for (i in { k: 1 });',
    block: '{ let n; } [n] = [1];',
    global: '(function () { this.shared = 1; })();',
    named: 'function top() { return this; } top().Math.abs(1);',
    callee: '(function () { return arguments.callee; }).call(1);',
    with: 'var x = 1; with ({ x: 2 }) if (x !== 2) throw x;',
    reserved: 'var package = 1; Math.abs(package);',
  };
  const others = {
    plain: 'var a, b = { c: Math }; a = 1; ({ a = Math } = b);',
    asks: '"use strict"; try { missing = 1; } catch {}',
    guarded: 'function A() { if (!(this instanceof A)) return new A(); this.a = 1; } A();',
  };
  const files = Object.entries({ ...needs, ...others });
  const app = await server.deploy({
    ...Object.fromEntries(
      files.map(([name, code]) => [`${name}.js`, `${code} module.exports = ${MODE};`]),
    ),
    'index.js': `${files.map(([name], at) => `import m${at} from './${name}.js';`).join('\n')}
export default () => Response.json([${files.map((_, at) => `m${at}`).join()}, ${MODE}]);`,
  });
  expect((await app.get()).json).toEqual([
    ...Object.keys(needs).map(() => 'sloppy'),
    ...Array(4).fill('strict'),
  ]);
});

test('a sloppy file keeps its imports, its context and its lines', async () => {
  const app = await server.deploy({
    'wrangler.toml': `main = "index.js"\ndefine = { BUILD = '{ "n": 3 }' }`,
    'module.js': `export const mode = () => ${MODE};`,
    'old.cjs': `#!/usr/bin/env node
storage = new (require('node:async_hooks').AsyncLocalStorage)();
exports.run = () => storage.run(7, async () => {
  await null;
  return [storage.getStore(), require('./module.js').mode(), BUILD.n, \`a
  }
b\`];
});
exports.fail = () => { throw new Error('old'); };`,
    'index.js': `import old from './old.cjs';
await null;
export default async ({ url }) => url.endsWith('fail') ? old.fail() : Response.json(await old.run());`,
  });
  expect((await app.get()).json).toEqual([7, 'strict', 3, 'a\n  }\nb']);
  const files = {
    'old.js': 'x = 1;\nexports.fail = () => null.a;',
    'index.js': `import old from './old.js';\nold.fail();`,
  };
  expect((await server.post(files)).json.error.diagnostics[0]).toMatchObject({
    file: 'old.js',
    line: 2,
  });
});

test('in a service worker, `this` is the global object, and env gives globals', async () => {
  const code = `var self = this; greeting = GREETING;
this.addEventListener('fetch', (event) => {
  reply = new Response(self.greeting + (event.request.method === 'PUT' ? LINKS.get(OTHER) : ''));
  event.respondWith(reply);
});`;
  const app = await server.deploy({ 'index.js': code }, { GREETING: 'hello' });
  expect((await app.get()).text).toBe('hello');
  expect(app.warnings.map(({ line, message }) => `${line} ${message}`)).toEqual([
    expect.stringMatching(/^3 Nothing defines LINKS.*kv_namespaces/),
    expect.stringMatching(/^3 Nothing defines OTHER.*\.dev\.vars/),
  ]);
});
