import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ImportMap } from './import-map.ts';
import { remoteImport } from './remote-imports.ts';

test.for([
  ['npm:/@a/b@^1.2/c/', '@a/b ^1.2 /c'],
  ['jsr:@std/http@1/file-server', '@jsr/std__http 1 /file-server'],
  ['jsr:@hono/hono/cors', 'hono  /cors'],
  ['https://esm.sh/jsr/@std/text@1.0.0/case', '@jsr/std__text 1.0.0 /case'],
  ['https://esm.sh/v135/@a/b@1.0.0/es2022/b.mjs', '@a/b 1.0.0 '],
  ['https://esm.sh/*a@1/denonext/server.development.js', 'a 1 /server'],
  ['https://esm.sh/a@1&dev/jsx-runtime', 'a 1 /jsx-runtime'],
  ['https://esm.sh/a@latest?deps=b@1/jsx-runtime', 'a  /jsx-runtime'],
  ['https://esm.run/a', 'a  '],
  ['https://cdn.skypack.dev/a@v1.0.3?dts', 'a 1.0.3 '],
  ['https://cdn.jsdelivr.net/npm/a@2/b/+esm', 'a 2 /b'],
  ['https://ga.jspm.io/npm:a@1.0.0/index.js', 'a 1.0.0 /index.js'],
  ['https://deno.land/std/testing/asserts.ts', '@jsr/std__assert  '],
  ['https://deno.land/x/zod@v3.22.4/mod.ts', 'zod 3.22.4 '],
  ['https://esm.sh.example.com/a', 'refused'],
  ['https://cdn.jsdelivr.net/gh/a/b', 'refused'],
])('%s is %s', ([specifier, expected]) => {
  const { kind, target } = remoteImport(specifier);
  expect(target ? [target.name, target.range, target.subpath].join(' ') : kind).toBe(expected);
});

test('any specifier and any import map get an answer', () => {
  const pieces = [
    'https://esm.sh/',
    'https://deno.land/',
    'jsr:',
    'npm:',
    './',
    '../',
    '/',
    '\\',
    '@',
    '%',
    '%e9',
    '%2f',
    '?',
    '&',
    '#',
    'a',
    ':',
    '\t',
    '[',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((all) => all.join(''));
  void fc.assert(
    fc.property(text, text, text, (specifier, key, target) => {
      const imports = { [key]: target };
      const map = new ImportMap(['deno.json'], () => ({ imports, scopes: { [target]: imports } }));
      const mapped = map.resolve(specifier, 'main.ts') ?? specifier;
      expect(remoteImport(mapped) !== undefined).toBe(/^(https|jsr|npm):/.test(mapped));
    }),
    { numRuns: 2000 },
  );
});
