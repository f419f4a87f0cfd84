// The system's clang beside the bundled one. c.test.ts uses whichever this machine would.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Builder, chooseClang } from '@cloche/builder';
import { DEFAULT_LIMITS } from '@cloche/protocol';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { runJailed } from '../../../../packages/builder/src/jail/jail.ts';
import { HAS_CLANG } from '../support/clang.ts';
import { ownServer, pooledServer } from '../support/server.ts';
import { cProgram, diagnosticsOf } from './programs.ts';

const server = pooledServer();
const bundled = pooledServer({ CLANG: 'bundled', WORKERS: 1 });

const PROGRAM = {
  ...cProgram(
    `volatile double large = 1e30;
  say("%s %ld %d %s %s %.3f %d", where(), __STDC_VERSION__, (int)sizeof(long double), note, strerror(ENOENT), sqrt(2), (int)large);`,
    `#include <errno.h>
#include <math.h>
const char *where(void);
static const char note[] = {
#embed "../assets/note.txt"
, 0 };
#if !__wasm_bulk_memory__ || !__wasm_sign_ext__ || __wasm_simd128__ || !__wasi__
#error Other features
#endif`,
  ),
  'src/-a b/where.c':
    '#include "../absent/../name.h"\nconst char *where(void) { old(); return __FILE__ NAME; }',
  'src/name.h': '#define NAME "!"',
  'src/old.c': 'int old(void) { return 0; }',
  'assets/note.txt': 'hi',
};

async function expectProgramToWork(on) {
  const app = await on.deploy(PROGRAM);
  expect((await app.get('/run')).text).toBe(
    'src/-a b/where.c! 201710 16 hi No such file or directory 1.414 2147483647',
  );
  expect(app.warnings).toMatchObject([
    { file: 'src/-a b/where.c', line: 2, column: 27, message: expect.stringContaining("'old'") },
    { file: 'src/main.c', line: 14, column: 2, message: expect.stringContaining('#embed') },
  ]);
}

test('the bundled clang can be chosen', async () => {
  expect((await bundled.api('/api/about')).json.clang).toEqual({ kind: 'bundled', version: '22' });
  await expectProgramToWork(bundled);
  expect(
    await diagnosticsOf(bundled, { 'a.c': 'void gone(void);\nvoid run(void) { gone(); }' }),
  ).toMatchObject([{ file: 'a.c', line: 1, column: 6, message: 'undefined symbol: gone' }]);
});

test('a clang that was asked for and does not work stops the start', async () => {
  await expect(ownServer({ CLANG: 'no-such-clang' })).rejects.toThrow(
    /CLOCHE_CLANG=no-such-clang does not work here: .*(No clang was found|needs Linux)/,
  );
});

test('a machine without a clang uses the bundled one, and says why', async () => {
  vi.stubEnv('PATH', import.meta.dirname);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await chooseClang()).toEqual({
    status: { kind: 'bundled', version: '22', reason: expect.stringMatching(/No clang|Linux/) },
  });
});

describe.runIf(HAS_CLANG)("the system's clang", () => {
  const cacheFolder = mkdtempSync(join(tmpdir(), 'cloche-clang-'));
  afterAll(() => rmSync(cacheFolder, { recursive: true, force: true, maxRetries: 3 }));
  const cached = () => readdirSync(join(cacheFolder, 'c-objects-v1')).length;

  /** Tells which compiler has built the project, by its own word. */
  async function compilerOf(files, { system = {}, limits = {} } = {}) {
    const choice = await server.services.builder.clang();
    const builder = new Builder({
      limits: { ...DEFAULT_LIMITS, ...limits },
      cacheFolder,
      clang: { ...choice, system: { ...choice.system, ...system } },
      onCrash: console.error,
    });
    const all = { 'z.c': '#pragma message __VERSION__\nvoid run(void) {}', ...files };
    const { warnings } = await builder
      .build({
        files: new Map(Object.entries(all).map(([path, text]) => [path, Buffer.from(text)])),
      })
      .finally(() => builder.close());
    return warnings[0].message.includes('YoWASP') ? 'bundled' : 'system';
  }

  test('builds a program that behaves as with the bundled one, and leaves no files', async () => {
    expect((await server.api('/api/about')).json.clang.kind).toBe('system');
    await expectProgramToWork(server);
    expect(readdirSync(join(server.dataDir, 'cache/builds'))).toEqual([]);
  });

  test("shows a source none of the machine's files", async () => {
    const { system } = await server.services.builder.clang();
    const paths = [import.meta.filename, `../..${import.meta.filename}`, system.compiler];
    const tests = paths.map((path) => `#if __has_include("${path}")\n#error Found\n#endif\n`);
    const errors = await diagnosticsOf(server, {
      'a.c': `${tests.join('')}__asm__(".include \\"${import.meta.filename}\\"");`,
    });
    expect(errors).toMatchObject([{ message: expect.stringContaining('Could not find include') }]);
  });

  test('reports the first file with a mistake, without waiting for a later one', async () => {
    const doublings = Array.from({ length: 40 }, (_, n) => `#define A${n + 1} A${n} A${n}`);
    const errors = await diagnosticsOf(server, {
      'a.c': '#include <stdio.h>\nint a = x;',
      'b.c': 'int b = y;',
      'c.c': `#define A0\n${doublings.join('\n')}\nA40`,
    });
    expect(errors).toMatchObject([{ file: 'a.c', line: 2 }]);
  });

  test('shares no objects with the bundled one, which builds what the disk cannot hold', async () => {
    expect(await compilerOf({})).toBe('system');
    const before = cached();
    expect(await compilerOf({}, { limits: { DISK_BYTES: 4 * 1024 * 1024 } })).toBe('bundled');
    expect(cached()).toBe(2 * before);
    const app = await server.deploy({
      ...cProgram('say("Built");'),
      [`${'long'.repeat(70)}.md`]: '',
    });
    expect((await app.get()).text).toBe('Built');
  });

  test('leaves to the bundled one a step that fails, and an error if its version is another', async () => {
    const picky = '#if __clang_minor__ != 1 || __clang_patchlevel__ != 0\n#error\n#endif';
    const system = { version: '19.1.7', linker: '/bin/false' };
    expect(await compilerOf({ 'a.c': picky }, { system })).toBe('system');
  });

  test('is stopped when it prints more than its bound', async () => {
    const { system } = await server.services.builder.clang();
    const jail = { ...system, program: system.compiler, readable: [], workingFolder: '/' };
    const statusWith = async (maxOutputBytes) =>
      (await runJailed(jail, ['--version'], { maxFileBytes: 0, maxOutputBytes })).status;
    expect([await statusWith(10_000), await statusWith(10)]).toEqual([0, null]);
  });
});
