// The web platform where Node cannot serve as the reference. The rest is in differential/.
import { createHash } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { gate, startUpstream } from './support/mocks.ts';
import { sharedServer } from './support/server.ts';

const upstream = await startUpstream();
afterAll(() => upstream.close());
const server = sharedServer(() => ({ EGRESS_ALLOW: upstream.host }));
const run = (body) => server.evaluate(`const U = '${upstream.url}'; ${body}`);

upstream.routes['/fern'] = (_request, response) => response.end('fern');
upstream.routes['/headers'] = ({ headers }, response) =>
  response.end([headers['cache-control'], headers.pragma, headers.referer].join('|'));

test('fetch checks integrity against the strongest hashes', async () => {
  const hash = (name, text) => `${name}-${createHash(name).update(text).digest('base64')}`;
  const tries = [
    hash('sha256', 'fern'),
    hash('sha256', 'moss'),
    `${hash('sha384', 'moss')} ${hash('sha384', 'fern')}?option`,
    `${hash('sha256', 'fern')} ${hash('sha512', 'moss')}`,
  ];
  expect(
    await run(`return Promise.all(${JSON.stringify(tries)}.map((integrity) =>
      fetch(U + '/fern', { integrity }).then((response) => response.text(), (error) => error.name)))`),
  ).toEqual(['fern', 'TypeError', 'fern', 'TypeError']);
});

test('the cache and referrer options of a fetch become headers', async () => {
  const referrer = 'https://me:secret@shop.test/cart?id=1#top';
  const tries = [
    {},
    { cache: 'no-store' },
    { cache: 'no-cache' },
    { cache: 'reload', headers: { 'cache-control': 'own' } },
    { referrer },
    { referrer, referrerPolicy: 'unsafe-url' },
    { referrer, referrerPolicy: 'same-origin' },
  ];
  expect(
    await run(`return Promise.all(${JSON.stringify(tries)}.map(async (init) =>
      (await fetch(U + '/headers', init)).text()))`),
  ).toEqual([
    '||',
    'no-cache|no-cache|',
    'max-age=0||',
    'own|no-cache|',
    '||https://shop.test/',
    '||https://shop.test/cart?id=1',
    '||',
  ]);
});

test('keepalive lets a fetch outlive the response, and an option with no effect is reported', async () => {
  const door = gate(upstream, '/beacon');
  const app = await server.deploy(
    handler(`fetch('${door.url}', { keepalive: true, tls: {} }).then(() => console.log('sent'));
      return new Response('early')`),
  );
  expect((await app.get()).text).toBe('early');
  await expect.poll(() => door.waiting.length).toBe(1);
  door.open();
  await expect
    .poll(async () => (await app.events()).flatMap(({ message }) => message ?? []))
    .toEqual([expect.stringMatching(/"tls".*no effect/), 'sent']);
});

test('a listener that throws after respondWith keeps its response, and is logged', async () => {
  const app = await server.deploy({
    'index.js': `addEventListener('fetch', (event) => {
      event.respondWith(new Promise((resolve) => setTimeout(resolve, 1, new Response('promised'))));
      throw new Error('afterwards');
    });`,
  });
  expect((await app.get()).text).toBe('promised');
  await expect
    .poll(() => app.events())
    .toContainEqual(expect.objectContaining({ type: 'error', message: 'Error: afterwards' }));
});

test('a timer is a number that has ref and unref, which other numbers lack', async () => {
  expect(
    await run(`const timer = setInterval(() => {}, 1000);
      const seen = [typeof timer, timer.hasRef(), timer.unref() === timer, timer.hasRef(), timer.ref().hasRef()];
      clearInterval(timer);
      await new Promise((resolve) => setTimeout(resolve).unref());
      return [...seen, [0, 1, 2, timer + 100].some((number) => number.ref ?? number.unref)]`),
  ).toEqual(['number', true, true, false, true, false]);
});

test('Error.stackTraceLimit sets how many frames a stack has', async () => {
  expect(
    await run(`const deep = (depth) => (depth ? [deep(depth - 1)][0] : new Error('deep'));
      const frames = ({ stack }) => stack.split('\\n').length - 1;
      const seen = [frames(deep(50))];
      for (const limit of [0, 3, 40]) {
        Error.stackTraceLimit = limit;
        seen.push(frames(deep(50)));
      }
      const holder = {};
      Error.stackTraceLimit = 0;
      Error.captureStackTrace(holder);
      Error.stackTraceLimit = 10;
      return [...seen, frames(holder)]`),
  ).toEqual([20, 0, 3, 40, 0]);
});

test("changing a body's chunk leaves that of its clone alone", async () => {
  expect(
    await run(`const response = new Response(ReadableStream.from([new Uint8Array([1, 2])]));
      const copy = response.clone();
      for await (const chunk of response.body) chunk.fill(0);
      return [...(await copy.bytes())]`),
  ).toEqual([1, 2]);
});

test('multipart names may have escaped quotes, and any name survives a round trip', async () => {
  const part = (parameters, content = 'x') =>
    `--B\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n${content}\r\n`;
  const body =
    part(String.raw`name="say \"a\\b\"; twice"`) + part('name=lines', 'a\r\n--Better') + '--B--';
  expect(
    await run(String.raw`const headers = { 'content-type': 'multipart/form-data; boundary=B' };
      const read = [...(await new Response(${JSON.stringify(body)}, { headers }).formData())];
      let seed = 3;
      const text = () => Array.from({ length: 5 }, () => '"\\; =aé'[(seed = seed * 48271 % 2147483647) % 7]).join('');
      const form = new FormData();
      for (let count = 0; count < 200; count++) form.append(text(), new Blob([]), text());
      const names = (all) => JSON.stringify([...all].map(([name, file]) => [name, file.name]));
      return [read, names(await new Response(form).formData()) === names(form)]`),
  ).toEqual([
    [
      [String.raw`say "a\b"; twice`, 'x'],
      ['lines', 'a\r\n--Better'],
    ],
    true,
  ]);
});

test('what only a browser has reason to refuse is accepted', async () => {
  expect(
    await run(`const put = (init) => new Request(U, { method: 'PUT', ...init }).method;
      const { performance: { now }, crypto: { subtle: { digest } } } = globalThis;
      return [
        put({ body: new ReadableStream() }),
        put({ mode: 'no-cors', cache: null, headers: { [Symbol('mark')]: 1 } }),
        typeof now(),
        (await digest('SHA-1', new Uint8Array())).byteLength,
      ]`),
  ).toEqual(['PUT', 'PUT', 'number', 20]);
});
