// Whatever a request opens and however it ends, the server's counts return to where they began.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import zlib from 'node:zlib';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { handler } from '../support/client.ts';
import { startUpstream } from '../support/mocks.ts';
import { ownServer } from '../support/server.ts';
import { REPL, connect } from '../support/sockets.ts';
import { ENDINGS, MODULE_ENDINGS, OPENERS, SCRIPT, moduleThat } from './programs.ts';

const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH, ZSTD_e_flush } = zlib.constants;
const FIRST_CHUNKS = {
  identity: Buffer.from('first'),
  gzip: zlib.gzipSync('first', { finishFlush: Z_SYNC_FLUSH }),
  deflate: zlib.deflateSync('first', { finishFlush: Z_SYNC_FLUSH }),
  br: zlib.brotliCompressSync('first', { finishFlush: BROTLI_OPERATION_FLUSH }),
  zstd: zlib.zstdCompressSync('first', { finishFlush: ZSTD_e_flush }),
};
const FAULTS = {
  throw: /^GUEST_(EXCEPTION|TRAP)$/,
  'CPU limit': /^CPU_LIMIT$/,
  'memory limit': /^MEMORY_LIMIT$/,
  'time limit': /^TIME_LIMIT$/,
};

const upstream = await startUpstream();
const SILENT = `${upstream.url}/silent`;
const openResponses = new Set();
upstream.routes['/silent'] = (request, response) => {
  const coding = request.url.split('?')[1];
  openResponses.add(response.once('close', () => openResponses.delete(response)));
  if (coding !== 'never')
    response.writeHead(200, { 'content-encoding': coding }).write(FIRST_CHUNKS[coding]);
};
const silentDns = createSocket('udp4');
await once(silentDns.bind(0, '127.0.0.1'), 'listening');
afterAll(() => (upstream.close(), void silentDns.close()));

async function start(wallMs: number) {
  const server = await ownServer({
    EGRESS_ALLOW: upstream.host,
    DNS_SERVER: `127.0.0.1:${silentDns.address().port}`,
    INSTANCE_MEMORY_MB: 4096,
    LIMIT_WALL_MS: wallMs,
    LIMIT_CPU_MS: 400,
    LIMIT_MEMORY_MB: 64,
    LIMIT_FETCHES_PER_SECOND: 1000,
    LIMIT_FETCHES_PER_HOST_PER_SECOND: 1000,
  });
  const { runtime, store } = server.services;
  // A claim also lapses by itself, so only a look at the store's calls shows that it was released.
  const claims = { taken: 0, open: new Set() };
  const cacheOf = store.cache.bind(store);
  store.cache = (id) => {
    const cache = cacheOf(id);
    const [claim, release] = [cache.claim.bind(cache), cache.release.bind(cache)];
    cache.claim = (key, ...rest) => (
      claims.taken++,
      claims.open.add(id + key),
      claim(key, ...rest)
    );
    cache.release = (key, ...rest) => (claims.open.delete(id + key), release(key, ...rest));
    return cache;
  };
  const active = (type) => process.getActiveResourcesInfo().filter((each) => each === type).length;
  const counts = () => ({
    ...runtime.stats.held,
    ...runtime.stats.connections,
    waiting: runtime.stats.waiting,
    busyInstances: runtime.stats.instances.busy,
    reservedBytes: runtime.stats.bytes.instances,
    claims: claims.open.size,
    upstreamResponses: openResponses.size,
    dnsSockets: active('UDPWrap'),
  });
  const before = { counts: counts(), timers: active('Timeout') };
  async function expectAllReturned() {
    await expect.poll(counts).toEqual(before.counts);
    // Polling has timers of its own, so these are counted without it.
    for (let tries = 0; tries < 100 && active('Timeout') > before.timers; tries++) await sleep(50);
    expect(active('Timeout')).toBeLessThanOrEqual(before.timers);
  }
  const neighbour = await server.deploy(
    handler(`return new Response(new ReadableStream({ pull: () => sleep(500_000) }))`),
  );
  const sockets = await server.deploy(REPL);
  const deploy = () =>
    server.deploy(SCRIPT, { SILENT, NEIGHBOUR: neighbour.url, SOCKETS: sockets.url });
  return { server, deploy, claims, expectAllReturned };
}

/** Plays one request to its end, and checks that it did end in that way. */
async function play(app, index: number, opens: string[], ending: string) {
  const query = new URLSearchParams([['end', ending], ...opens.map((name) => ['open', name])]);
  const { request, response } = app.open(`/${index}?${query}`, { method: 'POST' });
  request.write('a body that never ends');
  const [way, passingOn] = ending.split(' while ');
  if (way === 'hang-up' || way === 'delete') {
    await expect.poll(app.lines).toContain(`open /${index}`);
    if (passingOn)
      await once(
        (await response).on('error', () => {}),
        'data',
      );
    if (way === 'hang-up') request.destroy();
    else expect((await app.owner('', { method: 'DELETE' })).status).toBe(204);
  }
  const reply = await response.catch(() => undefined);
  const whole = await reply?.toArray().then(
    () => true,
    () => false,
  );
  request.destroy();
  if (passingOn) expect(whole && reply.statusCode === 200).toBe(false);
  else if (way === 'delete') expect(reply.statusCode).toBe(410);
  else if (way === 'reply') expect(reply.statusCode).toBe(200);
  else if (way !== 'hang-up') expect(reply.headers['x-cloche-error']).toMatch(FAULTS[way]);
}

/** Every opener meets every ending, in seeded company. */
async function plan(ending: string) {
  const unfit = { reply: 'waits', 'time limit while passing on': 'holds' }[ending];
  const names = Object.keys(OPENERS).filter((name) => !OPENERS[name][unfit]);
  const [shuffled] = await fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), {
    seed: fc.readConfigureGlobal().seed + Object.keys(ENDINGS).indexOf(ending),
    numRuns: 1,
  });
  return [0, 1, 2].map((part) => shuffled.filter((_, index) => index % 3 === part));
}

// With a time limit that never comes, nothing but the ending itself can free what was opened.
test.each([
  ['a reply, a throw, a limit, a hang-up or a delete', 600_000, (name) => !name.startsWith('time')],
  ['the time limit', 2500, (name) => name.startsWith('time')],
])(
  '%s frees all that a request has opened',
  async (_, wallMs, wanted) => {
    const { server, deploy, claims, expectAllReturned } = await start(wallMs);
    const shared = await deploy();
    let played = 0;
    for (const ending of Object.keys(ENDINGS).filter(wanted)) {
      const plays = (await plan(ending)).map(async (opens) =>
        ending.startsWith('delete')
          ? play(await deploy(), 0, opens, ending)
          : play(shared, played++, opens, ending),
      );
      if (ending in MODULE_ENDINGS) {
        const files = moduleThat(MODULE_ENDINGS[ending], `${SILENT}?br`, upstream.url);
        plays.push(server.deploy(files).then((app) => play(app, 0, [], ending)));
      }
      await Promise.all(plays);
      await expectAllReturned();
    }
    await expect.poll(() => shared.events('request')).toHaveLength(played);
    expect(claims.taken).toBeGreaterThan(0);
  },
  120_000,
);

test('a delete also ends the requests that wait for an instance', async () => {
  const server = await ownServer({
    INSTANCE_MEMORY_MB: 64,
    LIMIT_MEMORY_MB: 32,
    LIMIT_WALL_MS: 600_000,
  });
  const app = await server.deploy(handler('await sleep(500_000)'));
  const replies = Array.from({ length: 6 }, () => app.get());
  const { runtime } = server.services;
  await expect.poll(() => runtime.stats.held.requests).toBe(6);
  expect(runtime.stats.waiting).toBeGreaterThan(0);
  await app.owner('', { method: 'DELETE' });
  expect((await Promise.all(replies)).map(({ status }) => status)).toEqual(Array(6).fill(410));
});

test("a visitor's socket frees all that it has opened, however it ends", async () => {
  const { server, expectAllReturned } = await start(600_000);
  const endings = [
    ({ socket }) => socket.close(),
    ({ socket }) => socket.terminate(),
    ({ socket }) => socket.send('socket.close()'),
    ({ socket }) => socket.send('for (;;);'),
    ({ socket }) => socket.send('new Uint8Array(100e6)'),
    ({ socket }) => socket.send(new Uint8Array(2e6)),
    (_, app) => app.owner('', { method: 'DELETE' }),
  ];
  const app = await server.deploy(REPL);
  for (const end of endings) {
    const visitor = await connect(server, app);
    const opens = `setInterval(() => {}, 500_000); globalThis.kept = new Uint8Array(12e6);
      new BroadcastChannel('room').onmessage = () => {};
      return (await fetch('${SILENT}?gzip')).status`;
    expect(await visitor.ask(opens)).toBe('200');
    await end(visitor, app);
    await visitor.closed;
    await expectAllReturned();
  }
});
