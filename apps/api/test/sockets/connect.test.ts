import { createServer } from 'node:https';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../support/certificates.ts';
import { handler } from '../support/client.ts';
import { startDns } from '../support/mocks.ts';
import { ownServer, sharedServer } from '../support/server.ts';
import { REPL, connect, startEcho } from '../support/sockets.ts';
import { HAS_OPENSSL } from '../support/tools.ts';

const [echo, unlisted] = [await startEcho(), await startEcho()];
afterAll(() => [echo, unlisted].forEach((mock) => mock.close()));
const server = sharedServer(() => ({
  WORKERS: 1,
  EGRESS_ALLOW: echo.host,
  LIMIT_FETCHES_PER_REQUEST: 8,
  LIMIT_FETCHES_PER_SECOND: 1000,
}));

const EVENT = `const event = (socket, type) => new Promise((resolve) => socket.addEventListener(type, resolve, { once: true }));`;

test('new WebSocket talks to a server', async () => {
  const seen = await server.evaluate(`${EVENT}
    const socket = new WebSocket('ws://me:p%40ss@${echo.host}/path?q', ['a', 'b']);
    const seen = [socket.readyState, socket.binaryType, await attempt(() => socket.send(''))];
    const hello = await event(socket, 'message');
    socket.send(new Uint16Array([1, 2]).subarray(1));
    const { data } = await event(socket, 'message');
    seen.push(hello.data, hello.origin, socket.protocol, [...(await data.bytes())], await attempt(() => socket.close(1001)));
    socket.close(3000, 'done');
    seen.push(socket.readyState);
    const { code, reason, wasClean } = await event(socket, 'close');
    return [...seen, code, reason, wasClean];`);
  expect(seen).toEqual([
    0,
    'blob',
    expect.stringMatching(/^InvalidStateError/),
    'hello',
    `ws://${echo.host}`,
    'a',
    [2, 0],
    expect.stringMatching(/^InvalidAccessError/),
    2,
    3000,
    'done',
    true,
  ]);
  expect(echo.seen.at(-1).request).toMatchObject({
    url: '/path?q',
    headers: { host: echo.host, authorization: `Basic ${btoa('me:p@ss')}` },
  });
});

test('it meets the rules of a fetch, and a failure is an error and a close', async () => {
  const [failures, many, counted] = await server.evaluate(`${EVENT}
    const outcome = async (socket) => (await Promise.race([event(socket, 'open'), event(socket, 'error')])).message ?? 'open';
    const failures = [];
    for (const url of ['ws://${unlisted.host}', 'ws://${echo.host}/refuse']) {
      const socket = new WebSocket(url);
      const closed = event(socket, 'close');
      failures.push([await outcome(socket), (await closed).code]);
    }
    const sockets = Array.from({ length: 7 }, () => new WebSocket('ws://${echo.host}'));
    const many = await Promise.all(sockets.map(outcome));
    await Promise.all(sockets.slice(0, 6).map((socket) => (socket.close(), event(socket, 'close'))));
    return [failures, many, await outcome(new WebSocket('ws://${echo.host}'))];`);
  expect(failures).toEqual([
    [expect.stringContaining('private or reserved address'), 1006],
    [expect.stringContaining('status 403'), 1006],
  ]);
  expect(unlisted.seen).toEqual([]);
  expect(many).toEqual([...Array(6).fill('open'), expect.stringContaining('6 WebSockets')]);
  expect(counted).toContain('CLOCHE_LIMIT_FETCHES_PER_REQUEST');
});

test('a fetch with Upgrade gives a socket or an ordinary response, and either can be passed on', async () => {
  const app = await server.deploy(
    handler(`const response = await fetch('http://${echo.host}' + url.pathname, request.headers.has('upgrade') ? request : { headers: { Upgrade: 'websocket' } });
      if (url.pathname !== '/own') return new Response(response.body, response);
      const { webSocket } = response;
      await sleep(20);
      webSocket.accept();
      const { data } = await new Promise((resolve) => webSocket.addEventListener('message', resolve));
      webSocket.close();
      return Response.json([response.status, data]);`),
  );
  expect((await app.get('/own')).json).toEqual([101, 'hello']);
  expect(await connect(server, app, '/refuse')).toMatchObject({ status: 403, text: 'no entry' });

  const first = await connect(server, app, '/', { protocols: ['chat'] });
  expect([first.socket.protocol, await first.next()]).toEqual(['chat', 'hello']);
  expect([await first.ask('é'), await first.ask(new Uint8Array([9]))]).toEqual(['é', [9]]);
  first.socket.close(4002, 'from the client');
  expect(await echo.seen.at(-1).closed).toEqual({ code: 4002, reason: 'from the client' });

  const second = await connect(server, app);
  echo.seen.at(-1).socket.close(4003, 'from the origin');
  expect(await second.closed).toEqual({ code: 4003, reason: 'from the origin' });
  await expect.poll(() => app.events('request')).toHaveLength(4);
  expect(await app.events('error')).toEqual([]);
});

test('deployments reach each other without the network, and a loop is found', async () => {
  const other = await server.deploy(REPL);
  const proxy = await server.deploy(
    handler(
      `return fetch(url.pathname === '/loop' ? request.url : env.OTHER + url.pathname, request)`,
    ),
    { OTHER: other.url },
  );
  const { ask, socket, closed } = await connect(server, proxy);
  expect(await ask('return 1 + 1')).toBe('2');
  expect(await ask(new Uint8Array(900_000))).toBe('900000');
  socket.send(`socket.close(4004, 'far')`);
  expect(await closed).toEqual({ code: 4004, reason: 'far' });
  expect((await connect(server, proxy, '/loop')).text).toContain('in a loop');
  await expect.poll(() => server.services.runtime.stats.held.requests).toBe(0);
});

test.runIf(HAS_OPENSSL)('over TLS, the certificate is checked against the name', async () => {
  // It also names the address, so that checking the address in place of the name would show.
  const certificate = makeCertificate('DNS:right.test', 'IP:127.0.0.1');
  const [secure, dns] = [await startEcho(createServer(certificate)), await startDns()];
  dns.zone['*.test A'] = ['127.0.0.1'];
  const usual = getCACertificates();
  setDefaultCACertificates([certificate.cert]);
  onTestFinished(() => (setDefaultCACertificates(usual), secure.close(), void dns.close()));
  const { evaluate } = await ownServer({ EGRESS_ALLOW: secure.host, DNS_SERVER: dns.host });
  const seen = await evaluate(`${EVENT}
    return Promise.all(['right', 'wrong'].map(async (name) => {
      const socket = new WebSocket('wss://' + name + '.test:${secure.host.split(':')[1]}');
      const { data, message } = await Promise.race([event(socket, 'message'), event(socket, 'error')]);
      socket.close();
      return data ?? message;
    }));`);
  expect(seen).toEqual(['hello', expect.stringContaining("does not match certificate's altnames")]);
});
