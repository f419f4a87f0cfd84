import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { SOURCE, answeringModule, packageOf } from '../support/prebuilt.ts';
import { pooledServer } from '../support/server.ts';
import { diagnosticsOf } from './programs.ts';

const server = pooledServer();

const MODULE = answeringModule('built');
const MANIFEST = `name = "fern"
[scripts]
build = "go build -o bin/main.wasm ."
[local_server]
kv_stores.notes = [{ key = "a", data = "seeded" }, { key = "b", file = "b.txt" }]
config_stores.settings = { format = "json", file = "settings.json" }`;

const binary = (bytes) => ({ base64: bytes.toString('base64') });

test("a source with Compute's imports is a Compute program, whose fastly.toml is read", async () => {
  const files = { 'src/main.wat': SOURCE, 'fastly.toml': MANIFEST, 'b.txt': '' };
  expect(await diagnosticsOf(server, files)).toMatchObject([{ file: 'fastly.toml', line: 6 }]);
  const app = await server.deploy({ ...files, 'settings.json': '{}' });
  expect((await app.get()).text).toBe('built');
});

test('a package deploys and seeds KV, with a warning for each file that it lacks', async () => {
  const top = `./${'fern'.repeat(40)}`;
  const archive = await packageOf({
    [`${top}/fastly.toml`]: MANIFEST,
    [`${top}/bin/._main.wasm`]: '',
    [`${top}/bin/main.wasm`]: MODULE,
  });
  const app = await server.deploy({ 'fern.tar.gz': binary(archive) });
  expect((await app.get()).text).toBe('built');
  expect((await app.owner('/kv')).text).toContain('notes/a');
  expect(app.warnings.map(({ message }) => /no file "(.*)"/.exec(message)?.[1])).toEqual([
    'settings.json',
    'b.txt',
  ]);
});

test.each([
  ['main.go', 'package main', 'built', /The program is bin\/main\.wasm/],
  [
    'src/index.js',
    'export default { fetch: () => new Response("source") }',
    'source',
    /bin\/main\.wasm is not used/,
  ],
])('with both %s and a module, a warning says which runs', async (file, source, text, message) => {
  const app = await server.deploy({
    [file]: source,
    'fastly.toml': '',
    'bin/main.wasm': binary(MODULE),
  });
  expect((await app.get()).text).toBe(text);
  expect(app.warnings).toMatchObject([{ file, message: expect.stringMatching(message) }]);
});

test('what cannot run is refused, with the reason', async () => {
  const archive = await packageOf({ 'a/bin/main.wasm': MODULE });
  for (const [files, reason] of [
    [{ 'module.wasm': binary(Buffer.from('0061736d0d000100', 'hex')) }, /component.*wasm32-wasip1/],
    [{ 'main.go': '', 'fastly.toml': '' }, /no compiler.*fastly compute build/],
    [{ 'a.tar.gz': binary(archive.subarray(0, -20)) }, /cut short/],
    [{ 'a.tar.gz': 'words' }, /not a tar archive/],
    [{ 'a.tar.gz': binary(await packageOf({ 'a/notes.txt': '' })) }, /no bin\/main\.wasm/],
    [{ 'a.tar.gz': binary(await packageOf({ '../bin/main.wasm': MODULE })) }, /leaves the project/],
    [{ 'a.tar.gz': binary(gzipSync(Buffer.alloc(32 * 2 ** 20), { level: 1 })) }, /PROJECT_BYTES/],
  ] as const)
    expect((await diagnosticsOf(server, files))[0].message).toMatch(reason);
});
