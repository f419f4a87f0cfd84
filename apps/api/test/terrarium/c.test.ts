import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ownServer, pooledServer } from '../support/server.ts';
import { cProgram, diagnosticsOf } from './programs.ts';

const server = pooledServer();

test("a project in Terrarium's layout builds, with libc's names redefined and files saved on Windows", async () => {
  const headers =
    'errno inttypes limits stddef stdint time sys/types sys/socket arpa/inet arpa/nameser netinet/in';
  const app = await server.deploy({
    ...cProgram(
      'say("%s %d", strdup("x"), inet_pton(0, 0, 0));',
      headers.replace(/\S+ ?/g, (name) => `#include <${name.trim()}.h>\n`),
    ),
    'src/deep/my "own" $.c': {
      base64: Buffer.from(
        '\ufeffchar *strdup(const char *s) { return "grün"; }\r\n',
        'utf16le',
      ).toString('base64'),
    },
    'src/latin.c': {
      base64: Buffer.from(
        '/* \xa9 */ int inet_pton(int a, const char *b, void *c) { return 7; }',
        'latin1',
      ).toString('base64'),
    },
    'src/stray.ts': 'not for the compiler',
    'assets/sample.c': 'nor this',
    'build.ts': 'import * as gulp from "gulp";',
    'package.json': '{ "wasmStudio": {} }',
  });
  expect([(await app.get()).text, app.warnings]).toEqual(['grün 7', []]);
});

test('only what an edit touches is compiled again', async () => {
  const objects = () => readdirSync(join(server.dataDir, 'cache/c-objects-v1')).length;
  const files = {
    ...cProgram('say("%d", a() + b());', 'int a(void), b(void);'),
    'src/a.c': '#include "../lib/n.h"\n#include "../src/../lib/n.h"\nint a(void) { return N; }',
    'src/b.c': 'int b(void) { return 10; }',
    'lib/n.h': '#pragma once\nenum { N = 1 };',
  };
  const answer = async (edits) => (await (await server.deploy({ ...files, ...edits })).get()).text;
  expect(await answer({})).toBe('11');
  const before = objects();
  expect(await answer({ 'src/b.c': 'int b(void) { return 20; }' })).toBe('21');
  expect(objects()).toBe(before + 1);
  expect(await answer({ 'lib/n.h': '#define N 2' })).toBe('12');
});

test.each([
  [
    { 'src/a.c': '#include "b.h"', 'src/b.h': '\nchar *é = "😀"; int x = y;' },
    'src/b.h',
    2,
    25,
    /undeclared identifier 'y'/,
  ],
  [
    { 'a.c': 'void gone(void);\nvoid run(void) { gone(); }' },
    'a.c',
    1,
    6,
    /undefined symbol: gone/,
  ],
  [
    { 'a.c': 'void run(void) {}', 'b.c': '\nvoid run(void) {}' },
    'b.c',
    2,
    6,
    /duplicate symbol: run.*a\.c/,
  ],
  [{ 'a.c': 'int main(void) {}' }, 'a.c', 1, 1, /No file defines "void run/],
  [{ 'a.c': `#include "${import.meta.filename}"` }, 'a.c', 1, 10, /file not found/],
])('an error has its place: %#', async (files, file, line, column, message) => {
  expect((await diagnosticsOf(server, files))[0]).toEqual({
    file,
    line,
    column,
    message: expect.stringMatching(message),
  });
});

test('a compiler is stopped at the build limit', async () => {
  const own = await ownServer({ LIMIT_BUILD_MS: 3000 });
  const doublings = Array.from({ length: 40 }, (_, n) => `#define A${n + 1} A${n} A${n}`);
  const [{ message }] = await diagnosticsOf(own, {
    'a.c': `#define A0\n${doublings.join('\n')}\nA40`,
  });
  expect(message).toContain('CLOCHE_LIMIT_BUILD_MS');
});
