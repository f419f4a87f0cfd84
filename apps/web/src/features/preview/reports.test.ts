import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkReport } from './reports.ts';

const ORIGIN = 'https://a.example.net';

test('no path leads off the deployment', () => {
  const piece = fc.constantFrom('/', '\\', '@', '.', '..', ':', 'b.test', '\t', '#', '?', '\u202e');
  return fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const { path = '/' } = checkReport({ type: 'page', path: pieces.join('') }) ?? {};
      expect(new URL(ORIGIN + path).origin).toBe(ORIGIN);
      expect(path).toMatch(/^\/[!-~]*$/);
    }),
  );
});

test('a line is bounded text, whatever else it claims to be', () => {
  const line = checkReport({
    type: 'line',
    level: 'request',
    requestId: 'a',
    text: `\u001b${'a'.repeat(10_000)}`,
    values: [{ parent: 0, text: {}, size: -1 }],
  });
  expect(line).toEqual({
    type: 'line',
    level: 'log',
    text: `\ufffd${'a'.repeat(8191)}…`,
    values: [{ text: '' }],
  });
  for (const junk of [null, 1, 'page', { type: 'deploy', path: '/' }])
    expect(checkReport(junk)).toBeUndefined();
});
