import { expect, test } from 'vitest';
import { linkFrames } from './frames.ts';

test('only frames in project files become links, and no text is lost', () => {
  const files = ['src/index.ts', 'src/my (old) lib.ts'];
  const text = [
    'Error: see src/index.ts:1:1',
    '    at fetch (src/index.ts:3:9)',
    '    at get name (src/my (old) lib.ts:10:2)',
    '    at src/index.ts:7:1',
    '    at dispatch (node_modules/hono/compose.js:5:5)',
  ].join('\n');
  const pieces = linkFrames(text, (path) => files.includes(path));
  expect(pieces.map((piece) => piece.text).join('')).toBe(text);
  expect(pieces.flatMap(({ target }) => target ?? [])).toEqual([
    { file: 'src/index.ts', line: 3, column: 9 },
    { file: 'src/my (old) lib.ts', line: 10, column: 2 },
    { file: 'src/index.ts', line: 7, column: 1 },
  ]);
});
