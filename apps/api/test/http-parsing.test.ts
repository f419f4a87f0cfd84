// Requests as RFC 9112 allows or forbids them, byte by byte.
import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { gate, startUpstream } from './support/mocks.ts';
import { sharedServer } from './support/server.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
const server = sharedServer(() => ({ EGRESS_ALLOW: upstream.host }));
let app, host;

beforeAll(async () => {
  app = await server.deploy(
    handler(`request.signal.onabort = () => console.log('left', url.pathname);
      if (url.pathname.startsWith('/up/')) {
        const headers = new Headers(request.headers);
        headers.set('x-key', 'mine');
        return fetch('${upstream.url}' + url.pathname, { headers });
      }
      if (url.pathname === '/echo') return new Response(request.body);
      if (url.pathname === '/hop') return new Response('', { headers: { connection: 'X-Hop', 'x-hop': '1' } });
      return new Response(request.url + ' ' + request.headers.get('host'));`),
  );
  host = new URL(app.url).host;
});

const dial = () => connect({ port: server.port, host: '127.0.0.1', allowHalfOpen: true });
const head = (...lines: string[]) => `${lines.join('\r\n')}\r\n\r\n`;
/** Sends these bytes, closes the sending side, and reads to the end. */
const exchange = (bytes: string) => text(dial().end(bytes));

describe('the host', () => {
  test.each([
    ['GET / HTTP/1.1', 'Host: HOST', 'host: HOST'],
    ['GET / HTTP/1.1', 'Host: localhost', ...Array(1500).fill('a: b'), 'Host: HOST'],
    ['GET / HTTP/1.1', 'Host: localhost', 'Host: x', 'Connection: Upgrade', 'Upgrade: websocket'],
    ['GET / HTTP/1.1'],
    ...['a b', 'HOST/x', 'me@HOST', 'localhost:x', 'localhost:65536', '[:::]', 'a,b', 'é'].map(
      (value) => ['GET / HTTP/1.1', `Host: ${value}`],
    ),
    ...['ftp://HOST/', 'http://me@HOST/', 'http://:80/', '*'].map((target) => [
      `GET ${target} HTTP/1.1`,
      'Host: HOST',
    ]),
  ])('is refused in %s, %s', async (...lines) => {
    const reply = await exchange(head(...lines).replaceAll('HOST', host));
    expect(reply).toMatch(/^HTTP\/1.1 400 .*connection: close.*INVALID_REQUEST: /s);
  });

  test('of a whole URL counts, and not the header', async () => {
    const ask = (...lines) => exchange(head(...lines));
    expect(await ask(`GET HTTP://${host}?a HTTP/1.1`, 'Host: localhost')).toContain(
      `\r\n\r\n${app.url}/?a ${host}`,
    );
    expect(await ask(`GET http://${host}//b HTTP/1.0`)).toContain(`${app.url}//b ${host}`);
    expect(await ask('GET http://localhost/api/ready HTTP/1.1', `Host: ${host}`)).toMatch(
      /^HTTP\/1.1 200 .*application\/json/s,
    );
    expect(await ask('GET http://example.com/ HTTP/1.1', `Host: ${host}`)).toMatch(/^\S+ 404/);
  });
});

test('headers that Connection names go no further, in any direction', async () => {
  upstream.routes['/up/hop'] = (_, response) =>
    response.writeHead(200, { connection: 'X-Back', 'x-back': '1', 'x-end': '1' }).end();
  const reply = await app.get('/up/hop', {
    headers: { connection: 'close, X-Hop, x-key', 'x-hop': '1', 'x-end': '1' },
  });
  const marks = (headers) => Object.keys(headers).filter((name) => /^x-(?!cloche)/.test(name));
  expect(marks(upstream.seen.at(-1).headers)).toEqual(['x-end', 'x-key']);
  expect(marks(reply.headers)).toEqual(['x-end']);
  expect(marks((await app.get('/hop')).headers)).toEqual([]);
});

describe('a transfer coding', () => {
  const post = (version, ...more) =>
    exchange(
      `${head(`POST /echo HTTP/${version}`, `Host: ${host}`, ...more)}4\r\nplum\r\n0\r\n\r\n`,
    );

  test('of a request must be chunked alone', async () => {
    expect(await post('1.1', 'Transfer-Encoding: gzip, chunked')).toMatch(
      /^\S+ 501 .*Content-Encoding/s,
    );
    expect(await post('1.0', 'Transfer-Encoding: chunked')).toMatch(/^\S+ 400 /);
    expect(await post('1.1', 'Transfer-Encoding: Chunked')).toMatch(/^\S+ 200 .*plum/s);
  });

  test('is seen behind a thousand other headers', async () => {
    expect(await post('1.1', ...Array(1500).fill('a: b'), 'Transfer-Encoding: chunked')).toMatch(
      /plum/,
    );
  });

  test("of an upstream's response is undone", async () => {
    upstream.routes['/up/coded'] = (_, response) =>
      response
        .writeHead(200, { 'transfer-encoding': 'gzip, chunked', 'content-encoding': 'gzip' })
        .end(gzipSync(gzipSync('plum')));
    expect((await app.get('/up/coded')).text).toBe('plum');
  });
});

describe('a client that closes its sending side', () => {
  const get = (path) => head(`GET ${path} HTTP/1.1`, `Host: ${host}`);

  test('gets every reply that it has asked for', async () => {
    const door = gate(upstream, '/up/slow');
    const reply = exchange(get('/up/slow') + get('/next'));
    await expect.poll(() => door.waiting.length).toBe(1);
    door.open();
    expect(await reply).toMatch(/^HTTP\/1.1 200 OK\r\n.*goHTTP\/1.1 200 OK\r\n.*\/next \S+$/s);
  });

  test.each([
    ['in chunks', {}, /\r\n\r\n5\r\nfirst\r\n0?4\r\nlast\r\n0\r\n\r\n$/],
    ['of a known length', { 'content-length': 9 }, /\r\n\r\nfirstlast$/],
  ])(
    'gets the rest of a stream %s, while one that has left is noticed',
    async (name, headers, ending) => {
      const path = `/up/${name.length}`;
      const open = [];
      upstream.routes[path] = (_, response) => {
        open.push(response);
        response.writeHead(200, headers).write('first');
      };
      async function begin() {
        const socket = dial().setEncoding('latin1');
        const state = { socket, seen: '' };
        socket.on('data', (part) => (state.seen += part)).write(get(path));
        await expect.poll(() => state.seen, { interval: 5 }).toContain('first');
        return state;
      }
      const waiting = await begin();
      await once(waiting.socket.end(), 'finish');
      open[0].end('last');
      await once(waiting.socket, 'end');
      expect(waiting.seen).toMatch(ending);

      (await begin()).socket.destroy();
      await once(open[1], 'close');
    },
  );

  test('and later leaves, stops the request at the next write', async () => {
    const open = [];
    upstream.routes['/up/later'] = (_, response) => open.push(response);
    const socket = dial().end(get('/up/later'));
    await once(socket, 'data');
    socket.destroy();
    await expect.poll(() => open.length).toBe(1);
    open[0].write('part');
    await once(open[0], 'close');
  });
});
