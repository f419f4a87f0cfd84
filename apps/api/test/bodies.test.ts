// A body arrives whole or fails, and its Content-Length is true or absent.
import { once } from 'node:events';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { gate, startUpstream } from './support/mocks.ts';
import { sharedServer } from './support/server.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
const server = sharedServer(() => ({ WORKERS: 1, EGRESS_ALLOW: upstream.host }));

describe('a request body that is read after the reply', () => {
  let app;
  let uploads = 0;
  beforeAll(async () => {
    app = await server.deploy(
      handler(`const later = async () => {
          if (url.search) await fetch(url.searchParams.get('gate'));
          console.log(url.pathname, await request.text().then((text) => text.length, (error) => error.name));
        };
        ctx.waitUntil(later());
        request.signal.onabort = () => console.log('left', url.pathname);
        if (url.pathname.endsWith('silent')) await sleep(500_000);
        return new Response('accepted', { status: 202 });`),
    );
  });

  /** Sends only the head, and a client's first bytes. */
  function begin(head: string, first: string, target = `/${uploads++}`) {
    const socket = connect({ port: server.port, host: '127.0.0.1', allowHalfOpen: true });
    socket
      .on('error', () => {})
      .write(
        `POST ${target} HTTP/1.1\r\nHost: ${new URL(app.url).host}\r\n${head}\r\n\r\n${first}`,
      );
    const path = target.split('?')[0];
    const outcome = () =>
      expect.poll(
        async () => (await app.lines()).find((line) => line.startsWith(`${path} `))?.split(' ')[1],
      );
    return {
      socket,
      outcome,
      replied: async () => String(await once(socket, 'data')).slice(9, 12),
    };
  }

  test.each([
    ['keep-alive', 'Content-Length: 3000001', '', ''],
    ['close', 'Content-Length: 3000001', '', ''],
    ['close', 'Transfer-Encoding: chunked', `${(3_000_001).toString(16)}\r\n`, '\r\n0\r\n\r\n'],
  ])('is whole, with Connection: %s and %s', async (connection, framing, before, after) => {
    const { socket, outcome, replied } = begin(
      `Connection: ${connection}\r\n${framing}`,
      `${before}x`,
    );
    expect(await replied()).toBe('202');
    socket.write('x'.repeat(3e6) + after);
    await outcome().toBe('3000001');
    if (connection === 'close') await expect.poll(() => socket.readableEnded).toBe(true);
    socket.destroy();
  });

  test('is whole for a client that stops sending when it has its reply', async () => {
    const { socket, outcome } = begin('Content-Length: 200000', '');
    let replied = false;
    socket.once('data', () => ((replied = true), socket.end()));
    for (let part = 0; part < 20 && !replied; part++) {
      socket.write('x'.repeat(10_000));
      await sleep(10);
    }
    await outcome().toBe('200000');
  });

  test('fails if the client leaves before its end', async () => {
    const { socket, outcome, replied } = begin('Content-Length: 900000', 'x'.repeat(600_000));
    await replied();
    socket.end();
    await outcome().toBe('TypeError');
  });

  test.each(['answered', 'silent'])(
    'is whole if a client that sent it all has left (%s)',
    async (name) => {
      const door = gate(upstream, `/${name}`);
      const { socket, outcome } = begin(
        'Content-Length: 150000',
        'x'.repeat(150_000),
        `/${name}?gate=${door.url}`,
      );
      await expect.poll(() => door.waiting.length).toBe(1);
      await once(socket.resume().end(), 'finish');
      socket.destroy();
      await expect
        .poll(async () => (await app.lines()).includes(`left /${name}`) || name === 'answered')
        .toBe(true);
      door.open();
      await outcome().toBe('150000');
    },
  );
});

describe('the length of a stream', () => {
  let app;
  beforeAll(async () => {
    upstream.routes['/sized'] = (request, response) =>
      response.end('x'.repeat(Number(request.url.split('?')[1])));
    upstream.routes['/cut'] = (_, response) =>
      response.writeHead(200, { 'content-length': 100 }).write('part', () => response.destroy());
    upstream.routes['/count'] = (request, response) =>
      buffer(request).then(
        (body) =>
          response.end(
            JSON.stringify([request.headers['content-length'] ?? 'chunked', body.length]),
          ),
        () => {},
      );
    app = await server.deploy(
      handler(`const { searchParams: query } = url;
        const made = (size) => new Blob(['x'.repeat(size)]).stream();
        const changes = {
          none: (body) => body,
          copy: (body) => body.pipeThrough(new TransformStream()),
          grow: (body) => body.pipeThrough(new TransformStream({ flush: (out) => out.enqueue(new Uint8Array(7)) })),
          shrink: (body) => body.pipeThrough(new TransformStream({ transform() {}, flush: (out) => out.enqueue(new Uint8Array(7)) })),
          slowly: (body) => body.pipeThrough(new TransformStream({ flush: async (out) => { await sleep(400); out.enqueue(new Uint8Array(7)); } })),
          swallow(body) {
            const { readable, writable } = new TransformStream();
            body.pipeTo(writable, { preventAbort: true }).catch(() => writable.close());
            return readable;
          },
        };
        const from = query.has('from') ? await fetch('${upstream.url}' + query.get('from')) : request.body ? request
          : { body: made(Number(query.get('size'))), headers: { 'content-length': query.get('claim') } };
        const body = changes[query.get('change') ?? 'none'](from.body);
        const headers = query.has('bare') ? {} : from.headers;
        return query.has('send') ? fetch('${upstream.url}/count', { method: 'POST', body, headers }) : new Response(body, { headers });`),
    );
  });

  async function lengths(query: string, options?) {
    const { headers, bytes, json } = await app.get(`/?${query}`, options);
    const [declared, real] = query.includes('send')
      ? json
      : [headers['content-length'] ?? 'chunked', bytes.length];
    // Whether a stream ends soon enough to be measured depends on the machine's load.
    return { declared, real, truthful: declared === 'chunked' || Number(declared) === real };
  }

  describe.each(['respond', 'send'])('%s', (way) => {
    test.each([
      ['from=/sized?10&change=grow', 17],
      ['from=/sized?10&change=shrink', 7],
      ['from=/sized?10&change=slowly', 17],
      ['from=/sized?300000&change=copy', 300_000],
      ['from=/sized?300000&change=shrink', 7],
      ['from=/sized?5000000&change=grow', 5_000_007],
      ['size=3&claim=2', 3],
      ['size=3&claim=4', 3],
    ])('%s is whole', async (query, real) => {
      expect(await lengths(`${way}&${query}`)).toMatchObject({ real, truthful: true });
    });

    test.each([
      ['from=/sized?300000&bare', 300_000],
      ['from=/sized?10&bare', 10],
      ['size=3&claim=3', 3],
      ['size=5000000&claim=5000000', 5_000_000],
    ])('%s keeps its length', async (query, real) => {
      expect(await lengths(`${way}&${query}`)).toMatchObject({ real, declared: String(real) });
    });

    test("so it is for the request's own body", async () => {
      const post = { method: 'POST', body: 'x'.repeat(200_000) };
      expect(await lengths(`${way}&change=grow`, post)).toMatchObject({
        real: 200_007,
        truthful: true,
      });
      expect(await lengths(`${way}&bare`, post)).toMatchObject({ declared: '200000' });
    });
  });

  test.each(['none', 'copy', 'grow', 'swallow'])(
    'a body that broke off never looks whole: %s',
    async (change) => {
      const outcome = await app.get(`/?from=/cut&change=${change}`).then(
        ({ fault }) => fault,
        ({ code }) => code,
      );
      expect(outcome).toMatch(/^(GUEST_EXCEPTION|ECONNRESET)$/);
    },
  );

  test("a program's own wrong length that shows too late breaks the connection, and is logged", async () => {
    await expect(app.get('/?size=3&claim=20&change=slowly')).rejects.toMatchObject({
      code: 'ECONNRESET',
    });
    await expect
      .poll(async () => (await app.events('error')).at(-1)?.message)
      .toContain('10 of the 20 bytes that its Content-Length says');
  });
});
