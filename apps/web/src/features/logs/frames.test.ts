import { expect, test } from 'vitest';
import { linkFrames, withoutPackageFrames } from './frames.ts';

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

test('frames in packages are left out, unless that would save no row', () => {
  const own = ['Error: in node_modules/a/b.js:1:1', '    at App (src/App.tsx:8:45)'];
  const named = '    at render (node_modules/react-dom@19.0.0/client.js:4645:21)';
  const bare = '    at node_modules/hono/compose.js:5:5';
  expect(withoutPackageFrames([own[0], named, own[1], bare].join('\n'))).toEqual({
    text: own.join('\n'),
    hidden: 2,
  });
  const text = [...own, named].join('\n');
  expect(withoutPackageFrames(text)).toEqual({ text, hidden: 0 });
});
