import { expect, test } from 'vitest';
import { handler } from '../support/client.ts';
import { pooledServer } from '../support/server.ts';
import { connect } from '../support/sockets.ts';
import { RELAY, openFeed, upTo } from './support.ts';

const server = pooledServer();

test("messages reach a deployment's listeners in order, and no other name or deployment", async () => {
  const [app, stranger] = await Promise.all([server.deploy(RELAY), server.deploy(RELAY)]);
  const [one, two, otherName, otherApp] = await Promise.all([
    openFeed(app),
    openFeed(app),
    openFeed(app, '/feed?name=other'),
    openFeed(stranger),
  ]);
  await app.get('/post?count=100');
  await expect.poll(() => [one.data, two.data]).toEqual([upTo(100), upTo(100)]);
  await Promise.all([app.get('/post?name=other&text=own'), stranger.get('/post?text=own')]);
  await expect.poll(() => [otherName.data, otherApp.data]).toEqual([['own'], ['own']]);
  for (const feed of [one, two, otherName, otherApp]) feed.leave();
  const opened = ['/feed', '/feed', '/feed?name=other'].map(
    (path) => `Event stream ${path} opened`,
  );
  await expect
    .poll(async () => (await app.lines()).toSorted())
    .toEqual([...opened, 'left', 'left', 'left']);
});

test('within a request, channels behave as they do in Node', async () => {
  const program = `
    const seen = [];
    const [a, b, c, closed, other] = ['x', 'x', 'x', 'x', 'y'].map((name) => new BroadcastChannel(name));
    const sent = { n: 1 };
    const attempt = (work) => { try { work(); } catch (error) { return error.name; } };
    a.postMessage(sent);
    const late = new BroadcastChannel('x');
    sent.n = 2;
    a.postMessage(sent);
    const last = Promise.withResolvers();
    for (const [name, channel] of Object.entries({ a, b, c, closed, other, late }))
      channel.onmessage = (event) => {
        seen.push([name, event.data.n, event.target === channel, event instanceof MessageEvent].join());
        event.data.n = 'changed';
        if (seen.length === 5) last.resolve();
      };
    closed.close();
    const before = seen.length;
    await last.promise;
    const errors = [() => closed.postMessage(1), () => a.postMessage(() => {}), () => a.postMessage(), () => new BroadcastChannel()].map(attempt);
    for (const channel of [a, b, c, other, late]) channel.close();
    return { before, seen: seen.toSorted(), errors, name: a.name, tag: String(a.constructor.name) };`;
  const AsyncFunction = (async () => {}).constructor;
  expect(await server.evaluate(program)).toEqual(await AsyncFunction(program)());
});

test('another request gets a structured clone', async () => {
  const app = await server.deploy(
    handler(
      `
      const channel = new BroadcastChannel('x');
      const make = () => {
        const buffer = Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 255).buffer;
        const value = {
          text: 'é\\0\\ud800', $: ['seen', 0], numbers: [NaN, -0, 2n ** 70n, undefined, , null], date: new Date(5),
          pattern: /a/gi, map: new Map([[{ a: 1 }, new Set([1])]]), boxed: Object('s'),
          views: [new Uint16Array(buffer, 2, 2), new DataView(buffer, 1)], buffer,
          file: new File(['é'], 'a.txt', { type: 'text/plain', lastModified: 7 }), blob: new Blob(['b']),
        };
        return Object.assign(value, { self: value, again: value.date });
      };
      if (url.pathname === '/post') {
        channel.postMessage([make(), new RangeError('r', { cause: 1 }), new DOMException('d', 'AbortError')]);
        return new Response();
      }
      const next = new Promise((resolve) => (channel.onmessage = resolve));
      await fetch(new URL('/post', url));
      const { data: [got, error, exception], origin } = await next;
      return Response.json([
        inspect(got, { depth: 9 }) === inspect(make(), { depth: 9 }) || inspect(got),
        got.self === got && got.again === got.date && got.views.every((view) => view.buffer === got.buffer),
        origin === url.origin, await got.file.text(), await got.blob.text(),
        [error instanceof RangeError, error.message, error.cause], [exception instanceof DOMException, exception.name],
      ]);`,
      `import { inspect } from 'node:util';`,
    ),
  );
  expect((await app.get()).json).toEqual([
    true,
    true,
    true,
    'é',
    'b',
    [true, 'r', 1],
    [true, 'AbortError'],
  ]);
});

test('a channel of top-level code listens in each request that waits, and holds up no other', async () => {
  const app = await server.deploy(`
    import { BroadcastChannel } from 'node:worker_threads';
    const listeners = new Set(), clients = new Set();
    const channel = new BroadcastChannel('earth');
    channel.onmessage = ({ data }) => {
      for (const client of clients) client.enqueue(new TextEncoder().encode('data: ' + JSON.stringify(data) + '\\n\\n'));
      for (const listener of listeners) listener(data);
    };
    export default {
      async fetch(request, env) {
        const { pathname } = new URL(request.url);
        if (pathname === '/post') channel.postMessage('posted');
        if (pathname === '/kv') await env.KV.get('k');
        if (pathname === '/poll') {
          setTimeout(() => console.log('polling'), 1);
          return new Response(await new Promise((resolve) => listeners.add(resolve)));
        }
        if (pathname !== '/feed') return new Response('plain');
        return new Response(new ReadableStream({ start: (client) => void clients.add(client) }));
      },
      scheduled: () => channel.postMessage('scheduled'),
    };`);
  expect(app.warnings).toMatchObject([{ message: expect.stringContaining('no cron trigger') }]);
  const feed = await openFeed(app);
  const polled = app.get('/poll');
  await expect.poll(app.lines).toEqual(['polling']);
  for (const path of ['/', '/kv', '/post']) await app.get(path);
  expect((await polled).text).toBe('posted');
  // A request is logged once its guest has ended.
  await expect.poll(() => app.events('request')).toHaveLength(4);
  expect((await app.owner('/schedules/0/runs', { method: 'POST' })).status).toBe(200);
  await expect.poll(() => feed.data).toEqual(['posted', 'scheduled']);
  feed.leave();
  expect(await app.events('error')).toEqual([]);
});

test('a global set of sockets and a channel of top-level code make a chat room', async () => {
  const app = await server.deploy(`
    const members = new Set(), room = new BroadcastChannel('');
    const tell = ({ data }) => members.forEach((member) => member.send(data));
    room.onmessage = tell;
    Deno.serve((request) => {
      const { socket, response } = Deno.upgradeWebSocket(request);
      members.add(socket);
      socket.onmessage = (event) => (room.postMessage(event.data), tell(event));
      socket.onclose = () => members.delete(socket);
      return response;
    });`);
  expect(app.warnings).toEqual([]);
  const [one, two] = [await connect(server, app), await connect(server, app)];
  expect([await one.ask('hi'), await two.next()]).toEqual(['hi', 'hi']);
  expect([await two.ask(Uint8Array.of(0, 255)), await one.next()]).toEqual([
    [0, 255],
    [0, 255],
  ]);
  for (const { socket } of [one, two]) socket.close();
  await expect.poll(() => app.events('request')).toMatchObject([{ status: 101 }, { status: 101 }]);
  expect(await app.events('error')).toEqual([]);
});

test('top-level code cannot post', async () => {
  const { text } = await server.post(handler('', `new BroadcastChannel('x').postMessage(1);`));
  expect(text).toContain('BroadcastChannel.postMessage cannot be used in top-level code');
});
