import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { startUpstream } from './support/mocks.ts';
import { makeTarball, startRegistry } from './support/registry.ts';
import { ownServer, sharedServer } from './support/server.ts';

const registry = await startRegistry();
afterAll(registry.close);
const server = sharedServer(() => ({ NPM_REGISTRY: registry.url }));
const { publish } = registry;

const project = (specifier, dependencies?) => ({
  'index.ts': `// A comment\nimport value from '${specifier}';\nexport default () => Response.json(value);`,
  'package.json': JSON.stringify({ dependencies }),
});
const imported = async (...args) => (await (await server.deploy(project(...args))).get()).json;
const exporting = (value) => `export default ${JSON.stringify(value)};`;

async function refusal(specifier, dependencies?, on = server) {
  const { diagnostics } = (await on.post(project(specifier, dependencies))).json.error;
  expect(diagnostics[0]).toMatchObject({ file: 'index.ts', line: 2 });
  return diagnostics[0].message;
}

for (const version of ['1.0.0', '1.2.0', '3.0.0-beta', '2.0.0'])
  publish({ name: 'versions', version }, { 'index.js': exporting(version) });

test.each([
  [undefined, '2.0.0'],
  ['^1.0.0', '1.2.0'],
  ['1.0.0', '1.0.0'],
  ['latest', '2.0.0'],
  ['>=3.0.0-0', '3.0.0-beta'],
  ['', '2.0.0'],
])('the range %j gives %s', async (range, version) =>
  expect(await imported('versions', { versions: range })).toBe(version),
);

test("an alias, and Deno's form", async () => {
  expect([
    await imported('other', { other: 'npm:versions@~1.0' }),
    await imported('npm:versions@1'),
  ]).toEqual(['1.0.0', '1.2.0']);
});

test('each package gets the version that it needs, and shares the one of the project if it can', async () => {
  const reexport = { 'index.js': `export { default } from 'versions';` };
  publish({ name: '@scope/old', dependencies: { versions: '1.0.0' } }, reexport);
  publish({ name: 'loose', dependencies: { versions: '*' } }, reexport);
  publish({ name: 'peer', peerDependencies: { versions: '*' } }, reexport);
  const names = ['@scope/old', 'loose', 'peer'];
  publish(
    { name: 'all', dependencies: Object.fromEntries(names.map((name) => [name, '1'])) },
    {
      'index.js': `${names.map((name, n) => `import v${n} from '${name}';`).join('')} export default [v0, v1, v2];`,
    },
  );
  expect(await imported('all', { versions: '1.2.0' })).toEqual(['1.0.0', '1.2.0', '1.2.0']);
});

test('exports, with conditions, patterns and private imports', async () => {
  publish(
    {
      name: 'modern',
      imports: { '#inner': { node: './node.js', default: './inner.js' } },
      exports: {
        '.': { node: './node.js', worker: { require: './node.js', import: './worker.js' } },
        './sub/*': './lib/*.js',
      },
    },
    {
      'node.js': `import 'node:fs';`,
      'worker.js': `export { default } from '#inner';`,
      'inner.js': `import a from 'modern/sub/a'; export default 'inner ' + a;`,
      'lib/a.js': exporting('a'),
    },
  );
  expect(await imported('modern')).toBe('inner a');
  expect(await refusal('modern/inner.js')).toContain('does not export "./inner.js"');
});

test('CommonJS, with the browser field, Node globals and requires that may fail', async () => {
  publish(
    { name: 'classic', main: 'lib', browser: { './lib/disk.js': './lib/web.js', fs: false } },
    {
      'lib/index.js': `const tried = [];
        for (const load of [() => require('undeclared'), () => require('node:wasi'), () => require('./' + String('data'))]) try { load(); } catch { tried.push('no'); }
        module.exports = [require('./disk'), require('./data.json').a, require('fs'), tried, require('path').join('a', 'b'), Buffer.from('a').toString('hex'), process.env.NODE_ENV, process.env.PATH];`,
      'lib/disk.js': `require('node:fs')`,
      'lib/web.js': Buffer.from(`// caf\xe9\nmodule.exports = 'web';`, 'latin1'),
      'lib/data.json': '{ "a": 1 }',
    },
  );
  expect(await imported('classic')).toEqual([
    'web',
    1,
    {},
    ['no', 'no', 'no'],
    'a/b',
    '61',
    'production',
    null,
  ]);
  expect(registry.seen.map(({ url }) => url)).not.toContain('/undeclared');
});

test('a package is on Node only in a Node server', async () => {
  publish(
    { name: 'two-faced', browser: { './where.js': './web.js' }, dependencies: { punycode: '1' } },
    {
      'index.js': `let os; try { os = require('os'); } catch {}
        module.exports = [require('./where'), typeof os, typeof require('punycode')];`,
      'where.js': `module.exports = require('fs').readFileSync(__dirname + '/own.txt', 'utf8');`,
      'web.js': `module.exports = 'web';`,
      'own.txt': 'node',
    },
  );
  publish({ name: 'punycode' }, { 'index.js': `module.exports = 'stand-in';` });
  expect(await imported('two-faced')).toEqual(['web', 'undefined', 'string']);
  const app = await server.deploy({
    'server.js': `require('http').createServer((req, res) => res.end(require('two-faced').join())).listen();`,
  });
  expect((await app.get()).text).toBe('node,object,object');
});

describe('a diagnostic at the import', () => {
  publish({ name: 'addon', gypfile: true }, { 'index.js': '' });
  publish(
    { name: 'prebuilt' },
    { 'index.js': `module.exports = require('./a.node')`, 'a.node': 'ELF' },
  );
  publish({ name: 'uses-wasi' }, { 'index.js': `\n\nimport fs from 'wasi'; export default fs;` });
  publish(
    { name: 'wraps', dependencies: { 'requires-wasi': '1' } },
    { 'index.js': `import fs from 'requires-wasi'; export default fs;` },
  );
  publish({ name: 'requires-wasi' }, { 'index.js': `module.exports = require('wasi');` });
  publish(
    { name: 'needs-gone', dependencies: { gone: '1' } },
    { 'index.js': `module.exports = require('gone')` },
  );
  publish(
    { name: 'from-git', dependencies: { versions: 'github:a/b' } },
    { 'index.js': `export { default } from 'versions'` },
  );
  publish(
    { name: 'tampered' },
    { 'index.js': exporting(1) },
    { integrity: `sha512-${randomBytes(64).toString('base64')}` },
  );
  publish({ name: 'unsigned' }, { 'index.js': exporting(1) }, { integrity: undefined });
  publish({ name: 'broken' }, { 'index.js': 'export default (;' });
  registry.publishTarball('garbage', '1.0.0', Buffer.from('not an archive'));
  registry.publishTarball('heavy', '1.0.0', Buffer.alloc(32 * 2 ** 20 + 1));
  registry.publishTarball(
    'bomb',
    '1.0.0',
    Buffer.concat(Array(129).fill(gzipSync(Buffer.alloc(2 ** 20)))),
  );
  registry.publishTarball(
    'crowded',
    '1.0.0',
    makeTarball(Array.from({ length: 30_001 }, (_, n) => [`package/${n}`, ''])),
  );

  test.each([
    ['gone', '"gone" is not in the registry'],
    [
      'needs-gone',
      '"gone" is not in the registry (in node_modules/needs-gone@1.0.0/index.js:1:26)',
    ],
    ['addon', 'native addon'],
    ['prebuilt', 'native addon'],
    ['node:sqlite', 'node:sqlite is not available'],
    ['node:test', 'node:test is not available'],
    ['uses-wasi', 'node:wasi is not available'],
    ['requires-wasi', 'node:wasi is not available'],
    ['wraps', '(in node_modules/requires-wasi@1.0.0/index.js:1:'],
    ['from-git', 'not git, file or URL'],
    ['tampered', 'integrity'],
    ['unsigned', 'integrity'],
    ['broken', 'node_modules/broken@1.0.0/index.js:1:17'],
    ['garbage', 'not a valid archive'],
    ['heavy', 'larger than the limit of 33554432'],
    ['bomb', 'more than the limit of 134217728'],
    ['crowded', 'limit of 30000 files'],
    ['@scope/../-', 'not a valid package name'],
  ])('%s: %s', async (specifier, message) => expect(await refusal(specifier)).toContain(message));

  test.each([
    'git+https://a.test/a.git',
    'a/b',
    'file:../a',
    'https://a.test/a.tgz',
    'link:.',
    'workspace:*',
  ])('for the range %s', async (range) => {
    expect(await refusal('versions', { versions: range })).toContain('not git, file or URL');
  });

  test('for a range that nothing matches', async () => {
    expect(await refusal('versions', { versions: '^9' })).toContain('The latest is 2.0.0');
  });

  test('for more than 300 packages', async () => {
    const chain = (n) => [
      { name: `link${n}`, dependencies: { [`link${n + 1}`]: '1' } },
      { 'index.js': n === 300 ? exporting('end') : `export { default } from 'link${n + 1}'` },
    ];
    for (let n = 0; n <= 300; n++) publish(...chain(n));
    expect(await imported('link1')).toBe('end');
    expect(await refusal('link0')).toContain('limit of 300 packages');
  });
});

test('no script is run, no entry leaves the package, and no link is followed', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-npm-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'secret.js'), exporting('private'));
  registry.publishTarball(
    'nasty',
    '1.0.0',
    makeTarball([
      ['package/package.json', JSON.stringify({ scripts: { postinstall: `touch ${folder}/ran` } })],
      ['package/index.js', exporting('harmless')],
      [`package/${'../'.repeat(9)}${folder}/escaped`, 'x'],
      [`${folder}/absolute`, 'x'],
      ['package/soft.js', '', { type: 'symlink', linkname: `${folder}/secret.js` }],
      ['package/hard.js', '', { type: 'link', linkname: `${folder}/secret.js` }],
    ]),
  );
  expect(await imported('nasty')).toBe('harmless');
  for (const path of ['soft.js', 'hard.js'])
    expect(await refusal(`nasty/${path}`)).toContain('does not export');
  expect(readdirSync(folder)).toEqual(['secret.js']);
});

test('a tarball is only ever fetched from the registry', async () => {
  const elsewhere = await startUpstream();
  onTestFinished(elsewhere.close);
  publish(
    { name: 'mirrored' },
    { 'index.js': exporting('here') },
    { tarball: `${elsewhere.url}/mirrored/-/1.0.0.tgz` },
  );
  expect([await imported('mirrored'), elsewhere.seen]).toEqual(['here', []]);
});

test('a redeploy needs no network, even after a restart, while a new package names the registry', async () => {
  const brief = await startRegistry();
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'cloche-cache-'));
  onTestFinished(() => rmSync(DATA_DIR, { recursive: true }));
  brief.publish({ name: 'kept' }, { 'index.js': exporting('cached') });
  const settings = { NPM_REGISTRY: brief.url.replace('//', '//user:pass%20word@'), DATA_DIR };
  const first = await ownServer(settings);
  for (const _ of [1, 2]) await first.deploy(project('kept'));
  expect(brief.seen.map(({ headers }) => headers.authorization)).toEqual(
    Array(2).fill(`Basic ${btoa('user:pass word')}`),
  );
  expect(existsSync(join(DATA_DIR, 'cache/npm-v1'))).toBe(true);
  await first.stop();
  brief.close();

  const second = await ownServer(settings);
  expect((await (await second.deploy(project('kept'))).get()).json).toBe('cached');
  expect(await refusal('another', {}, second)).toBe(
    'The package "another" could not be fetched: the registry is unreachable (ECONNREFUSED)',
  );
});

test("a package's types come with those that they import, or from @types", async () => {
  publish(
    { name: 'typed', dependencies: { untyped: '1' } },
    {
      'index.d.ts': `import 'untyped'; import 'node:fs'; /// <reference types="node" />`,
      'index.js': '',
    },
  );
  publish({ name: 'untyped' }, { 'index.js': '' });
  publish({ name: '@types/untyped' }, { 'index.d.ts': 'export {}' });
  const types = (query) => server.api(`/api/types/package?${query}`);
  expect(Object.keys((await types('name=typed&range=^1')).json.files).sort()).toEqual(
    [
      '@types/untyped/index.d.ts',
      '@types/untyped/package.json',
      'typed/index.d.ts',
      'typed/package.json',
    ].map((path) => `node_modules/${path}`),
  );
  expect((await types('name=hono')).json.files).toHaveProperty([
    'node_modules/hono/dist/index.d.ts',
  ]);
  expect((await types('name=gone')).status).toBe(404);
});
