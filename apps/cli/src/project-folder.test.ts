import { mkdirSync, mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readProjectFolder } from './project-folder.ts';

test("a Worker's built files are uploaded although they are ignored, and its secrets become env", () => {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'cloche-'));
  const uploaded = ['dist/client/a/b.js', 'out/chunk.js', 'out/main.js'];
  const others = [
    'dist/other.js',
    'old/a.js',
    '.wrangler/state',
    '.dev.vars.live',
    'dist/client/.env',
  ];
  const files = {
    ...Object.fromEntries([...uploaded, ...others].map((path) => [path, ''])),
    '.gitignore': 'dist\nout/\nold\n',
    'wrangler.jsonc':
      '{ "main": "out\\\\main.js", // "directory": "old"\n"assets": { "directory": "./dist/client/" } }',
    '.dev.vars': 'A=1\nhunter2\nB=1',
    '.env': 'B=2',
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder.path, path)), { recursive: true });
    writeFileSync(join(folder.path, path), text);
  }
  const project = readProjectFolder(folder.path);
  expect([...project.files.keys()].sort()).toEqual(['.gitignore', ...uploaded, 'wrangler.jsonc']);
  expect(project.env).toEqual({ A: '1', B: '2' });
  expect(project.warnings).toEqual(['.dev.vars:2 was left out: This line is not NAME=value']);
});

test("a Vite folder's sources are uploaded, and its files of variables give only public ones", () => {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'cloche-'));
  const files = {
    '.gitignore': 'dist\n*.local',
    'index.html': '',
    'public/icon.svg': '',
    'dist/index.html': '',
    '.env': 'VITE_A=base\nVITE_B=base',
    '.env.production': 'VITE_A=production\nTOKEN=1',
    '.env.development': 'VITE_B=development',
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder.path, path)), { recursive: true });
    writeFileSync(join(folder.path, path), text);
  }
  const project = readProjectFolder(folder.path);
  expect([...project.files.keys()].sort()).toEqual(['.gitignore', 'index.html', 'public/icon.svg']);
  expect(project.env).toEqual({ VITE_A: 'production', VITE_B: 'base' });
});
