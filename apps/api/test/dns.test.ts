import dnsPacket from 'dns-packet';
import { afterAll, expect, test } from 'vitest';
import { startDns } from './support/mocks.ts';
import { ownServer, sharedServer } from './support/server.ts';

const dns = await startDns();
afterAll(dns.close);
const server = sharedServer(() => ({ DNS_SERVER: dns.host }));

Object.assign(dns.zone, {
  'a.test A': ['192.0.2.1', '192.0.2.2'],
  'a.test AAAA': ['2001:db8::1'],
  'a.test CNAME': ['b.test'],
  'a.test NS': ['ns.a.test'],
  'a.test TXT': [['one ', 'text']],
  'a.test MX': [{ preference: 10, exchange: 'mail.a.test' }],
  'a.test SRV': [{ priority: 1, weight: 2, port: 3, target: 'srv.a.test' }],
  'xn--bcher-kva.test A': ['192.0.2.3'],
  'long.test TXT': Array.from({ length: 20 }, (_, index) => String(index).repeat(100)),
  'inside.test A': ['10.0.0.5', '127.0.0.1', '169.254.1.1', '192.0.2.9'],
  'inside.test AAAA': ['fd00::1', '::ffff:10.0.0.5'],
});

async function query(packet) {
  const bytes = JSON.stringify([...dnsPacket.encode({ type: 'query', id: 4660, ...packet })]);
  const result = await server.evaluate(
    `return attempt(async () => [...await env.DNS.query(new Uint8Array(${bytes}))])`,
  );
  return typeof result === 'string' ? result : dnsPacket.decode(Buffer.from(result));
}

test.each([
  [`'a.test.'`, ['192.0.2.1', '192.0.2.2']],
  [`'a.test', 'AAAA'`, ['2001:db8::1']],
  [`'a.test', 'CNAME'`, ['b.test']],
  [`'a.test', 'NS'`, ['ns.a.test']],
  [`'a.test', 'TXT'`, ['one text']],
  [`'a.test', 'MX'`, [{ priority: 10, exchange: 'mail.a.test' }]],
  [`'a.test', 'SRV'`, [{ priority: 1, weight: 2, port: 3, name: 'srv.a.test' }]],
  [`'bücher.test'`, ['192.0.2.3']],
  [`'none.test'`, []],
  [`'long.test', 'TXT'`, dns.zone['long.test TXT']],
  [`'inside.test'`, ['192.0.2.9']],
  [`'inside.test', 'AAAA'`, []],
  [`'a..test'`, expect.stringContaining('not a valid DNS name')],
  [`'a.test', 'SOA'`, expect.stringContaining('Use query')],
])('resolve(%s)', async (args, expected) => {
  expect(await server.evaluate(`return attempt(() => env.DNS.resolve(${args}))`)).toEqual(expected);
});

test("a raw query keeps the guest's id, which is not the one sent on", async () => {
  dns.queries.length = 0;
  for (let round = 0; round < 3; round++) {
    expect(await query({ questions: [{ name: 'inside.test', type: 'A' }] })).toMatchObject({
      id: 4660,
      answers: [{ data: '192.0.2.9' }],
    });
  }
  expect(dns.queries.some(({ id }) => id !== 4660)).toBe(true);
  expect(await query({ questions: [{ name: 'none.test', type: 'A' }] })).toMatchObject({
    rcode: 'NXDOMAIN',
  });
});

test.each([
  [{ questions: [] }],
  [{ questions: [{ name: 'a.test', type: 'AXFR' }] }],
  [{ questions: [{ name: 'version.bind', type: 'TXT', class: 'CH' }] }],
  [{ questions: [{ name: 'a.test', type: 'SOA' }], flags: 5 << 11 }],
  [{ questions: [{ name: '5.0.0.10.in-addr.arpa', type: 'PTR' }] }],
  [{ questions: [{ name: `1.${'0.'.repeat(29)}d.f.ip6.arpa`, type: 'PTR' }] }],
])('%j never reaches the server', async (packet) => {
  dns.queries.length = 0;
  expect(await query(packet)).toMatch(/^TypeError/);
  expect(dns.queries).toEqual([]);
});

test('a server that is down gives an error that does not name it', async () => {
  const gone = await startDns();
  gone.close();
  const alone = await ownServer({ DNS_SERVER: gone.host });
  expect(await alone.evaluate(`return attempt(() => env.DNS.resolve('a.test'))`)).toBe(
    'TypeError: The DNS server failed: it could not be reached',
  );
});

test("node:dns answers in Node's shapes", async () => {
  const app = await server.deploy(`import dns from 'node:dns';
    import { promisify } from 'node:util';
    const { lookup, resolve4, resolveMx, resolveTxt } = dns.promises;
    export default async () => Response.json([
      await promisify(dns.lookup)('a.test'),
      await lookup('a.test', { family: 'IPv6', all: true }),
      await lookup('localhost'),
      await promisify(dns.resolve)('a.test', 'NS'),
      (await resolve4('a.test', { ttl: true }))[0],
      await resolveMx('a.test'),
      await resolveTxt('a.test'),
      await lookup('none.test').catch(({ code, hostname }) => [code, hostname]),
    ]);`);
  expect((await app.get()).json).toEqual([
    { address: '192.0.2.1', family: 4 },
    [{ address: '2001:db8::1', family: 6 }],
    { address: '127.0.0.1', family: 4 },
    ['ns.a.test'],
    { address: '192.0.2.1', ttl: 0 },
    [{ priority: 10, exchange: 'mail.a.test' }],
    [['one text']],
    ['ENOTFOUND', 'none.test'],
  ]);
});
