import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffMemory, restoreMemory } from './snapshot.ts';

const writes = fc.array(fc.tuple(fc.nat(32_767), fc.integer({ min: 0, max: 255 })));

test('a restored memory equals its snapshot, and is zero beyond it', async () => {
  await fc.assert(
    fc.property(writes, (changes) => {
      const image = Buffer.alloc(16_384, 'engine');
      const loaded = Buffer.concat([image], 32_768);
      for (const [at, value] of changes) loaded[at] = value;
      const used = Buffer.alloc(49_152, 'left over');
      restoreMemory(used, image, {
        memoryBytes: loaded.length,
        globals: [],
        ...diffMemory(loaded, image),
      });
      expect(used.equals(Buffer.concat([loaded], used.length))).toBe(true);
    }),
  );
});
