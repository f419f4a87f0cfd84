import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { handler } from '../support/client.ts';
import { ownServer, sharedServer } from '../support/server.ts';
import { REPL, connect, startEcho } from '../support/sockets.ts';

const echo = await startEcho();
afterAll(echo.close);
const naming = (limit) => expect.stringContaining(`CLOCHE_LIMIT_${limit}`);
const from = (address) => ({ headers: { 'x-forwarded-for': address } });

describe('with low limits', () => {
  const server = sharedServer(() => ({
    WORKERS: 1,
    TRUST_PROXY: '127.0.0.1',
    EGRESS_ALLOW: echo.host,
    LIMIT_SOCKETS_PER_DEPLOYMENT: 3,
    LIMIT_SOCKETS_PER_CLIENT: 2,
    LIMIT_REQUESTS_IN_FLIGHT: 3,
    LIMIT_SOCKET_MESSAGE_BYTES: 200_000,
    LIMIT_SOCKET_BUFFER_BYTES: 1_000_000,
    LIMIT_SOCKET_MESSAGES_PER_SECOND: 20,
    LIMIT_CPU_MS: 300,
    LIMIT_WALL_MS: 1500,
    LIMIT_MEMORY_MB: 32,
    LIMIT_FETCHES_PER_REQUEST: 1,
  }));
  // On a busy machine, a cold engine can need more than this time limit for its first deploy.
  beforeAll(() => vi.waitFor(() => server.deploy(REPL), { timeout: 50_000 }).then(() => {}));
  let clients = 0;
  const open = (app) => connect(server, app, '/', from(`192.0.2.${++clients}`));

  test('sockets are counted for a deployment and for a client, apart from requests', async () => {
    const [app, other] = [await server.deploy(REPL), await server.deploy(REPL)];
    const one = from('198.51.100.1');
    const first = await connect(server, app, '/', one);
    expect((await connect(server, app, '/', one)).status).toBe(101);
    expect(await connect(server, other, '/', one)).toMatchObject({
      status: 429,
      text: naming('SOCKETS_PER_CLIENT'),
    });
    expect((await open(app)).status).toBe(101);
    expect(await open(app)).toMatchObject({ status: 429, text: naming('SOCKETS_PER_DEPLOYMENT') });
    expect((await app.get()).text).toBe('plain');
    first.socket.close();
    await expect.poll(async () => (await connect(server, app, '/', one)).status).toBe(101);
  });

  test('a message may be as large as the limit, either way', async () => {
    const app = await server.deploy(REPL);
    const [receiver, sender] = [await open(app), await open(app)];
    expect(await receiver.ask(new Uint8Array(200_000))).toBe('200000');
    receiver.socket.send(new Uint8Array(200_001));
    expect((await receiver.closed).code).toBe(1009);
    expect(await sender.ask(`socket.send('x'.repeat(200_000))`)).toHaveLength(200_000);
    sender.socket.send(`socket.send('x'.repeat(200_001))`);
    expect(await sender.closed).toEqual({ code: 1009, reason: naming('SOCKET_MESSAGE_BYTES') });
    expect((await app.lines()).filter((line) => line.includes('MESSAGE_BYTES'))).toHaveLength(2);
  });

  test('past the rate, messages wait and none is lost', async () => {
    const { socket, next } = await open(await server.deploy(REPL));
    const startedAt = performance.now();
    for (let n = 0; n < 110; n++) socket.send(new Uint8Array(n));
    for (let n = 0; n < 110; n++) expect(await next()).toBe(String(n));
    // A burst of 100, and then one in 50 ms. A slow machine only makes it longer.
    expect(performance.now() - startedAt).toBeGreaterThan(400);
  });

  test('a slow reader may hold the buffer and no more', async () => {
    const app = await server.deploy(REPL);
    const { socket, ask, next, closed } = await open(app);
    const fill = `while (socket.bufferedAmount) await sleep(1); for (let n = 0; n < 5; n++) socket.send('x'.repeat(200_000));`;
    await ask(fill);
    for (let n = 1; n < 5; n++) await next();
    socket.send(`${fill} socket.send('x')`);
    expect(await closed).toEqual({ code: 1008, reason: naming('SOCKET_BUFFER_BYTES') });

    const slow = await open(app);
    slow.socket.pause();
    slow.socket.send(
      'const bytes = new Uint8Array(200_000); setInterval(() => socket.send(bytes), 1)',
    );
    await expect.poll(() => app.events('request')).toHaveLength(2);
    expect((await app.lines()).at(-1)).toEqual(naming('SOCKET_BUFFER_BYTES'));
  });

  test('each message has the budgets of a request, and a fault closes with 1011', async () => {
    const app = await server.deploy(REPL);
    const { ask, socket, closed } = await open(app);
    for (let n = 0; n < 4; n++)
      expect(
        await ask(
          `spin(100); return (await fetch('http://${echo.host}/refuse', { headers: { upgrade: 'websocket' } })).status`,
        ),
      ).toBe('403');
    socket.send('for (;;);');
    expect(await closed).toEqual({ code: 1011, reason: naming('CPU_MS') });

    const greedy = await open(app);
    greedy.socket.send('new Uint8Array(40e6)');
    expect(await greedy.closed).toEqual({ code: 1011, reason: naming('MEMORY_MB') });
    expect((await app.events('error')).map(({ code }) => code)).toEqual([
      'CPU_LIMIT',
      'MEMORY_LIMIT',
    ]);
  });

  test('a socket outlives the time limit, and its timers get new CPU time', async () => {
    const app = await server.deploy(REPL);
    const light = await open(app);
    const answer = light.ask(
      'for (let n = 0; n < 12; n++) { spin(30); await sleep(250); } return "alive"',
    );
    expect(await answer).toBe('"alive"');
  });

  test("a program's own socket lasts while a stream is read, and otherwise until the time limit", async () => {
    const app = await server.deploy(
      handler(`const socket = new WebSocket('ws://${echo.host}');
        socket.onclose = ({ code }) => console.log('closed', code);
        if (url.pathname === '/forgotten') return new Response('ok');
        return new Response(new ReadableStream({ async start(out) {
          await sleep(2000);
          out.enqueue(new TextEncoder().encode('state ' + socket.readyState));
          out.close();
          socket.close(1000);
        } }));`),
    );
    await app.get('/forgotten');
    expect((await app.get('/stream')).text).toBe('state 1');
    await expect.poll(() => app.events('request')).toHaveLength(2);
    expect(await app.lines()).toEqual(expect.arrayContaining(['closed 1001', 'closed 1000']));
    expect(await app.events('error')).toEqual([]);
  });

  test('sockets share no memory, and deletion closes them with 1001', async () => {
    const app = await server.deploy(REPL);
    const [first, second] = [await open(app), await open(app)];
    expect(await first.ask('return (globalThis.secret = 1)')).toBe('1');
    expect(await second.ask('return typeof secret')).toBe('"undefined"');
    first.socket.close();
    await expect.poll(() => app.events('request')).toHaveLength(1);
    expect(await (await open(app)).ask('return typeof secret')).toBe('"undefined"');
    await app.owner('', { method: 'DELETE' });
    expect(await second.closed).toEqual({ code: 1001, reason: expect.stringMatching(/^EXPIRED/) });
    expect((await open(app)).status).toBe(410);
  });

  test('a blocked client gets no socket', async () => {
    const app = await server.deploy(REPL);

    await server.services.store.blocks.put({ client: '203.0.113.7', createdAt: 0 });
    expect((await connect(server, app, '/', from('203.0.113.7'))).status).toBe(403);
  });
});

test('an idle socket is closed, and so is every socket at expiry', async () => {
  const server = await ownServer({ LIMIT_SOCKET_IDLE_MS: 1500, LIMIT_LIFETIME_SECONDS: 6 });
  const app = await server.deploy(REPL);
  const [idle, busy] = [await connect(server, app), await connect(server, app)];
  busy.socket.send(`setInterval(() => socket.send(''), 50)`);
  expect(await idle.closed).toEqual({ code: 1001, reason: naming('SOCKET_IDLE_MS') });
  expect(await busy.closed).toEqual({ code: 1001, reason: expect.stringMatching(/^EXPIRED/) });
});

test('between messages, timers get no more CPU time than a request', async () => {
  const server = await ownServer({ LIMIT_CPU_MS: 300 });
  const { socket, closed } = await connect(server, await server.deploy(REPL));
  socket.send('setInterval(() => spin(20), 1)');
  expect(await closed).toEqual({ code: 1011, reason: naming('CPU_MS') });
});

test('short of memory, new sockets are refused while open ones and requests go on, until shutdown', async () => {
  const server = await ownServer({ INSTANCE_MEMORY_MB: 128, LIMIT_MEMORY_MB: 32 });
  const app = await server.deploy(REPL);
  const sockets = [];
  let last;
  while ((last = await connect(server, app)).status === 101) sockets.push(last);
  expect(last).toMatchObject({ status: 503, text: expect.stringContaining('INSTANCE_MEMORY_MB') });
  expect(server.services.runtime.stats.connections.socket).toBe(sockets.length);
  expect(sockets.length).toBeGreaterThan(server.services.reset.path === 'dirty-pages' ? 8 : 1);
  expect((await app.get()).text).toBe('plain');
  for (const { ask } of sockets) expect(await ask('return 1')).toBe('1');
  await server.stop();
  for (const { closed } of sockets)
    expect(await closed).toEqual({ code: 1001, reason: 'The server is restarting' });
});
