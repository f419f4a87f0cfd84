import { expect, test } from 'vitest';
import { handler } from '../support/client.ts';
import { ownServer, pooledServer } from '../support/server.ts';
import { RELAY, openFeed, upTo } from './support.ts';

const pooled = pooledServer();

const HONO = `
  import { Hono } from 'hono';
  import { streamSSE } from 'hono/streaming';
  const app = new Hono();
  app.get('/post', (c) => (new BroadcastChannel('x').postMessage('hono'), c.text('')));
  app.get('/feed', (c) => streamSSE(c, async (stream) => {
    await stream.sleep(5);
    new BroadcastChannel('x').onmessage = ({ data }) => stream.writeSSE({ data: JSON.stringify(data) });
    await stream.writeSSE({ data: '"ready"' });
    await new Promise((resolve) => stream.onAbort(resolve));
    console.log('left');
  }));
  export default app;`;

const NODE = `
  import { createServer } from 'node:http';
  import { BroadcastChannel } from 'node:worker_threads';
  const clients = new Set(), channel = new BroadcastChannel('x');
  channel.onmessage = ({ data }) => clients.forEach((client) => client.write('data: "' + data + '"\\n\\n'));
  createServer((request, response) => {
    if (request.url === '/post') return channel.postMessage('node'), response.end();
    response.writeHead(200, { 'content-type': request.url === '/feed' ? 'text/event-stream; charset=utf-8' : 'text/csv' });
    response.flushHeaders();
    clients.add(response);
    request.on('close', () => clients.delete(response));
  }).listen(3000);`;

test('a feed outlasts the time limit, counts as a socket, and is freed when its client leaves', async () => {
  const server = await ownServer({ LIMIT_WALL_MS: 2500, LIMIT_SOCKETS_PER_DEPLOYMENT: 1 });
  const { runtime } = server.services;
  const apps = [];
  for (const source of [RELAY, HONO, NODE]) apps.push(await server.deploy(source));
  const feeds = await Promise.all(apps.map((app) => openFeed(app)));
  await expect.poll(() => feeds[1].data).toEqual(['ready']);
  expect(await apps[0].get('/feed')).toMatchObject({
    status: 429,
    text: expect.stringContaining('SOCKETS_PER_DEPLOYMENT'),
  });

  // A channel of top-level code does not make a feed of every stream. This one shows that the time is up.
  const download = await openFeed(apps[2], '/download');
  expect([download.status, await download.ended]).toEqual([200, false]);
  await Promise.all(apps.map((app) => app.get('/post')));
  await expect
    .poll(() => feeds.map(({ data }) => data))
    .toEqual([[0], ['ready', 'hono'], ['node']]);

  for (const feed of feeds) feed.leave();
  await expect
    .poll(() => ({
      ...runtime.stats.held,
      ...runtime.stats.connections,
      bytes: runtime.stats.bytes.instances,
    }))
    .toMatchObject({ requests: 0, sessions: 0, stream: 0, bytes: 0 });
  await expect.poll(apps[1].lines).toEqual(['Event stream /feed opened', 'left']);
  expect(await apps[1].events('error')).toEqual([]);
  expect(await apps[2].events('error')).toMatchObject([{ code: 'TIME_LIMIT' }]);
});

test('a feed ends cleanly with its deployment and at shutdown, and breaks at a fault', async () => {
  const server = await ownServer({ LIMIT_WALL_MS: 600_000, LIMIT_CPU_MS: 500 });
  const [deleted, kept] = [await server.deploy(RELAY), await server.deploy(RELAY)];
  const looping = await server.deploy(RELAY.replace('send(data);', '{ for (;;); };'));
  const feeds = await Promise.all([deleted, kept, looping].map((app) => openFeed(app)));
  const log = deleted.follow();
  await log.opened;
  await deleted.owner('', { method: 'DELETE' });
  await looping.get('/post');
  expect([await feeds[0].ended, await feeds[2].ended]).toEqual([true, false]);
  await log.closed;
  expect(log.events.filter(({ type }) => type === 'error')).toEqual([]);
  await server.stop();
  expect(await feeds[1].ended).toBe(true);
});

test('a client that stops reading misses messages, and the others do not', async () => {
  // Each message becomes a large event, so that the network's buffers are soon full.
  const app = await pooled.deploy(
    handler(`
      const channel = new BroadcastChannel('x');
      if (url.pathname === '/post') return channel.postMessage(new Uint8Array(100_000)), new Response();
      const padding = new Uint8Array(url.pathname === '/slow' ? 4e6 : 0).fill(10);
      return new Response(new ReadableStream({ start(out) {
        const send = (data) => out.enqueue(new TextEncoder().encode('data: ' + JSON.stringify(data) + '\\n'));
        channel.onmessage = () => (out.enqueue(padding), send('got'));
        channel.onmessageerror = () => send('lost');
      } }));`),
  );
  const quick = await openFeed(app);
  const { request, response } = app.open('/slow');
  request.end();
  const slow = await response;
  for (const n of upTo(30)) {
    await app.get('/post');
    await expect.poll(() => quick.data.length, { interval: 2 }).toBe(n + 1);
  }
  let tail = '';
  for await (const chunk of slow) if ((tail = tail.slice(-20) + chunk).includes('"lost"')) break;
  expect(tail).toContain('"lost"');
  expect(quick.data).toEqual(Array(30).fill('got'));
  await expect.poll(app.lines).toEqual([expect.stringContaining('reads too slowly')]);
  quick.leave();
});
