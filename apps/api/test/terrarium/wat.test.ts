import { expect, test } from 'vitest';
import { pooledServer } from '../support/server.ts';
import { call, diagnosticsOf, watProgram } from './programs.ts';

const server = pooledServer();
const EMPTY_RUN = { base64: 'AGFzbQEAAAABBAFgAAADAgEABwcBA3J1bgAACgQBAgAL' };

test('old instruction names work, and strings and comments are left alone', async () => {
  const app = await server.deploy(
    watProgram(
      `(local $n i32) (; " (; ;) ;) ;; "
      (set_local $n (i32.wrap/i64 (i64.extend_u/i32 (i32.trunc_s:sat/f32 (f32.const 10)))))
      (drop (grow_memory (current_memory)))
      (drop (call $resp_set_body (i32.const 0) (i32.const 0) (tee_local $n (get_local $n))))`,
      { resp_set_body: 3 },
      '(memory 1) (table 1 anyfunc) (data (i32.const 0) "\\"get_local")',
    ),
  );
  expect((await app.get()).text).toBe('"get_local');
});

test('an error has its place, behind an old name too', async () => {
  expect(
    await diagnosticsOf(server, {
      'src/main.wat': '\ufeff(module\r\n (func (;é;) get_local $none))',
    }),
  ).toMatchObject([
    { file: 'src/main.wat', line: 2, column: 24, message: expect.stringContaining('$none') },
  ]);
});

test('a prebuilt module deploys, and gives way to a source with a warning', async () => {
  const prebuilt = { 'module.wasm': EMPTY_RUN, 'build.ts': 'gulp' };
  expect((await (await server.deploy(prebuilt)).get()).status).toBe(200);
  const both = await server.deploy({ ...prebuilt, ...watProgram('unreachable') });
  expect([(await both.get()).status, both.warnings[0].message]).toEqual([
    500,
    expect.stringContaining('module.wasm is not used'),
  ]);
});

test('the list of imports that the editor shows has all 32, as the host takes them', async () => {
  const { files } = (await server.api('/api/languages/wasm/api')).json;
  expect(files['hostcalls.wat'].match(/\(import /g)).toHaveLength(32);
  const source = files['hostcalls.wat'].replace(/\)\n$/, '(func (export "run")))');
  expect((await server.post({ 'src/main.wat': source })).status).toBe(201);
});

test('a module reads env through WASI, whose other imports link and open no file', async () => {
  const wasi = (name, params) =>
    `(import "wasi_snapshot_preview1" "${name}" (func $${name} (param ${params}) (result i32)))`;
  const app = await server.deploy(
    watProgram(
      `(if (i32.eqz ${call('path_create_directory', 3, 0, 1)}) (then unreachable))
      (drop ${call('environ_sizes_get', 0, 4)}) (drop ${call('environ_get', 8, 64)})
      (drop (call $resp_set_body (i32.const 0) (i32.load (i32.const 8)) (i32.load (i32.const 4))))`,
      { resp_set_body: 3 },
      `${wasi('environ_sizes_get', 'i32 i32')} ${wasi('environ_get', 'i32 i32')}
      ${wasi('path_create_directory', 'i32 i32 i32')} (memory 1)`,
    ),
    { LEAF: 'grün', EMPTY: '' },
  );
  expect((await app.get()).text).toBe('LEAF=grün\0EMPTY=\0');
});
