import { expect, test } from 'vitest';
import { findWorkersAsset } from './workers-site.ts';

const filesOf = (paths: string[]) =>
  new Map(paths.map((path) => [path, { path, size: 0, hash: '' }]));
const PATHS = [
  '',
  'index',
  'index.html',
  'file',
  'file/',
  'file.html',
  'file/index',
  'dir',
  'dir/',
  'dir.html',
  'dir/index.html',
];

test.each([
  [
    'auto-trailing-slash',
    'index.html / / file.html /file /file /file /dir/ dir/index.html /dir/ /dir/',
  ],
  [
    'force-trailing-slash',
    'index.html / / /file/ file.html /file/ /file/ /dir/ dir/index.html /dir/ /dir/',
  ],
  [
    'drop-trailing-slash',
    'index.html / / file.html /file /file /file dir/index.html /dir /dir /dir',
  ],
  ['none', '- - index.html - - file.html - - - - dir/index.html'],
])('%s gives each page one address', (html, expected) => {
  const files = filesOf(['index.html', 'file.html', 'dir/index.html']);
  const found = PATHS.map((path) => findWorkersAsset(files, html, path));
  expect(found.map((each) => each?.location ?? each?.asset.path ?? '-').join(' ')).toBe(expected);
});

test('whatever files there are, each can be reached, and a redirect leads straight to one', () => {
  const names = ['a', 'a.html', 'a/index', 'a/index.html', 'index.html', 'a.html.html'];
  for (let chosen = 0; chosen < 2 ** names.length; chosen++) {
    const files = filesOf(names.filter((_, at) => chosen & (1 << at)));
    for (const html of ['auto-trailing-slash', 'force-trailing-slash', 'drop-trailing-slash']) {
      const follow = (path: string) => {
        const found = findWorkersAsset(files, html, path);
        return found?.location ? findWorkersAsset(files, html, found.location.slice(1)) : found;
      };
      for (const path of ['', 'a/', ...names]) expect(follow(path)?.location).toBeUndefined();
      for (const path of files.keys()) expect(follow(path).asset.path).toBe(path);
    }
  }
});
