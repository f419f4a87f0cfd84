import { expect, test } from 'vitest';
import { fittingLanguage } from './languages.ts';

test.each([
  ['build.ts src/main.c src/pow.ts', 'assemblyscript', 'c'],
  ['build.ts src/lib.rs', 'assemblyscript', 'rust'],
  ['src/main.rs src/routes.rs', undefined, 'rust'],
  ['Cargo.toml app/a.rs app/b.rs', undefined, 'rust'],
  ['build.ts module.wasm', 'assemblyscript', 'wasm'],
  ['build.ts assembly/index.ts assets/a.wasm', 'wasm', 'assemblyscript'],
  ['hello.ts', 'assemblyscript', 'assemblyscript'],
  ['src/index.ts lib/a.wasm', undefined, 'typescript'],
  ['src/index.ts a.c', 'c', 'c'],
  ['app.ts a.c', undefined, 'typescript'],
  ['src/main.c', 'typescript', 'c'],
  [
    'fastly.toml Cargo.toml build.rs src/main.rs src/a.rs index.js bin/main.wasm',
    undefined,
    'rust',
  ],
  ['fastly.toml main.go bin/main.wasm lib/a.wasm pkg/a.tar.gz', undefined, 'wasm'],
  ['fastly.toml src/index.js bin/main.wasm', undefined, 'typescript'],
  ['fastly.toml src/index.js bin/main.wasm', 'wasm', 'wasm'],
  ['fastly.toml package.json src/app.ts bin/main.wasm', undefined, 'typescript'],
  ['a.tar.gz', undefined, 'wasm'],
  ['index.html a.tar.gz', undefined, 'typescript'],
  ['assets/a.c', undefined, 'typescript'],
])('%s, guessed to be %s, is %s', (paths, guess, language) => {
  expect(fittingLanguage(paths.split(' '), guess, '{ "main": "./app.ts" }')).toBe(language);
});
