import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { json } from 'node:stream/consumers';
import { afterAll, describe, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { wire } from './support/http.ts';
import { gate, startUpstream } from './support/mocks.ts';
import { sharedServer } from './support/server.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
const server = sharedServer(() => ({ EGRESS_ALLOW: upstream.host }));

test('each request starts from the end of top-level code', async () => {
  const app = await server.deploy(
    handler('return Response.json([++count, born])', 'let count = 0; const born = Math.random();'),
  );
  const replies = await Promise.all(Array.from({ length: 20 }, async () => (await app.get()).text));
  replies.push((await app.get()).text);
  expect([...new Set(replies)]).toEqual([expect.stringMatching(/^\[1,0\.\d+\]$/)]);
});

test('requests that wait on I/O overlap', async () => {
  const door = gate(upstream, '/overlap');
  const app = await server.deploy(handler(`return fetch('${door.url}')`));
  const replies = Array.from({ length: 12 }, () => app.get());
  await expect.poll(() => door.waiting.length).toBe(12);
  door.open();
  expect((await Promise.all(replies)).map(({ text }) => text)).toEqual(Array(12).fill('go'));
});

test('the handler sees the request as it was sent', async () => {
  const app = await server.deploy(
    handler(
      `return Response.json([request.method, request.url, request.headers.get('x-a'), await request.text(), ctx.clientAddress])`,
    ),
  );
  const reply = await app.get('//a/b?c=%20', {
    method: 'PUT',
    headers: [
      ['X-A', '1'],
      ['x-a', '2'],
    ],
    body: 'grüß',
  });
  expect(reply.json).toEqual(['PUT', `${app.url}//a/b?c=%20`, '1, 2', 'grüß', '127.0.0.1']);
  expect(reply.headers['x-cloche-request-id']).toMatch(/^[\da-f-]{36}$/);
});

test('timers fire in order, with microtasks between them', async () => {
  const order = await server.evaluate(`const seen = [];
    setTimeout(() => { seen.push('a'); queueMicrotask(() => seen.push('a2')); }, 1);
    setTimeout(() => seen.push('b'), 1);
    clearTimeout(setTimeout(() => seen.push('never'), 1));
    await new Promise((resolve) => { const id = setInterval(() => seen.push('i') > 4 && (clearInterval(id), resolve()), 2); });
    await sleep(10);
    return seen;`);
  expect(order).toEqual(['a', 'a2', 'b', 'i', 'i']);
});

test('waitUntil goes on after the response', async () => {
  const door = gate(upstream, '/later');
  const app = await server.deploy(
    handler(
      `ctx.waitUntil(fetch('${door.url}').then(() => sleep(5)).then(() => env.KV.put('k', 'done'))); return new Response('early')`,
    ),
  );
  expect((await app.get()).text).toBe('early');
  expect((await app.owner('/kv/k')).status).toBe(404);
  door.open();
  await expect.poll(async () => (await app.owner('/kv/k')).text).toBe('done');
});

describe('bodies', () => {
  test('stream both ways at once, and an empty part ends nothing', async () => {
    const app = await server.deploy(
      handler(`return new Response(request.body.pipeThrough(new TransformStream({
        transform(chunk, out) { out.enqueue(new Uint8Array()); out.enqueue(chunk.toReversed()); } })))`),
    );
    const { request, response } = app.open('/', { method: 'POST' });
    request.write('abc');
    const reply = (await response).setEncoding('utf8');
    expect(await once(reply, 'data')).toEqual(['cba']);
    request.write('def');
    expect(await once(reply, 'data')).toEqual(['fed']);
    request.end();
    await once(reply, 'end');
  });

  test.each([
    'request.body',
    'await request.arrayBuffer()',
    'request.clone().body',
    'await request.blob()',
  ])('keep their bytes as %s', async (source) => {
    const app = await server.deploy(handler(`return new Response(${source})`));
    const body = randomBytes(3_000_001);
    expect((await app.get('/', { method: 'POST', body })).bytes.equals(body)).toBe(true);
  });

  // In these two, a body that is stalled starts first, and a like one that flows serves as the
  // clock: had nothing held the first back, it would be as far along as the second.
  test('are produced no faster than the client reads', async () => {
    const app = await server.deploy(
      handler(`return new Response(new ReadableStream({ async pull(out) {
        if (await env.KV.increment(url.pathname.slice(1)) > 48) out.close(); else out.enqueue(new Uint8Array(1 << 20)); } }))`),
    );
    function download(path) {
      const { request, response } = app.open(path);
      request.end();
      return response;
    }
    const lengthOf = (reply) => reply.reduce((sum, chunk) => sum + chunk.length, 0);
    const stalled = await download('/stalled');
    expect(await lengthOf(await download('/flowing'))).toBe(48 << 20);

    expect((await app.owner('/kv/stalled')).json).toBeLessThan(24);
    expect(await lengthOf(stalled)).toBe(48 << 20);
  });

  test('are taken no faster than the program reads', async () => {
    const door = gate(upstream, '/upload');
    const app = await server.deploy(
      handler(
        `if (url.search) await fetch('${door.url}'); let n = 0; for await (const chunk of request.body) n += chunk.length; return Response.json(n)`,
      ),
    );
    function upload(path) {
      const { request, response } = app.open(path, { method: 'POST' });
      const progress = { sentMiB: 0, received: response.then(json) };
      void (async () => {
        for (; progress.sentMiB < 30; progress.sentMiB++)
          await new Promise((done) => request.write(Buffer.alloc(1 << 20), done));
        request.end();
      })();
      return progress;
    }
    const stalled = upload('/?stalled');
    await expect.poll(() => door.waiting.length).toBe(1);
    expect(await upload('/').received).toBe(30 << 20);

    expect(stalled.sentMiB).toBeLessThan(24);
    door.open();
    expect(await stalled.received).toBe(30 << 20);
  });
});

describe('on the wire', () => {
  const respond = async (response, line = 'GET / HTTP/1.1') => {
    const app = await server.deploy(handler(`return ${response}`));
    const [head, ...rest] = (await wire(app.url, [line])).split('\r\n\r\n');
    const lines = head
      .split('\r\n')
      .filter((each) => !/^(date|connection|x-cloche-request-id):/i.test(each));
    return [...lines, rest.join('\r\n\r\n')];
  };

  test('repeated headers stay apart, and high bytes stay as they are', async () => {
    expect(
      await respond(
        `new Response(null, { status: 201, statusText: 'Made', headers: [['Set-Cookie', 'a=1'], ['set-cookie', 'b=\xe9'], ['x', '1'], ['x', '2']] })`,
      ),
    ).toEqual([
      'HTTP/1.1 201 Made',
      'set-cookie: a=1',
      'set-cookie: b=\xe9',
      'x: 1',
      'x: 2',
      'content-length: 0',
      '',
    ]);
  });

  test('HEAD has the length and no body', async () => {
    expect(await respond(`new Response(new Uint8Array(5))`, 'HEAD / HTTP/1.1')).toEqual([
      'HTTP/1.1 200 OK',
      'content-length: 5',
      '',
    ]);
    expect(await respond(`new Response(new ReadableStream())`, 'HEAD / HTTP/1.1')).toEqual([
      'HTTP/1.1 200 OK',
      '',
    ]);
  });

  test('204 and 304 have no framing', async () => {
    expect(
      await respond(`new Response(null, { status: 204, headers: { 'content-length': '9' } })`),
    ).toEqual(['HTTP/1.1 204 No Content', '']);
    expect(await respond(`new Response(null, { status: 304, headers: { etag: '"a"' } })`)).toEqual([
      'HTTP/1.1 304 Not Modified',
      'etag: "a"',
      '',
    ]);
  });

  test("framing and the host's own headers are not the program's to set", async () => {
    const headers = `{ 'content-length': '99', 'transfer-encoding': 'chunked', upgrade: 'h2c', 'x-cloche-error': 'CPU_LIMIT' }`;
    expect(await respond(`new Response(new Uint8Array([65]), { headers: ${headers} })`)).toEqual([
      'HTTP/1.1 200 OK',
      'content-length: 1',
      'A',
    ]);
  });

  test('an offer to upgrade is served as a plain request', async () => {
    const app = await server.deploy(handler(`return new Response('plain')`));
    expect(
      (await app.get('/', { headers: { connection: 'upgrade', upgrade: 'websocket' } })).text,
    ).toBe('plain');
  });
});

test('a body that is wrapped anew is sent whole, and counts as used', async () => {
  const app = await server.deploy(
    handler(`const inner = new Response('beans');
      const outer = new Response(inner.body, inner);
      ctx.waitUntil(sleep(0).then(() => console.log(inner.bodyUsed, outer.body.locked)));
      return outer;`),
  );
  const { text, headers } = await app.get();
  expect([text, headers['content-length']]).toEqual(['beans', '5']);
  await expect.poll(app.lines).toEqual(['true true']);
});
