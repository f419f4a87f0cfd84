// Pure functions: nothing here opens a socket.
import { BlockList } from 'node:net';
import { addressGroup, bareHost, isPublicAddress } from '@cloche/common/addresses';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { EgressPolicy } from './egress-policy.ts';

/** From IANA's registries of special-purpose addresses, independently of the library in use. */
const SPECIAL = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.0.2.0/24',
  '192.88.99.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '198.51.100.0/24',
  '203.0.113.0/24',
  '224.0.0.0/3',
].map((range) => range.split('/'));
const special = new BlockList();
for (const [base, bits] of SPECIAL) special.addSubnet(base, Number(bits));

const dotted = (n) => [24, 16, 8, 0].map((shift) => (n >>> shift) & 255).join('.');
const number = (address) => address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);
const halves = (n) => `${(n >>> 16).toString(16)}:${(n & 0xffff).toString(16)}`;
const inSpecialRange = fc
  .tuple(fc.constantFrom(...SPECIAL), fc.nat())
  .map(([[base, bits], n]) => number(base) + (n % 2 ** (32 - Number(bits))));

test('no spelling of a special address is public', async () => {
  await fc.assert(
    fc.property(inSpecialRange, (n) => {
      const octal = dotted(n).replace(/\d+/g, (part) => `0${Number(part).toString(8)}`);
      const spellings = [
        dotted(n),
        `${dotted(n)}.`,
        String(n),
        `0x${n.toString(16)}`,
        octal,
        `${n >>> 24}.${n & 0xff_ffff}`,
        `[::ffff:${dotted(n)}]`,
        `[::${dotted(n)}]`,
        `[::ffff:0:${halves(n)}]`,
        `[64:ff9b::${halves(n)}]`,
        `[2002:${halves(n)}::1]`,
      ];
      for (const host of spellings)
        expect(isPublicAddress(bareHost(new URL(`http://${host}/`).hostname)), host).toBe(false);
    }),
  );
});

test('an IPv4 address is public only outside the special ranges, mapped or not', async () => {
  await fc.assert(
    fc.property(fc.noBias(fc.integer({ min: 0, max: 2 ** 32 - 1 })), (n) => {
      expect(isPublicAddress(dotted(n))).toBe(!special.check(dotted(n)));
      expect(isPublicAddress(`::ffff:${halves(n)}`)).toBe(!special.check(dotted(n)));
    }),
    { numRuns: 2000 },
  );
});

test('an IPv6 address outside 2000::/3 is never public', async () => {
  await fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 0xffff }).filter((first) => first >> 13 !== 1),
      fc.nat(),
      (first, rest) => {
        expect(isPublicAddress(`${first.toString(16)}::${halves(rest)}`)).toBe(false);
      },
    ),
  );
});

test.each([
  '::',
  '::1',
  '2001::1',
  '2001:db8::1',
  '3fff::1',
  '2606:4700::1%eth0',
  '168.63.129.16',
  'example.com',
  '1.1',
  '',
])('%j is not public', (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each(['172.15.255.255', '172.32.0.0', '100.128.0.0', '2606:4700::1'])(
  '%s is public',
  (address) => {
    expect(isPublicAddress(address)).toBe(true);
  },
);

test('one IPv6 network is one party', () => {
  expect(['2001:db8::1', '2001:DB8:0:0:5::', '::ffff:192.0.2.1'].map(addressGroup)).toEqual([
    '2001:db8:0:0::/64',
    '2001:db8:0:0::/64',
    '192.0.2.1',
  ]);
});

test("an exemption is for one host and port, and the machine's own public address needs one too", () => {
  const policy = new EgressPolicy([{ host: 'db.internal', port: 80 }], ['172.32.0.1']);
  const permits = (host, port, address) => policy.permits({ host, port }, address);
  expect([permits('db.internal', 80, '10.0.0.1'), permits('a.test', 80, '172.32.0.2')]).toEqual([
    true,
    true,
  ]);
  expect([
    permits('db.internal', 81, '10.0.0.1'),
    permits('a.test', 80, '10.0.0.1'),
    permits('a.test', 80, '::ffff:172.32.0.1'),
  ]).toEqual([false, false, false]);
});
