import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonShape, countKeys, findRepeatedKey } from './json-shape.ts';

const key = fc.string({ unit: fc.constantFrom('"', '\\', ':', ',', '{', '}', 'é', 'a') });

test('keys are counted however the text is split, and a repeated one is found', async () => {
  await fc.assert(
    fc.property(
      fc.array(fc.tuple(key, fc.jsonValue({ maxDepth: 3, stringUnit: key }))),
      fc.nat(),
      (entries, cut) => {
        const json = `{${entries.map((entry) => entry.map((part) => JSON.stringify(part)).join(' : ')).join()}}`;
        const bytes = Buffer.from(json);
        const shape = new JsonShape(Infinity);
        shape.add(bytes.subarray(0, cut % bytes.length));
        shape.add(bytes.subarray(cut % bytes.length));
        const repeated = entries
          .map(([name]) => name)
          .find((name, index, all) => all.indexOf(name) < index);
        expect(findRepeatedKey(json)).toBe(repeated);
        expect(shape.keys === countKeys(JSON.parse(json))).toBe(repeated === undefined);
      },
    ),
  );
});
