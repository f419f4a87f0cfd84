import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addressGroup, canonicalRange, enclosingRanges, rangeHolds } from './addresses.ts';

test.for([
  ['192.0.2.7', '192.0.2.7'],
  ['192.0.2.7/32', '192.0.2.7'],
  ['192.0.2.200/25', '192.0.2.128/25'],
  ['::ffff:192.0.2.7/120', '192.0.2.0/24'],
  ['[2001:DB8::1]', '2001:db8:0:0::/64'],
  ['2001:db8:1:2:3::/80', '2001:db8:1:2::/64'],
  ['2001:db8:1:2ff::/56', '2001:db8:1:200::/56'],
  ...['', '192.0.2', '0x7f.0.0.1', '192.0.2.7/33', '192.0.2.7/', '::/129', 'a.example'].map(
    (text) => [text, undefined],
  ),
])('the range %j is %s', ([text, range]) => {
  expect(canonicalRange(text)).toBe(range);
});

test('the ranges round an address begin with its group, and each holds it', async () => {
  const check = (address: string) => {
    const ranges = enclosingRanges(address);
    expect(ranges[0]).toBe(addressGroup(address));
    expect(ranges.map(canonicalRange)).toEqual(ranges);
    expect(ranges.filter((range) => !rangeHolds(range, ranges[0]))).toEqual([]);
    expect(rangeHolds(ranges[0], ranges[1])).toBe(false);
  };
  await fc.assert(fc.property(fc.oneof(fc.ipV4(), fc.ipV6()), check), { seed: 1, numRuns: 20 });
});
