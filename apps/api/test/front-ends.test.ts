import { describe, expect, test } from 'vitest';
import { pooledServer } from './support/server.ts';

const server = pooledServer();

const NAVIGATION = { headers: { accept: 'text/html' } };
const PAGE = (script = '/src/main.ts') =>
  `<!doctype html><head></head>\n<h1>home</h1>\n<script type="module" src="${script}"></script>`;
const API = `import { Hono } from 'hono';
export default new Hono().get('/api/hello', (c) => c.text('from the api'));`;
const PICTURE = { base64: 'iVBORw0KGgoAAAABAgM=' };

/** Every file that a visitor can find from a page, by path. */
async function crawl(app, start = '/') {
  const found = new Map();
  const pending = new Set([start]);
  for (const path of pending) {
    const reply = await app.get(path);
    expect([path, reply.status]).toEqual([path, 200]);
    found.set(path, reply);
    for (const [next] of reply.text.matchAll(/\/assets\/[\w.-]+-\w{8,}\.[\w.]+/g))
      pending.add(next);
  }
  return { found, text: [...found.values()].map(({ text }) => text).join('\n') };
}

const statuses = (app, ...paths) =>
  Promise.all(paths.map(async (path) => (await app.get(path)).status));

async function mistake(files) {
  const [{ file, line, message }] = (await server.post(files)).json.error.diagnostics;
  return `${file}:${line} ${message}`;
}

test('a page is bundled with all that it reaches, and nothing else is served', async () => {
  const app = await server.deploy(
    {
      'index.html': `<title>%VITE_TITLE%</title><link rel=stylesheet href=./src/page.css>${PAGE()}<a href=about>a</a>`,
      'about.html': `<script type=module>import { word } from '/src/word.ts'; alert(word + 'inline')</script>`,
      'vite.config.ts': `export default { define: { BUILD: '"seven"' }, resolve: { alias: { '~': '/src' } } }`,
      'src/main.ts': `import classes from './card.module.css'; import logo from '~/logo.png';
        import note from './note.md?raw'; import Counter from './counter.ts?worker';
        console.log(classes.card, logo, note, new Counter(), BUILD, import.meta.env.VITE_TITLE, import.meta.env.VITE_FILE,
          import.meta.env, new URL('./data.bin', import.meta.url), import.meta.glob('./posts/*.{json,txt}', { eager: true }));
        onclick = () => import('./word.ts').then(console.log);`,
      'src/word.ts': `export const word: string = 'lazy word';`,
      'src/counter.ts': `postMessage('in a worker' as string);`,
      'src/page.css': `@import './base.css'; h1 { background: url(logo.png) }`,
      'src/base.css': 'body { margin: 7px }',
      'src/card.module.css': '.card { top: 3px }',
      'src/logo.png': PICTURE,
      'src/note.md': 'a raw note',
      'src/data.bin': 'binary data',
      'src/posts/one.json': '{ "title": "first post" }',
      'src/unused.ts': 'export const never = "unreached";',
      'public/robots.txt': 'robots',
      'public/_headers': '/robots.txt\n  x-rule: yes',
      '.env.production': 'VITE_FILE=from a file\nTOKEN=file secret',
    },
    { VITE_TITLE: 'The <title>', PASSWORD: 'env secret' },
  );
  expect(app.warnings).toEqual([]);
  const { found, text } = await crawl(app);
  const expected = [
    'The &#60;title&#62;',
    'from a file',
    'seven',
    'card_card',
    'margin:7px',
    'a raw note',
    'in a worker',
    'binary data',
    'first post',
    'lazy word',
    'word: string',
  ];
  for (const each of expected) expect(text).toContain(each);
  expect(text).not.toMatch(/secret|unreached/);
  const caching = (ending) =>
    [...found].find(([path]) => path.endsWith(ending))[1].headers['cache-control'];
  expect([caching('.js'), caching('.png'), caching('/')]).toEqual([
    expect.stringContaining('immutable'),
    expect.stringContaining('immutable'),
    expect.stringContaining('max-age=0'),
  ]);

  expect((await crawl(app, '/about')).text).toContain('lazy word');
  expect((await app.get('/robots.txt')).headers['x-rule']).toBe('yes');
  expect((await app.get('/some/route', NAVIGATION)).text).toContain('home');
  expect(
    await statuses(app, '/src/main.ts', '/src/unused.ts', '/vite.config.ts', '/.env.production'),
  ).toEqual([404, 404, 404, 404]);
});

test('a hand-written site keeps its paths', async () => {
  const classic = `var data = fetch('data.json'), card = 'cards/' + 1 + '.png';`;
  const app = await server.deploy({
    'index.html':
      '\ufeff<script src="index.js"></script><img srcset="a%20b.png 2x"><a href="docs/">d</a>\r\n<img src=gone.png>',
    'index.js': classic,
    'a b.png': PICTURE,
    'cards/1.png': PICTURE,
    'data.json': '{}',
    'docs/index.html': 'docs',
    '404.html': 'lost',
    'draft.html': '',
    'notes.txt': '',
  });
  expect(app.warnings.map(({ file, line }) => `${file}:${line}`)).toEqual([
    'index.html:2',
    'draft.html:1',
  ]);
  expect((await app.get('/index.js')).text).toBe(classic);
  expect(await statuses(app, '/a%20b.png', '/cards/1.png', '/data.json', '/docs/')).toEqual([
    200, 200, 200, 200,
  ]);
  expect(await app.get('/notes.txt')).toMatchObject({ status: 404, text: 'lost' });
});

test.each(['', 'dist/'])('a built site in "%s" is served whole', async (folder) => {
  const page = '<script type="module" crossorigin src="/assets/index-B2x_9aQz.js"></script>';
  const app = await server.deploy({
    [`${folder}index.html`]: page,
    [`${folder}assets/index-B2x_9aQz.js`]: 'built()',
    [`${folder}icons.svg`]: '<svg/>',
  });
  expect((await app.get('/deep/link')).text).toBe(page);
  expect((await app.get('/assets/index-B2x_9aQz.js')).text).toBe('built()');
  expect(await statuses(app, '/icons.svg', '/index-B2x_9aQz.js')).toEqual([
    200,
    folder ? 404 : 200,
  ]);
});

test.each([
  ["what TypeScript's compiler would make", { 'index.html': PAGE('dist/index.js') }],
  [
    'a Pages project',
    { 'index.html': PAGE('src/index.ts'), 'wrangler.toml': 'pages_build_output_dir = "dist"' },
  ],
])('a page finds its source: %s', async (_name, files) => {
  const app = await server.deploy({
    ...files,
    'src/index.ts': `export const a: string = (document.title = 'set');`,
  });
  expect(app.warnings).toEqual([]);
  expect((await crawl(app)).text).toContain('document.title="set"');
});

test('a classic script in TypeScript keeps its globals', async () => {
  const app = await server.deploy({
    'index.html': '<script src="a.ts"></script><button onclick="greet(1)">',
    'a.ts': 'function greet(times: number) {}',
  });
  expect((await crawl(app)).text).toMatch(/^function greet\(times\)/m);
});

test("a page's files in node_modules come from the package", async () => {
  const app = await server.deploy({
    'index.html': '<script src="node_modules/hono/dist/utils/mime.js"></script>',
  });
  expect(app.warnings).toEqual([]);
  expect((await crawl(app)).text).toContain('getMimeType');
});

test('a redeploy gets its edit, although the bundler keeps what it has parsed', async () => {
  for (const word of ['before', 'after!']) {
    const app = await server.deploy({ 'index.html': PAGE(), 'src/main.ts': `alert('${word}')` });
    expect((await crawl(app)).text.match(/before|after!/g)).toEqual([word, word]);
  }
});

describe('beside a program', () => {
  test.each([
    ['server.ts', {}],
    ['worker/index.ts', {}],
    ['src/index.ts', {}],
    ['api/app.ts', { 'package.json': '{ "main": "api/app.ts" }' }],
    [
      'cf/app.ts',
      {
        'wrangler.json':
          '{ "main": "cf/app.ts", "assets": { "directory": "dist/client", "not_found_handling": "single-page-application" } }',
      },
    ],
  ])('the entry may be %s', async (entry, others) => {
    const app = await server.deploy({
      ...others,
      [entry]: API,
      'index.html': PAGE('/src/index.tsx'),
      'src/index.tsx': `import { render } from 'hono/jsx/dom'; render(<p>client</p>, document.body); export default 1;`,
    });
    expect(app.warnings).toEqual([]);
    expect((await app.get('/api/hello')).text).toBe('from the api');
    expect((await crawl(app)).text).toContain('client');
    expect((await app.get('/todos/1', NAVIGATION)).text).toContain('home');
    expect(await statuses(app, '/api/missing', `/${entry}`)).toEqual([404, 404]);
  });

  test("a shared module's other parts stay on the server, and VITE_ values are no secrets", async () => {
    const app = await server.deploy(
      {
        'index.html': `${PAGE()}<a href="server.ts">source</a>`,
        'src/main.ts': `import { name } from './shared'; import type {} from '../server'; alert(name());`,
        'src/shared.ts': `export const name = () => import.meta.env.VITE_NAME; export const key = () => 'server only';`,
        'server.ts': `import { key, name } from './src/shared';
          export default { fetch() { console.log(name()); return new Response(key().length + name()); } }`,
      },
      { VITE_NAME: 'a public name' },
    );
    const { text } = await crawl(app);
    expect(text).toContain('a public name');
    expect(text).not.toContain('server only');
    expect((await app.get('/server.ts')).text).toBe('11a public name');
    await expect.poll(app.lines).toEqual(['a public name']);
  });

  test('a page that it renders names a client entry', async () => {
    const app = await server.deploy({
      'src/index.tsx': `import { Hono } from 'hono';
        export default new Hono().get('*', (c) => c.html(<html><link rel="stylesheet" href="/src/page.css" />
          <script type="module" src="/src/client.tsx"></script><script src="/src/index.tsx"></script></html>));`,
      'src/client.tsx': `import './client.css'; const word: string = 'hydrated'; alert(word);`,
      'src/client.css': 'p { top: 1px }',
      'src/page.css': 'p { top: 2px }',
    });
    const client = await app.get('/src/client.tsx');
    expect(client.headers['content-type']).toContain('text/javascript');
    expect(client.text).toMatch(/"hydrated"[^]*top:1px/);
    expect((await app.get('/src/page.css')).text).toContain('top:2px');
    expect((await app.get('/src/index.tsx')).text).toMatch(/^<html>/);
  });
});

describe('a project that was written without front ends keeps its answers', () => {
  const page = PAGE('/app.js');
  const common = { 'index.html': page, 'app.js': 'alert(1)' };
  test.each([
    [
      'imports its page',
      {
        'src/index.ts': `import page from '../index.html'; import app from '../app.js?raw';
      export default (request) => new Response(request.url.endsWith('.js') ? app : page + '!');`,
      },
      `${page}!`,
    ],
    [
      'reads its page',
      {
        'server.js': `const fs = require('fs'); require('http').createServer((req, res) =>
      res.end(req.url === '/' ? fs.readFileSync('index.html') + '!' : fs.readFileSync('.' + req.url))).listen(3000);`,
      },
      `${page}!`,
    ],
    [
      'has assets/',
      { 'src/index.ts': API, 'assets/index.html': 'assets', 'assets/app.js': 'alert(1)' },
      'assets',
    ],
    ["has wrangler's assets", { 'wrangler.toml': 'assets = { directory = "." }' }, page],
  ])('one that %s', async (_name, files, home) => {
    const app = await server.deploy({ ...common, ...files });
    expect([(await app.get()).text, (await app.get('/app.js')).text]).toEqual([home, 'alert(1)']);
  });

  test('a page with no script of its own yields to the program', async () => {
    const answering = await server.deploy({
      'index.html': 'page',
      'index.js': 'export default () => new Response("program")',
    });
    const silent = await server.deploy({ 'index.html': 'page', 'index.js': API });
    expect([(await answering.get()).text, (await silent.get()).text]).toEqual(['program', 'page']);
  });

  test('TypeScript among the assets is built if a page names it, and is no video', async () => {
    const app = await server.deploy({
      'assets/index.html': PAGE('client.ts'),
      'assets/client.ts': 'alert(1 as number)',
      'assets/other.ts': 'let a: number',
      'assets/film.ts': { base64: 'R0AAEAAAsA0=' },
    });
    const replies = await Promise.all(
      ['/client.ts', '/other.ts', '/film.ts'].map((path) => app.get(path)),
    );
    expect(replies.map(({ headers }) => headers['content-type'].split(';')[0])).toEqual([
      'text/javascript',
      'text/plain',
      'video/mp2t',
    ]);
    expect(replies[0].text).toContain('alert(1)');
  });
});

test.each([
  [{}, 'index.html:3 There is no file "/src/main.ts"'],
  [
    { 'index.html': '<p>\n<script type="module">\nlet a = ;</script>' },
    'index.html:3 Unexpected ";"',
  ],
  [
    { 'src/main.ts': `\nimport { env } from 'cloche'; alert(env);` },
    'src/main.ts:2 "cloche" exists only on the server',
  ],
  [{ 'src/main.ts': `import 'node:fs';` }, 'src/main.ts:1 "node:fs" exists only on the server'],
  [
    { 'src/main.ts': `import '../server';`, 'server.ts': API },
    "src/main.ts:1 server.ts is the server's",
  ],
  [
    { 'src/main.ts': `import '../.env?raw';`, '.env': 'A=1' },
    'src/main.ts:1 .env may hold secrets',
  ],
  [
    { 'src/main.ts': `import './App.vue';`, 'src/App.vue': '' },
    "src/main.ts:1 A .vue file needs Vue's compiler",
  ],
  [
    { 'src/main.ts': `import './a.css';`, 'src/a.css': '\n@import "b.css";' },
    'src/a.css:2 There is no file "b.css"',
  ],
  [{ 'src/main.ts': `\nimport.meta.glob(name);` }, 'src/main.ts:2 import.meta.glob takes only'],
  [
    {
      'src/main.ts': `import W from './w?worker'; new W();`,
      'src/w.ts': `import W from './w?worker'; new W();`,
    },
    'src/w.ts:1 src/w.ts starts itself',
  ],
])('the mistake %# has its place', async (files, start) => {
  expect(await mistake({ 'index.html': PAGE(), ...files })).toContain(start);
});

test('settings that are not run are reported, and a built folder stands in', async () => {
  const files = {
    'index.html': PAGE(),
    'src/main.ts': `import './main.css'; import('./' + name); alert(import.meta.env.TOKEN);`,
    'src/main.css': '@import "tailwindcss";',
    'vite.config.js': `import react from '@vitejs/plugin-react'; import tw from '@tailwindcss/vite';
      export default defineConfig(() => ({ plugins: [react(), tw()],\nbase: '/app/' }));`,
  };
  const { warnings } = await server.deploy(files);
  expect(
    warnings.map(({ file, line, message }) => `${file}:${line} ${message.slice(0, 22)}`),
  ).toEqual([
    'vite.config.js:3 "base" has no effect. ',
    'vite.config.js:2 The plugin @tailwindcs',
    'src/main.css:1 Tailwind is not run, s',
    'src/main.ts:1 TOKEN is undefined in ',
  ]);
  const built = await server.deploy({ ...files, 'dist/index.html': 'built' });
  expect((await built.get()).text).toBe('built');
  expect(built.warnings).toMatchObject([{ message: expect.stringContaining('serves dist/') }]);
});
