import { once } from 'node:events';
import { beforeAll, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();
const PAGE = `<!doctype html><title>Fern</title>${'<p>frond</p>'.repeat(200)}`;
const PROGRAM = handler(`
  const html = { 'content-type': 'text/html' };
  if (url.pathname === '/fault') throw new Error('<b>dry</b>');
  if (url.pathname === '/gzip') {
    const body = new Response('<!doctype html><p>packed').body.pipeThrough(new CompressionStream('gzip'));
    return new Response(body, { headers: { ...html, 'content-encoding': 'gzip' } });
  }
  if (url.pathname === '/stream') {
    const start = (stream) => { stream.enqueue(new TextEncoder().encode('<p>early')); setTimeout(() => stream.close(), 20_000); };
    return new Response(new ReadableStream({ start }), { headers: html });
  }
  return Response.json(Object.fromEntries(request.headers), { headers: [...url.searchParams] });`);

let app;
let marker: string;
let frameUrl: string;

beforeAll(async () => {
  app = await server.deploy({ 'src/index.ts': PROGRAM, 'assets/page.html': PAGE });
  const { url } = (await app.owner('/preview')).json;
  const reply = await app.get(url.slice(app.url.length), {
    headers: { 'sec-fetch-site': 'cross-site' },
  });
  marker = reply.headers['set-cookie'][0].split(';')[0];
  frameUrl = reply.headers.location;
});

function inPreview(dest = 'iframe', more = {}) {
  return {
    headers: {
      cookie: `a=1; ${marker}`,
      'sec-fetch-site': 'same-origin',
      'sec-fetch-dest': dest,
      ...more,
    },
  };
}

const setting = (...headers: string[][]) => `/?${new URLSearchParams(headers)}`;

test('only the owner gets a ticket, and the address that a page can read sets no marker', async () => {
  expect((await server.api(`/api/deployments/${app.id}/preview`)).status).toBe(401);
  expect((await server.api(`/api/deployments/${app.id}/asset?path=/page.html`)).status).toBe(401);
  expect((await app.owner('/asset?path=/page.html')).text).toBe(PAGE);
  expect((await app.owner('/asset?path=/src/index.ts')).status).toBe(204);
  const frame = await app.get(frameUrl);
  expect(frame.text).toContain('<title>Preview');
  expect(frame.headers['set-cookie']).toBeUndefined();
  // Without a ticket the path is the program's.
  expect((await app.get('/__cloche/preview?ticket=guess')).json.host).toBe(new URL(app.url).host);
});

test('the program never sees the marker, and cannot replace it', async () => {
  const reply = await app.get(setting(['set-cookie', `${marker}x`]), inPreview());
  expect(reply.json).toMatchObject({ cookie: 'a=1', 'sec-fetch-dest': 'document' });
  expect(reply.headers['set-cookie']).toBeUndefined();
  const cleared = await app.get(setting(['clear-site-data', '"*"']), inPreview('empty'));
  expect(cleared.headers['clear-site-data']).toBe('"cache", "storage"');
  expect(cleared.headers['set-cookie']).toEqual([
    expect.stringMatching(/^a=1; Path=\/; Max-Age=0; .*Partitioned$/),
  ]);
  const crowded = { cookie: `${marker}x; ${marker}y; ${marker}; a=1` };
  expect((await app.get('/', inPreview('empty', crowded))).json.cookie).toBe('a=1');
});

test('cookies are partitioned, unless a tab would refuse them', async () => {
  const given = ['b=2; samesite = Lax; Path=/x;', '__Host-c=3; Path=/', 'd=4; SameSite=None'];
  const path = setting(...given.map((cookie) => ['set-cookie', cookie]), [
    'cache-control',
    'public, max-age=60',
  ]);
  const { headers } = await app.get(path, inPreview('empty'));
  expect(headers['set-cookie']).toEqual([
    'b=2; Path=/x; Secure; SameSite=None; Partitioned',
    ...given.slice(1),
  ]);
  expect(headers['cache-control']).toBe('no-store');
});

test.each([{ 'sec-fetch-site': 'cross-site' }, { 'sec-fetch-site': 'same-site' }])(
  'another page gets no cookies, sets none, and cannot frame the program: %o',
  async (from) => {
    const { json, headers } = await app.get(
      setting(['set-cookie', 'b=2']),
      inPreview('iframe', from),
    );
    expect(json.cookie).toBeUndefined();
    expect(headers).toMatchObject({
      'set-cookie': ['b=2'],
      'content-security-policy': "frame-ancestors 'none'",
    });
  },
);

test('a visitor, a tab and a wrong marker get the bytes and headers as they are', async () => {
  const path = setting(['x-frame-options', 'DENY'], ['set-cookie', 'b=2']);
  for (const options of [
    inPreview('iframe', { cookie: '' }),
    inPreview('document'),
    inPreview('iframe', { cookie: `${marker}x` }),
  ]) {
    const page = await app.get('/page.html', options);
    expect(page.text).toBe(PAGE);
    expect(page.headers).toMatchObject({
      etag: expect.any(String),
      'content-length': `${PAGE.length}`,
    });
    expect((await app.get(path, options)).headers).toMatchObject({
      'x-frame-options': 'DENY',
      'set-cookie': ['b=2'],
    });
  }
});

test('a page in the preview is whole, unpacked, and kept from caches', async () => {
  const { etag } = (await app.get('/page.html')).headers;
  const asked = { 'if-none-match': etag, range: 'bytes=0-9', 'accept-encoding': 'br' };
  const { status, text, headers } = await app.get('/page.html', inPreview('iframe', asked));
  expect([status, headers['cache-control'], headers.etag, headers['content-encoding']]).toEqual([
    200,
    'no-store',
    undefined,
    undefined,
  ]);
  expect(text.replace(/<script.*<\/script>/, '|')).toBe(PAGE.replace('<title>', '|<title>'));
  expect((await app.get('/gzip', inPreview())).text).toMatch(/^<!doctype html><script.*<p>packed$/);
  // What a script fetches is not a page.
  expect((await app.get('/page.html', inPreview('empty'))).text).toBe(PAGE);
});

test('a page streams', async () => {
  const { request, response } = app.open('/stream', inPreview());
  request.end();
  const message = await response;
  let text = '';
  message.on('data', (chunk) => (text += chunk));
  await expect.poll(() => text).toMatch(/<\/script><p>early$/);
  expect(message.complete).toBe(false);
  message.on('error', () => {});
  request.destroy();
  await once(request, 'close');
});

test('a fault is a page that names its request, and says no more than a visitor is told', async () => {
  const { status, text, headers } = await app.get('/fault', inPreview());
  expect([status, headers['content-type']]).toEqual([500, 'text/html; charset=utf-8']);
  expect(text).toContain(`data-fault="${headers['x-cloche-request-id']}"`);
  expect(text).toContain(`<pre>${(await app.get('/fault')).text.replaceAll('<', '&lt;')}</pre>`);
});
