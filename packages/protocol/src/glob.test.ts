import { posix } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchesGlob } from './glob.ts';

const joined = (...parts) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 }).map((all) => all.join('/'));

test("patterns match as Node's do", async () => {
  const folders = joined('a', 'b', '*', '**', 'a*', '?b', '*a*');
  await fc.assert(
    fc.asyncProperty(
      joined('a', 'b', 'ab', 'aab'),
      folders,
      fc.constantFrom('*', 'a*b', '?'),
      async (path, folder, name) => {
        const pattern = `${folder}/${name}`;
        expect(matchesGlob(path, pattern)).toBe(posix.matchesGlob(path, pattern));
      },
    ),
  );
});
