import { on, once } from 'node:events';
import { MAX_TEST_MESSAGE_BYTES } from '@cloche/protocol';
import { beforeAll, expect, test } from 'vitest';
import WebSocket from 'ws';
import { pooledServer } from './support/server.ts';

const server = pooledServer();
let app;

beforeAll(async () => {
  app = await server.deploy(`export default { fetch(request) {
    if (request.url.endsWith('/private')) return new Response('Members only', { status: 403 });
    const [client, socket] = Object.values(new WebSocketPair());
    socket.accept();
    socket.binaryType = 'arraybuffer';
    socket.send(['x-note', 'sec-websocket-protocol'].map((name) => request.headers.get(name)).join('|') + '|' + request.url);
    socket.addEventListener('message', ({ data }) => data === 'bye' ? socket.close(4001, 'Asked to') : socket.send(data));
    socket.addEventListener('close', ({ code, reason }) => console.log('closed', code, reason));
    return new Response(null, { status: 101, webSocket: client });
  } }`);
});

function connect(token = app.token) {
  const url = `${server.origin.replace('http', 'ws')}/api/deployments/${app.id}/socket`;
  return new WebSocket(url, ['cloche.v1', token]);
}

/** Sends these without waiting, and gives all that comes back. */
async function talk(...messages) {
  const socket = connect();
  const lines = Array.fromAsync(on(socket, 'message', { close: ['close'] }), ([data]) =>
    JSON.parse(data),
  );
  await once(socket, 'open');
  for (const message of messages) socket.send(JSON.stringify(message));
  return lines;
}

const END = { durationMs: expect.any(Number) };

test('a handshake, text, bytes and a close all pass', async () => {
  const largest = '\0'.repeat(MAX_TEST_MESSAGE_BYTES);
  const [head, ...rest] = await talk(
    { path: '/room?a=1', headers: [['X-Note', 'dry']], protocols: ['a', 'b'] },
    { message: largest },
    { message: { base64: 'aGk=' } },
    { message: 'bye' },
  );
  expect(head.status).toBe(101);
  expect(rest).toEqual([
    { message: `dry|a, b|${app.url}/room?a=1` },
    { message: largest },
    { message: { base64: 'aGk=' } },
    { code: 4001, reason: 'Asked to' },
    END,
  ]);
  await expect.poll(() => app.events('request')).toMatchObject([{ requestId: head.requestId }]);
});

test('the program hears when the owner closes, and when the owner vanishes', async () => {
  const lines = await talk({ path: '/' }, { code: 4002, reason: 'Enough' });
  expect(lines.slice(-2)).toMatchObject([{ code: 4002 }, END]);
  const socket = connect();
  await once(socket, 'open');
  socket.send('{"path":"/"}');
  await once(socket, 'message');
  socket.terminate();
  await expect
    .poll(app.lines)
    .toEqual(expect.arrayContaining(['closed 4002 Enough', 'closed 1001 ']));
});

test('a refusal comes with its body', async () => {
  expect(await talk({ path: '/private' }, { message: 'too soon' })).toMatchObject([
    { status: 403 },
    { chunk: 'Members only' },
    END,
  ]);
});

test.each([
  [[null], 'JSON of the form { path'],
  [[{ path: '@example.com' }], 'must begin with /'],
  [[{ path: '/', protocols: ['a b'] }], "subprotocol's name"],
  [[{ path: '/', headers: [['a', 'b\r\nc: d']] }], /header/i],
  [[{ path: '/' }, { code: 1006 }], 'a code that can be sent'],
  [[{ path: '/' }, { message: 'x'.repeat(MAX_TEST_MESSAGE_BYTES + 1) }], 'the limit is'],
])('bad input %# is named', async (messages, words) => {
  const { error } = (await talk(...messages)).find((line) => line.error);
  expect(error.message).toMatch(words);
});

test('it needs the owner token', async () => {
  await expect(once(connect('wrong'), 'open')).rejects.toThrow('401');
});
