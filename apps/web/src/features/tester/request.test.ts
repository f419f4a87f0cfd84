import { execFileSync } from 'node:child_process';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { toCurl, toRequest } from './request.ts';

const nasty = fc.string({
  unit: fc.constantFrom("'", '"', '$', '(', ')', '`', '\\', ';', '!', '@', '*', ' ', 'é', 'a'),
  minLength: 1,
});

test('a shell hands curl exactly what was typed', async () => {
  await fc.assert(
    fc.property(nasty, nasty, (value, text) => {
      const command = toCurl('http://a.test', {
        method: 'PUT',
        path: "/it's",
        headers: [['X', value]],
        body: `${text}\n${text}`,
      });
      const printed = execFileSync('sh', ['-c', `curl() { printf '%s\\0' "$@"; }\n${command}`]);
      expect(String(printed).split('\0').slice(0, -1)).toEqual([
        '--globoff',
        '--request',
        'PUT',
        "http://a.test/it's",
        '--header',
        `X: ${value}`,
        '--header',
        'Content-Type:',
        '--data-raw',
        `${text}\n${text}`,
      ]);
    }),
    { numRuns: 40 },
  );
});

test('headers are read a line each, and a GET has no body', () => {
  const draft = { method: 'GET', path: 'a', headers: ' A : b:c \r\n\nA:', body: 'unused' };
  expect(toRequest(draft)).toEqual({
    method: 'GET',
    path: '/a',
    headers: [
      ['A', 'b:c'],
      ['A', ''],
    ],
  });
  expect(() => toRequest({ ...draft, headers: 'A: b\nnonsense' })).toThrow('Line 2');
});
