import { decode, encode } from '@jridgewell/sourcemap-codec';
import { expect, test } from 'vitest';
import { MappedLines } from './mapped-lines.ts';

test('reading and moving single lines agrees with decoding the whole map', () => {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  for (let round = 0; round < 200; round++) {
    const all = Array.from({ length: 1 + below(8) }, () => {
      let column = 0;
      return Array.from({ length: below(4) }, () =>
        [(column += 1 + below(90)), below(9), below(70_000), below(500), below(40)].slice(
          0,
          [1, 4, 5][below(3)],
        ),
      );
    });
    const lines = new MappedLines(encode(all));
    for (let line = -1; line <= all.length; line++)
      expect(lines.segmentsOf(line)).toEqual((all[line] ?? []).map((each) => each.slice(0, 4)));

    const moved = [...all.keys(), all.length].filter(() => below(2)).toReversed();
    const move = (line, segments) => segments.forEach((each) => (each[0] += 100 * line));
    for (const line of moved) move(line, all[line] ?? []);
    expect(decode(lines.withMoved(moved, move))).toEqual(all);
  }
});
