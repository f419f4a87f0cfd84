import { afterAll, expect, test } from 'vitest';
import { startRegistry } from './support/registry.ts';
import { sharedServer } from './support/server.ts';

const registry = await startRegistry();
afterAll(registry.close);
const server = sharedServer(() => ({ NPM_REGISTRY: registry.url, WORKERS: 1 }));

test('packages get what they would on Node', async () => {
  const version = '1.0.0';
  registry.publish(
    { name: 'barrel', version, type: 'module', sideEffects: false },
    {
      'index.js': '/* All of it. */\nexport * from "./part.js";\nexport {};',
      'lazy.js': 'export const load = () => import("./part.js");',
      'part.js': 'export const part = [1].map(String);',
    },
  );
  registry.publish({ name: 'shapes', version }, { 'index.js': 'exports.shape = "round";' });
  registry.publish(
    {
      name: 'mirror',
      version,
      peerDependencies: { shapes: '1' },
      peerDependenciesMeta: { shapes: { optional: true } },
    },
    { 'index.js': 'export { shape } from "shapes";' },
  );
  registry.publish(
    { name: 'router', version, dependencies: { mirror: '1' }, peerDependencies: { shapes: '1' } },
    {
      'index.js':
        'export { shape } from "mirror"; export const node = { satisfies: String }.satisfies(process.version);',
    },
  );
  const app = await server.deploy({
    'index.js': `import { load } from 'barrel/lazy.js';
      import { part } from 'barrel';
      import { shape, node } from 'router';
      const fetch = () => Response.json([part, typeof load, shape, node]);
      export default new Proxy({ fetch }, { get: (target, name) => target[name] ?? (() => {}) });`,
  });
  expect((await app.get()).json).toEqual([['1'], 'function', 'round', '22.12.0']);
  expect(app.warnings).toEqual([]);
});

test('what needs a page comes from the build for Node, and a caught error has advice', async () => {
  registry.publish(
    { name: 'qrcode' },
    {
      'lib/browser.js': `exports.svg = () => 'web'; exports.toDataURL = () => 'canvas';`,
      'lib/server.js': `exports.svg = exports.toDataURL = exports.toBuffer = () => 'node';`,
    },
  );
  registry.publish(
    { name: 'sockets' },
    {
      'index.js': `exports.open = () => { try { return new EventSource('a'); } catch (error) { return error.message; } };
        exports.own = (Worker) => [Worker?.name, 'new Worker', \`\nWorker.a\`, (() => { return Worker; })()];`,
    },
  );
  const app = await server.deploy(`import qr from 'qrcode/lib/browser.js';
    import { open, own } from 'sockets';
    export default () => Response.json([qr.svg(), qr.toDataURL('a'), qr.toDataURL({ getContext() {} }), qr.toBuffer(), open(), own()]);`);
  expect((await app.get()).json).toEqual([
    'web',
    'node',
    'canvas',
    'node',
    expect.stringContaining('EventSource is not available in Cloche'),
    [null, 'new Worker', '\nWorker.a', null],
  ]);
});

test('a package that has another serve its folder finds its files', async () => {
  registry.publish(
    { name: 'home-page' },
    { 'index.js': `module.exports = (web) => web.static(__dirname + '/a.txt');`, 'a.txt': 'Home' },
  );
  const app = await server.deploy({
    'server.js': `const page = require('home-page')({ static: require('fs').readFileSync });
      require('http').createServer((_, res) => res.end(page)).listen(1);`,
  });
  expect((await app.get()).text).toBe('Home');
});
