import { encode } from '@jridgewell/sourcemap-codec';
import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { findOriginal, indexSourceMap } from './source-map.ts';

const sources = ['a.ts', 'b.ts', 'c.ts'];
const place = [fc.nat(2), fc.nat(2 ** 24), fc.nat(5000)] as const;
const segment = fc.oneof(
  fc.tuple(fc.nat(300)),
  fc.tuple(fc.nat(300), ...place),
  fc.tuple(fc.nat(300), ...place, fc.constant(0)),
);
const line = fc
  .uniqueArray(segment, { selector: ([column]) => column, maxLength: 60, size: 'max' })
  .map((segments) => segments.sort(([a], [b]) => a - b));

test('finds what a decoder of whole maps finds', async () => {
  const positions = fc.array(fc.tuple(fc.nat(12), fc.nat(320)), { minLength: 30 });
  const lines = fc.array(fc.oneof(line, fc.constant([])), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(lines, positions, async (decoded, wanted) => {
      const json = JSON.stringify({ version: 3, sources, names: ['n'], mappings: encode(decoded) });
      const [index, map] = [await indexSourceMap(json), new TraceMap(json)];
      const expected = wanted
        .map(([line, column]) => originalPositionFor(map, { line: line + 1, column }))
        .map(({ source, line, column }) =>
          source ? { source, line: line - 1, column } : undefined,
        );
      expect(wanted.map((at) => findOriginal(index, ...at))).toEqual(expected);
    }),
    { numRuns: 100 },
  );
});

test('a long run of empty lines, damaged mappings and no map at all are read to their end', async () => {
  const index = (mappings) => indexSourceMap(JSON.stringify({ sources, mappings }));
  const sparse = await index(`${';'.repeat(200_000)}ECGI`);
  expect([199_999, 200_000].map((line) => findOriginal(sparse, line, 9))).toEqual([
    undefined,
    { source: 'b.ts', line: 3, column: 4 },
  ]);
  expect(findOriginal(await index('ggg,,!é;'.repeat(100)), 500, 0)).toBeUndefined();
  expect(findOriginal(await indexSourceMap(''), 0, 0)).toBeUndefined();
});
