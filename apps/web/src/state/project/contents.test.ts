import { expect, test } from 'vitest';
import {
  addEntry,
  mainFile,
  mergeContents,
  moveEntry,
  removeEntry,
  vacantPath,
} from './contents.ts';

const contents = {
  files: { 'src/index.ts': 'main', 'src/lib/a.ts': 'a', 'src2/b.ts': 'b' },
  folders: ['src/empty'],
};

test.each([
  ['src/./index.ts', 'already exists'],
  ['src/lib', 'already exists'],
  ['src/empty', 'already exists'],
  ['src/index.ts/x.ts', 'is a file'],
  ['../x.ts', 'leaves the project'],
])('the name %s is refused', (name, reason) => {
  expect(() => vacantPath(contents, name)).toThrow(reason);
});

test.each(['constructor', '__proto__'])('%s is a name like any other', (name) => {
  const { files } = addEntry(contents, 'file', vacantPath(contents, name));
  expect(Object.keys(files)).toContain(name);
});

test('a folder moves with all below it, and without its look-alike', () => {
  expect(moveEntry(contents, 'src', 'app')).toEqual({
    files: { 'app/index.ts': 'main', 'app/lib/a.ts': 'a', 'src2/b.ts': 'b' },
    folders: ['app/empty'],
  });
  expect(() => moveEntry(contents, 'src', 'src/inner')).toThrow('into itself');
});

test('a folder goes with its files, but stays when its last file goes', () => {
  expect(removeEntry(contents, 'src')).toEqual({ files: { 'src2/b.ts': 'b' }, folders: [] });
  expect(removeEntry(contents, 'src2/b.ts').folders).toContain('src2');
});

test('the entry is the file to open first', () => {
  expect(mainFile({ files: { 'a.ts': '', 'index.html': '', 'src/index.tsx': '' } })).toBe(
    'src/index.tsx',
  );
});

test('what is brought back never overwrites what was written since', () => {
  const added = { files: { 'src/index.ts': 'old' }, folders: [] };
  expect(mergeContents(contents, added, 'keep-both').files).toMatchObject({
    'src/index.ts': 'main',
    'src/index 2.ts': 'old',
  });
  expect(mergeContents(contents, added, 'replace').files['src/index.ts']).toBe('old');
  expect(() => mergeContents(contents, { files: { src: '' }, folders: [] }, 'replace')).toThrow(
    'both a file and a folder',
  );
});
