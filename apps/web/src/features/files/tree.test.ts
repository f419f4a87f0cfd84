import { expect, test } from 'vitest';
import { visibleEntries } from './tree.ts';

test('folders come first, numbers sort by value, and a closed folder hides its files', () => {
  const files = ['a.ts', 'src/v10.ts', 'src/v2.ts', 'shut/inner/x.ts'];
  const rows = visibleEntries(files, ['src/empty'], new Set(['shut']));
  expect(rows.map(({ depth, path }) => `${depth} ${path}`)).toEqual([
    '0 shut',
    '0 src',
    '1 src/empty',
    '1 src/v2.ts',
    '1 src/v10.ts',
    '0 a.ts',
  ]);
});
