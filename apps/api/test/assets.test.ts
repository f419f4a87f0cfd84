import { randomBytes } from 'node:crypto';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();
const picture = randomBytes(700_000);
const style = 'a { color: red }\r\n'.repeat(100);
const book = 'All work and no play.\n'.repeat(40_000);
let app;

beforeAll(async () => {
  app = await server.deploy({
    'index.ts':
      handler(`if (url.pathname === '/via') return env.ASSETS.fetch(url.searchParams.get('path'), { headers: request.headers });
      if (url.pathname === '/size') return Response.json((await (await env.ASSETS.fetch('pic.png')).bytes()).length);
      return request.method === 'PUT' ? env.ASSETS.fetch(request) : new Response('program')`),
    'assets/index.html': '<p>home',
    'assets/docs/index.html': '<p>docs',
    'assets/pic.png': { base64: picture.toString('base64') },
    'assets/style.css': style,
    'assets/book.txt': book,
    'assets/empty': '',
    'assets/__health': 'shadowed',
    'assets/cafe\u0301 menu.txt': '\uFEFFtea',
  });
});

test.each([
  ['/', '<p>home', 'text/html; charset=utf-8'],
  ['/docs/?a=1', '<p>docs', 'text/html; charset=utf-8'],
  ['/style.css', style, 'text/css; charset=utf-8'],
  ['/empty', '', 'application/octet-stream'],
  ['/caf%C3%A9%20menu.txt', '\uFEFFtea', 'text/plain; charset=utf-8'],
  ['/__health', 'OK', 'text/plain; charset=utf-8'],
  ['/missing.css', 'program', 'text/plain;charset=UTF-8'],
  ['/%E0', 'program', 'text/plain;charset=UTF-8'],
])('%s', async (path, text, type) => {
  expect(await app.get(path)).toMatchObject({
    status: 200,
    text,
    headers: { 'content-type': type },
  });
});

test('a binary file keeps its bytes, and HEAD has its length', async () => {
  const reply = await app.get('/pic.png', { headers: { 'accept-encoding': 'gzip' } });
  expect(reply.bytes.equals(picture)).toBe(true);
  expect(await app.get('/pic.png', { method: 'HEAD' })).toMatchObject({
    text: '',
    headers: { 'content-length': '700000', 'content-type': 'image/png' },
  });
});

test("a folder's page is redirected to its closing slash, so that its relative links work", async () => {
  expect(await app.get('/docs?a=1')).toMatchObject({
    status: 308,
    headers: { location: '/docs/?a=1' },
  });
  expect((await app.get('/docs/index.html')).status).toBe(200);
});

test('If-Match needs a strong tag of the file, and is asked first', async () => {
  const { etag } = (await app.get('/style.css')).headers;
  const statusFor = async (headers) => (await app.get('/style.css', { headers })).status;
  const conditions = [
    ...[`"x", ${etag}`, '*', '"x"', `W/${etag}`].map((tag) => ({ 'if-match': tag })),
    { 'if-match': '"x"', 'if-none-match': etag },
    { 'if-match': '"x"', range: 'bytes=0-1' },
  ];
  expect(await Promise.all(conditions.map(statusFor))).toEqual([200, 200, 412, 412, 412, 412]);
});

test('other methods go to the program', async () => {
  expect((await app.get('/style.css', { method: 'POST' })).text).toBe('program');
});

test('an ETag gives 304', async () => {
  const { etag } = (await app.get('/style.css')).headers;
  const statusFor = async (tag) =>
    (await app.get('/style.css', { headers: { 'if-none-match': tag } })).status;
  expect(await Promise.all([etag, `"x", W/${etag}`, '*', '"x"'].map(statusFor))).toEqual([
    304, 304, 304, 200,
  ]);
  expect((await app.get('/')).headers.etag).not.toBe(etag);
});

test.each([
  ['bytes=0-9', 0, 9],
  ['bytes=262100-524300', 262_100, 524_300],
  ['bytes=699990-', 699_990, 699_999],
  ['bytes=-5', 699_995, 699_999],
  ['bytes=-999999', 0, 699_999],
  ['bytes=5-999999', 5, 699_999],
])('the range %s', async (range, start, end) => {
  const reply = await app.get('/pic.png', { headers: { range } });
  expect([reply.status, reply.headers['content-range']]).toEqual([
    206,
    `bytes ${start}-${end}/700000`,
  ]);
  expect(reply.bytes.equals(picture.subarray(start, end + 1))).toBe(true);
});

test('a range that cannot be served', async () => {
  const ask = (headers) => app.get('/style.css', { headers });
  expect(await ask({ range: 'bytes=5000-' })).toMatchObject({
    status: 416,
    headers: { 'content-range': 'bytes */1800' },
  });
  for (const headers of [
    { range: 'bytes=x' },
    { range: 'bytes=0-1,9-10' },
    { range: 'bytes=0-1', 'if-range': '"old"' },
  ]) {
    expect(await ask(headers)).toMatchObject({ status: 200, text: style });
  }
  expect((await ask({ range: 'bytes=0-2', 'accept-encoding': 'gzip' })).text).toBe('a {');
});

test.each([
  ['/style.css', 'gzip, br', 'br', brotliDecompressSync, style],
  ['/style.css', 'br;q=0.5, gzip;q=0.9', 'gzip', gunzipSync, style],
  ['/style.css', 'gzip;q=0.1, identity;q=0.5', undefined, (bytes) => bytes, style],
  ['/style.css', '*', 'br', brotliDecompressSync, style],
  ['/style.css', 'gzip, br;q=0', 'gzip', gunzipSync, style],
  ['/style.css', 'compress', undefined, (bytes) => bytes, style],
  ['/book.txt', 'gzip, br', 'gzip', gunzipSync, book],
])('%s for a client that accepts %s', async (path, accepted, coding, decode, text) => {
  const { headers, bytes } = await app.get(path, { headers: { 'accept-encoding': accepted } });
  expect([headers['content-encoding'], headers.vary]).toEqual([coding, 'accept-encoding']);
  expect(decode(bytes).toString()).toBe(text);
});

test('env.ASSETS gives the program the same files', async () => {
  expect(
    (await app.get('/via?path=/style.css', { headers: { 'accept-encoding': 'br' } })).text,
  ).toBe(style);
  expect((await app.get('/via?path=docs/')).text).toBe('<p>docs');
  expect((await app.get('/docs', { method: 'PUT' })).text).toBe('<p>docs');
  expect((await app.get('/via?path=/none')).status).toBe(404);
  expect((await app.get('/size')).json).toBe(700_000);
});

test('a project of only assets is a static site', async () => {
  const site = await server.deploy({
    'assets/index.html': 'static',
    'assets/app.js': 'alert(',
    'README.md': '',
  });
  expect((await site.get()).text).toBe('static');
  const headers = { allow: 'GET, HEAD, OPTIONS' };
  expect(await site.get('/', { method: 'OPTIONS' })).toMatchObject({ status: 204, headers });
  expect(await site.get('/', { method: 'POST' })).toMatchObject({ status: 405, headers });
  expect((await site.get('/none', { method: 'POST' })).status).toBe(404);
  expect(await site.get('/README.md')).toMatchObject({ status: 404, fault: 'NOT_FOUND' });
});
