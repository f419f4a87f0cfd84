import { expect, test } from 'vitest';
import { moveEntry } from '../../state/project/contents.ts';
import { followMove } from './follow.ts';

const move = (files, from, to) =>
  Object.fromEntries(followMove(moveEntry({ files, folders: [] }, from, to).files, from, to));

const FILES = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'src/a.ts': '',
  'src/ui/index.tsx': '',
  'src/pages/one.ts': '',
  'src/logo.png': { base64: '' },
};

test.each([
  [`import a from './a';`, 'src/a.ts', 'lib/b.ts', `import a from '../lib/b';`],
  [`export * from "./a.ts"`, 'src/a.ts', 'src/b.tsx', `export * from "./b.tsx"`],
  [`import('./a.js')`, 'src/a.ts', 'src/x/b.ts', `import('./x/b.js')`],
  ['require(`./a`)', 'src/a.ts', 'src/b/index.ts', 'require(`./b`)'],
  [`import './ui'`, 'src/ui', 'src/parts', `import './parts'`],
  [`import './ui/index'`, 'src/ui', 'src/parts', `import './parts/index'`],
  [`import './ui'`, 'src/ui/index.tsx', 'src/ui/all.tsx', `import './ui/all'`],
  [`import '@/a'`, 'src/a.ts', 'src/x/a.ts', `import '@/x/a'`],
  [`import '@/a'`, 'src/a.ts', 'a.ts', `import '../a'`],
  [`import W from './a?worker'`, 'src/a.ts', "src/it's.ts", `import W from './it\\'s?worker'`],
  ['import(`./pages/${n}.ts`)', 'src/pages', 'views', 'import(`../views/${n}.ts`)'],
  [`import.meta.glob('./pages/*')`, 'src/pages', 'src/p', `import.meta.glob('./p/*')`],
  [
    `new URL('logo.png', import.meta.url)`,
    'src/logo.png',
    'src/i/l.png',
    `new URL('i/l.png', import.meta.url)`,
  ],
  [`<script src="/src/a.ts" />`, 'src/a.ts', 'b.ts', `<script src="/b.ts" />`],
  [
    `\uFEFFimport {\r\n} from './a'\r\n`,
    'src/a.ts',
    'src/b.ts',
    `\uFEFFimport {\r\n} from './b'\r\n`,
  ],
  [`import './a'`, 'src/a.ts', 'src/a.tsx', undefined],
  [`Buffer.from('./a'); f('./a.ts'); import 'a'; import './ab'`, 'src/a.ts', 'b.ts', undefined],
])('%s, as %s becomes %s', (text, from, to, expected) => {
  expect(move({ ...FILES, 'src/main.tsx': text }, from, to)['src/main.tsx']).toBe(expected);
});

test("a moved file's own imports follow, but for those that move with it", () => {
  const files = {
    ...FILES,
    'src/ui/b.ts': `import '.'; import '../a'; import '@/a'; import './x';`,
  };
  expect(move(files, 'src/ui', 'ui')).toEqual({
    'ui/b.ts': `import '.'; import '../src/a'; import '@/a'; import './x';`,
  });
});

test('settings follow, and so an alias stays', () => {
  const files = {
    ...FILES,
    'package.json': '{ "name": "src", "main": "src/a.ts" }',
    'wrangler.toml': 'name = "src"\nmain = "./src/a.ts"',
    'vite.config.ts': `({ alias: { '@': resolve(__dirname, 'src') } })`,
    'src/b.ts': `import '@/a'`,
  };
  expect(move(files, 'src', 'app')).toEqual({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./app/*"] } } }',
    'package.json': '{ "name": "src", "main": "app/a.ts" }',
    'wrangler.toml': 'name = "src"\nmain = "./app/a.ts"',
    'vite.config.ts': `({ alias: { '@': resolve(__dirname, 'app') } })`,
  });
});

test('pages and styles follow what is served', () => {
  const page = (...urls) =>
    `<img src=${urls[0]} srcset="${urls[1]} 1x, ${urls[1]} 2x"><a href="#a.png"></a><a href="//x/a.png">`;
  const files = {
    'index.html': page('a.png', '/a.png?v=1'),
    'public/a.png': '',
    'css/a.css': `@import "b.css"; a { background: url( '/a.png#x' ) }`,
    'css/b.css': '',
    'assets/docs/index.html': '<link href="../s.css"><link href="/s.css"><a href="/docs/">',
    'assets/s.css': '',
  };
  expect(move(files, 'public/a.png', 'public/my pics/b.png')).toEqual({
    'index.html': page('/my%20pics/b.png', '/my%20pics/b.png?v=1'),
    'css/a.css': `@import "b.css"; a { background: url( '/my%20pics/b.png#x' ) }`,
  });
  expect(move(files, 'css/a.css', 'a.css')['a.css']).toContain('@import "css/b.css"');
  expect(move(files, 'assets/s.css', 'assets/docs/t.css')).toEqual({
    'assets/docs/index.html': '<link href="./t.css"><link href="/docs/t.css"><a href="/docs/">',
  });
  expect(move(files, 'assets/docs', 'assets/help')['assets/help/index.html']).toContain('"/help/"');
});
