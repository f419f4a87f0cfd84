import { expect, test } from 'vitest';
import { bindingTypes, outsideProgram } from './wrangler.ts';

const TOML =
  'vars = { N = 1, L = [{ a = "" }], KV = "" }\nkv_namespaces = [{ binding = "S" }]\nassets.directory = "./www/"';

test("a project's vars and bindings are members of Env", () => {
  expect(Object.values(bindingTypes({ 'wrangler.toml': TOML }).files)).toEqual([
    'interface Bindings {\n  "N": number;\n  "L": ({ "a": string })[];\n  "S": KVNamespace;\n}\n',
  ]);
  expect(bindingTypes({ 'wrangler.toml': 'vars = {' })).toBeUndefined();
});

test("a Worker's assets are not checked as its code", () => {
  expect(['www/a.js', 'src/a.js'].filter(outsideProgram({ 'wrangler.toml': TOML }))).toEqual([
    'www/a.js',
  ]);
  expect(outsideProgram({})('src/a.js')).toBe(false);
});
