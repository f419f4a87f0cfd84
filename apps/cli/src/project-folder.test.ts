import { mkdirSync, mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readProjectFolder } from './project-folder.ts';
import { resolveSource } from './project-source.ts';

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

test.each([
  ['main.go', '.', undefined, 'bin/main.wasm fastly.toml main.go', 'built'],
  [
    'Cargo.toml src/main.rs',
    '.',
    undefined,
    'Cargo.toml bin/main.wasm fastly.toml src/main.rs',
    'built',
  ],
  ['src/app.ts', '.', undefined, 'fastly.toml src/app.ts', undefined],
  ['src/index.js', '.', 'wasm', 'bin/main.wasm fastly.toml src/index.js', 'built'],
  ['src/index.js', 'bin/main.wasm', undefined, 'bin/main.wasm fastly.toml src/index.js', 'built'],
  [
    'Cargo.toml',
    'target/wasm32-wasip1/debug/a.wasm',
    undefined,
    'Cargo.toml bin/main.wasm fastly.toml',
    'debug',
  ],
  ['main.go', 'pkg/a.tar.gz', undefined, 'a.tar.gz', undefined],
])(
  'of a Compute project with %s, deploying %s as %s uploads %s',
  (sources, given, language, uploaded, module) => {
    using folder = mkdtempDisposableSync(join(tmpdir(), 'cloche-'));
    const files = {
      ...Object.fromEntries(sources.split(' ').map((path) => [path, ''])),
      '.gitignore': '/bin\n.gitignore',
      'fastly.toml': '',
      'bin/main.wasm': 'built',
      'bin/index.js': '',
      'pkg/a.tar.gz': '',
      'target/.rustc_info.json': '',
      'target/wasm32-wasip1/debug/a.wasm': 'debug',
    };
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder.path, path)), { recursive: true });
      writeFileSync(join(folder.path, path), text);
    }
    const project = resolveSource(join(folder.path, given), language).read();
    expect([...project.files.keys()].sort().join(' ')).toBe(uploaded);
    expect(project.files.get('bin/main.wasm')?.toString()).toBe(module);
    expect(project.warnings).toHaveLength(sources === 'src/app.ts' ? 1 : 0);
  },
);
