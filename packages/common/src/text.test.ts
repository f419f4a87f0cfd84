import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { clip, createCleaner } from './text.ts';

const text = fc.string({ unit: 'binary' });

test('clipped text fits, is whole characters, and is unchanged if it fitted', async () => {
  await fc.assert(
    fc.property(text, fc.integer({ min: 3, max: 40 }), (input, max) => {
      const clipped = clip(input, max);
      expect([
        Buffer.byteLength(clipped) <= max,
        clipped.isWellFormed(),
        clipped === input,
      ]).toEqual([true, true, Buffer.byteLength(input) <= max]);
    }),
  );
});

test('cleaned text has neither the secret nor a control character', async () => {
  await fc.assert(
    fc.property(text, fc.string({ minLength: 9 }), text, (before, SECRET, after) => {
      const cleaned = createCleaner({ SECRET }, 1000)(before + SECRET + after);
      expect(cleaned).not.toContain(SECRET);
      expect(cleaned.replace(/[\n\t]/g, '')).not.toMatch(/\p{Cc}/u);
    }),
  );
});
