// Every address here is loopback, where a mock listens that no fetch may reach.
import { once } from 'node:events';
import { Readable, pipeline } from 'node:stream';
import { createGzip, gzipSync } from 'node:zlib';
import { afterAll, afterEach, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { startDns, startUpstream } from './support/mocks.ts';
import { sharedServer } from './support/server.ts';

const [allowed, forbidden, dns] = [await startUpstream(), await startUpstream(), await startDns()];
const twin = await startUpstream('127.0.0.2', allowed.port);
afterAll(() => [allowed, forbidden, twin, dns].forEach((mock) => mock.close()));
afterEach(() => expect([...forbidden.seen, ...twin.seen]).toEqual([]));

const server = sharedServer(() => ({
  EGRESS_ALLOW: allowed.host,
  DNS_SERVER: dns.host,
  LIMIT_MEMORY_MB: 64,
  // So that an endless body meets the memory limit first, on a slow machine too.
  LIMIT_CPU_MS: 30_000,
}));
const attempt = (url) =>
  server.evaluate(`return attempt(async () => (await fetch(${JSON.stringify(url)})).text())`);
const REFUSED = /^TypeError: .*private or reserved/;

Object.assign(dns.zone, {
  'inward.test A': ['127.0.0.1'],
  'mapped.test AAAA': ['::ffff:127.0.0.1'],
  'mixed.test A': ['127.0.0.2', '127.0.0.1'],
});

test.each([
  '127.0.0.1',
  '127.1',
  '2130706433',
  '0x7f000001',
  '0177.0.0.1',
  '127.0.0.1.',
  '１２７.0.0.1',
  '%31%32%37.0.0.1',
  '[::1]',
  '[::ffff:127.0.0.1]',
  '[0:0:0:0:0:ffff:7f00:1]',
  'localhost',
  'LOCALHOST.',
  'a.localhost',
  'inward.test',
  'mapped.test',
])('%s is refused, directly and behind a redirect', async (host) => {
  const url = `http://${host}:${forbidden.port}/`;
  allowed.routes['/away'] = (_, response) =>
    response.writeHead(302, { location: Buffer.from(url).toString('latin1') }).end();
  expect([await attempt(url), await attempt(`${allowed.url}/away`)]).toEqual([
    expect.stringMatching(REFUSED),
    expect.stringMatching(REFUSED),
  ]);
});

test('the editor and its API are out of reach', async () => {
  expect(await attempt(`http://localhost:${server.port}/api/health`)).toMatch(REFUSED);
});

test('a name that changes its answer is judged by the address that is connected to', async () => {
  let asked = 0;
  dns.zone['shifty.test A'] = () => [asked++ === 0 ? '127.0.0.1' : '127.0.0.2'];
  const url = `http://shifty.test:${allowed.port}/`;
  expect([await attempt(url), await attempt(url), asked]).toEqual([
    'origin /',
    expect.stringMatching(REFUSED),
    2,
  ]);
});

test('of several addresses, only the permitted one is used', async () => {
  expect(await attempt(`http://mixed.test:${allowed.port}/`)).toBe('origin /');
});

test.each(['identity', 'gzip'])(
  'an endless %s body is taken only as it is read, and cannot outgrow the request',
  async (coding) => {
    let produced = 0;
    let closed = Promise.resolve();
    allowed.routes['/endless'] = (_, response) => {
      const block = Buffer.alloc(1 << 20);
      const source = new Readable({ read: () => (produced++, source.push(block)) });
      closed = once(response, 'close');
      if (coding === 'gzip')
        pipeline(
          source,
          createGzip({ level: 0 }),
          response.setHeader('content-encoding', 'gzip'),
          () => {},
        );
      else pipeline(source, response, () => {});
    };
    const app = await server.deploy(
      handler(`const got = await fetch('${allowed.url}/endless'); if (url.search) await got.arrayBuffer();
      await got.body.getReader().read(); await sleep(500); return new Response('left')`),
    );
    expect((await app.get()).text).toBe('left');
    await closed;
    expect(produced).toBeLessThan(32);
    expect((await app.get('/?all')).fault).toBe('MEMORY_LIMIT');
    await closed;
  },
);

test('a small body that expands to a terabyte ends at the memory limit', async () => {
  const repeat = (member) => Buffer.concat(Array(1024).fill(member));
  const bomb = repeat(gzipSync(repeat(gzipSync(Buffer.alloc(1 << 20)))));
  allowed.routes['/bomb'] = (_, response) =>
    response.setHeader('content-encoding', 'gzip, gzip').end(bomb);
  const app = await server.deploy(
    handler(`return new Response(await (await fetch('${allowed.url}/bomb')).text())`),
  );
  expect((await app.get()).fault).toBe('MEMORY_LIMIT');
});
