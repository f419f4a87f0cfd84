import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';
import { diagnosticsOf } from './terrarium/programs.ts';

const server = pooledServer();
const PAGES = [
  'index.html',
  'é b.html',
  'docs/index.html',
  'both',
  'both.html',
  'app/shell.html',
  '404.html',
  'a.css',
];

function site(rules: object | string, more = {}) {
  const pages = Object.fromEntries(PAGES.map((path) => [`assets/${path}`, path]));
  return {
    ...pages,
    'assets/_cloche.json': typeof rules === 'string' ? rules : JSON.stringify(rules),
    ...more,
  };
}

async function expectReplies(files, expected: Record<string, string>, options = {}) {
  const app = await server.deploy(files);
  const replies = await Array.fromAsync(Object.keys(expected), async (path) => {
    const { status, headers, text } = await app.get(path, options);
    return [path, `${status} ${headers.location ?? text.trim()}`];
  });
  expect(Object.fromEntries(replies)).toEqual(expected);
}

test('with clean URLs, each page has one address', () =>
  expectReplies(site({ cleanUrls: true }), {
    '/é%20b': '200 é b.html',
    '/é%20b.html?q': '308 /%C3%A9%20b?q',
    '/é%20b/': '308 /%C3%A9%20b',
    '/index.html': '308 /',
    '/docs': '308 /docs/',
    '/docs/': '200 docs/index.html',
    '/both.html': '200 both.html',
    '/a.css': '200 a.css',
    '/_cloche.json': '404 NOT_FOUND: This site has no such file.',
  }));

test('a miss gets the nearest fallback, or if it names a file the 404 page', () =>
  expectReplies(
    site({ fallback: { '/': '/index.html', '/app': 'app\\shell.html' }, notFound: '404.html' }),
    {
      '/app': '200 app/shell.html',
      '/app/beds/3': '200 app/shell.html',
      '/apple': '200 index.html',
      '/app/missing.js': '404 404.html',
      '/index.html': '200 index.html',
    },
  ));

test.each([{ 'sec-fetch-mode': 'navigate' }, { accept: 'text/html,*/*;q=0.8' }])(
  'a navigation gets the fallback even if its path has a dot: %o',
  (headers) =>
    expectReplies(
      site({ fallback: 'index.html', notFound: '404.html' }),
      { '/users/j.doe': '200 index.html', '/a.css': '200 a.css' },
      { headers },
    ),
);

test('the 404 page is sent whole, whatever the conditions', () =>
  expectReplies(
    site({ notFound: '404.html' }),
    { '/none': '404 404.html' },
    { headers: { range: 'bytes=0-1', 'if-none-match': '*', 'if-match': '"x"' } },
  ));

test('a program still gets every miss, and the rules through env.ASSETS', () => {
  const program = handler(
    `return url.pathname === '/api' ? new Response('program') : env.ASSETS.fetch(request)`,
  );
  return expectReplies(
    site('\uFEFF{ "fallback": "index.html", // a comment\r\n "notFound": "404.html" }', {
      'index.ts': program,
    }),
    {
      '/api': '200 program',
      '/deep/link': '200 index.html',
      '/a.png': '404 404.html',
    },
  );
});

test.each([
  ['{\n"cleanURLs": true }', 'cannot have "cleanURLs"'],
  ['{\n"cleanUrls": "yes" }', 'true or false'],
  ['{\n"notFound": "../index.ts" }', 'There is no file'],
  ['{ "fallback":\n{ "app": "index.html" } }', 'must begin with /'],
])('a mistake in the rules is a diagnostic: %#', async (rules, message) => {
  expect(await diagnosticsOf(server, site(rules))).toMatchObject([
    { file: 'assets/_cloche.json', line: 2, message: expect.stringContaining(message) },
  ]);
});
