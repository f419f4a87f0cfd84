import { posix } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ClocheError } from './errors.ts';
import { normalizePath } from './paths.ts';

const piece = fc.constantFrom(
  '/',
  '\\',
  '.',
  '..',
  'a',
  'b.ts',
  'C:',
  'e\u0301',
  '\0',
  ' ',
  '%2e',
  '\ud800',
);
const paths = fc.oneof(
  fc.array(piece).map((pieces) => pieces.join('')),
  fc.string({ unit: 'binary' }),
);

test('any path is refused or becomes the one spelling of a file inside the project', async () => {
  await fc.assert(
    fc.property(paths, (path) => {
      let normal;
      try {
        normal = normalizePath(path);
      } catch (error) {
        expect(error).toBeInstanceOf(ClocheError);
        return;
      }
      expect(normalizePath(normal)).toBe(normal);
      expect(posix.resolve('/root', path.replaceAll('\\', '/')).normalize()).toBe(
        `/root/${normal}`,
      );
    }),
    { numRuns: 3000 },
  );
});

test.each([
  ['.\\src\\a.ts', 'src/a.ts'],
  ['a//b/../c', 'a/c'],
  ['e\u0301', 'é'],
  ['x'.repeat(1024), 'x'.repeat(1024)],
])('%s is accepted', (path, normal) => {
  expect(normalizePath(path)).toBe(normal);
});

test.each(['', '/a', '\\\\host\\a', 'C:\\a', '../a', 'a/', 'a/..', 'a\nb', 'x'.repeat(1025)])(
  '%j is refused',
  (path) => {
    expect(() => normalizePath(path)).toThrow(ClocheError);
  },
);
