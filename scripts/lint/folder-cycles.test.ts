import { expect, test } from 'vitest';
import { findFolderCycles } from './folder-cycles.ts';

const cycles = (...arrows: string[]) =>
  findFolderCycles(arrows.map((arrow) => arrow.split(' ')).map(([from, to]) => ({ from, to }))).map(
    (cycle) => cycle.map(({ from, to }) => `${from} ${to}`),
  );

test.each([
  ['two folders, through different files', ['s/a/x.ts s/b/y.ts', 's/b/z.ts s/a/deep/w.ts']],
  ['three folders', ['a/x.ts b/x.ts', 'b/y.ts c/x.ts', 'c/y.ts a/y.ts']],
  ['a folder and the file beside it', ['s/a/x.ts s/main.ts', 's/main.ts s/a/y.ts']],
])('a cycle of %s is reported once, with its imports', (_, arrows) => {
  expect(cycles(...arrows)).toEqual([arrows]);
});

test('layers, a shared file and a cycle of files in one folder pass', () => {
  expect(cycles('main.ts a/x.ts', 'a/x.ts b/x.ts', 'b/x.ts shared.ts', 'a/x.ts shared.ts')).toEqual(
    [],
  );
  expect(cycles('a/x.ts a/y.ts', 'a/y.ts a/x.ts')).toEqual([]);
});
