import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutJson } from './json-tokens.ts';

const laidOut = (json) =>
  layOutJson(json)
    .map(({ text }) => text)
    .join('');

test('JSON is laid out as JSON.stringify would, but its numbers are left alone', async () => {
  await fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 5 }), (value) => {
      expect(laidOut(JSON.stringify(value, null, '\t'))).toBe(JSON.stringify(value, null, 2));
    }),
  );
  expect(laidOut('[12345678901234567890,1.0]')).toBe('[\n  12345678901234567890,\n  1.0\n]');
});
