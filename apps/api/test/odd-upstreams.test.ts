// Servers, and DNS servers, that are old, unusual or partly down.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import dnsPacket from 'dns-packet';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { startUpstream } from './support/mocks.ts';
import { sharedServer } from './support/server.ts';

const upstream = await startUpstream();
upstream.routes['/count'] = async (request, response) =>
  response.end(String((await buffer(request)).length));
upstream.routes['/raw'] = ({ url, socket }) =>
  socket.end(
    Buffer.concat([
      Buffer.from(url.split('?')[1], 'hex'),
      Buffer.from('\r\nConnection: close\r\nContent-Length: 2\r\n\r\nok'),
    ]),
  );

const asked = [];
function answer({ id, questions }, addresses = ['127.0.0.1']) {
  const [{ name, type }] = questions;
  const answers = type === 'A' ? addresses.map((data) => ({ name, type, ttl: 0, data })) : [];
  return { type: 'response', id, questions, answers };
}
/** By the name's first label: the datagram to send for a query, if any. */
const MANNERS = {
  'no-aaaa': (query) => query.questions[0].type === 'A' && dnsPacket.encode(answer(query)),
  'no-edns': (query) =>
    dnsPacket.encode(
      query.additionals.length > 0 ? { type: 'response', id: query.id, flags: 1 } : answer(query),
    ),
  cut: (query) =>
    dnsPacket.encode({ ...answer(query), flags: dnsPacket.TRUNCATED_RESPONSE }).subarray(0, -3),
  'cut-unmarked': (query) => dnsPacket.encode(answer(query)).subarray(0, -3),
  // Nothing listens at the first address.
  second: (query) => dnsPacket.encode(answer(query, ['127.0.0.2', '127.0.0.1'])),
};
const tcp = createServer((socket) =>
  socket
    .on('error', () => {})
    .once('data', (bytes: Buffer) =>
      socket.end(dnsPacket.streamEncode(answer(dnsPacket.streamDecode(bytes)))),
    ),
);
await once(tcp.listen(0, '127.0.0.1'), 'listening');
const udp = createSocket('udp4', (bytes, from) => {
  const query = dnsPacket.decode(bytes);
  const [{ name, type }] = query.questions;
  asked.push(`${name} ${type}`);
  const reply = MANNERS[name.split('.')[0]](query);
  if (reply) udp.send(reply, from.port, from.address);
});
await once(udp.bind(tcp.address().port, '127.0.0.1'), 'listening');
afterAll(() => [upstream, tcp, udp].forEach((mock) => mock.close()));

const server = sharedServer(() => ({
  WORKERS: 1,
  EGRESS_ALLOW: `${upstream.host},127.0.0.2:${upstream.port}`,
  DNS_SERVER: `127.0.0.1:${tcp.address().port}`,
}));
let app;
beforeAll(async () => {
  app = await server.deploy(
    handler(`const bodies = { large: 'x'.repeat(300_000), stream: new Blob(['flow']).stream(), passed: request.body };
      const body = bodies[url.searchParams.get('body')];
      return fetch(url.searchParams.get('url'), body && { method: 'POST', body })`),
  );
});
const through = (url: string, more = '', options?) =>
  app.get(`/?url=${encodeURIComponent(url)}${more}`, options);

test.each([
  [Buffer.from('200 Très bien ✓'), 200, Buffer.from('Très bien ✓').toString('latin1')],
  [Buffer.from('404 Introuv\xe9', 'latin1'), 404, 'Introuv?'],
  [Buffer.from('999 Request denied'), 999, 'Request denied'],
])('an unusual status line is passed on: %#', async (line, status, reason) => {
  const hex = Buffer.concat([Buffer.from('HTTP/1.1 '), line]).toString('hex');
  const { request, response } = app.open(`/?url=${upstream.url}/raw?${hex}`);
  request.end();
  const reply = await response;
  expect([reply.statusCode, reply.statusMessage, String(await buffer(reply))]).toEqual([
    status,
    reason,
    'ok',
  ]);
});

test.each([
  ['large', '300000'],
  ['stream', '4'],
  ['passed', '200000'],
])("a %s body reaches a host's second address", async (body, length) => {
  const post = { method: 'POST', body: 'x'.repeat(200_000) };
  expect(
    (await through(`http://second.test:${upstream.port}/count`, `&body=${body}`, post)).text,
  ).toBe(length);
});

test.each(['no-edns', 'cut', 'cut-unmarked'])(
  'a DNS server of the kind %s is asked again',
  async (name) => {
    expect((await through(`http://${name}.test:${upstream.port}/`)).text).toBe('origin /');
  },
);

test('a fetch does not wait for an AAAA query that nobody answers', async () => {
  expect((await through(`http://no-aaaa.test:${upstream.port}/`)).text).toBe('origin /');
  // Waiting for it would have meant three tries.
  expect(asked.filter((query) => query === 'no-aaaa.test AAAA').length).toBeLessThan(3);
});

test('https to a port without TLS says so', async () => {
  expect((await through(`https://${upstream.host}/`)).text).toContain(
    'does not speak TLS on this port',
  );
});
