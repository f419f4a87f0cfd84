import { expect, test } from 'vitest';
import { variablesAt } from './variables.ts';

const PROJECT = { env: { KEY: '', VITE_A: '' }, files: { '.env': 'B=1\r\nVITE_B=2' } };

test.each([
  ['c.env.', false, ['KEY', 'VITE_A']],
  ["process.env['K", false, ['KEY', 'VITE_A']],
  ['Deno.env.get("', false, ['KEY', 'VITE_A']],
  ['Deno.env.', false, []],
  ['dotenv.', false, []],
  ['env.KV.', false, []],
  ['import.meta.env.V', true, ['VITE_A', 'VITE_B']],
  ['process.env.', true, []],
])('after %s', (line, inBrowser, names) => {
  expect(variablesAt(PROJECT, line, inBrowser)).toEqual(names);
});
