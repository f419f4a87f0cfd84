import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatAddress, parseRedisUrl } from './redis-url.ts';

test.each([
  ['redis://h', 'h:6379', { kind: 'server', tls: false, database: 0, password: undefined }],
  ['REDISS://:p@ss:w@[::1]:7/3', '[::1]:7', { tls: true, database: 3, password: 'p@ss:w' }],
  ['redis://u:a%2Fb@h:1/', 'h:1', { username: 'u', password: 'a/b' }],
  ['redis+sentinel://a,b:2/main/4', 'a:26379,b:2', { kind: 'sentinel', name: 'main', database: 4 }],
  [
    'rediss-sentinel://a/m?sentinel_password=a+b=&ca=/c',
    'a:26379',
    { sentinelPassword: 'a+b=', ca: '/c' },
  ],
  ['redis+cluster://a,[::2]:2/0', 'a:6379,[::2]:2', { kind: 'cluster' }],
  ['redis://a, b', 'a:6379,b:6379', { kind: 'cluster' }],
])('reads %s', (url, addresses, expected) => {
  const target = parseRedisUrl(url);
  expect(target).toMatchObject({ ...expected, unused: [] });
  expect(target.addresses.map(formatAddress).join()).toBe(addresses);
});

test.each([
  ['localhost:6379', 'a URL such as redis://'],
  ['redis://h/name', 'a URL such as redis://'],
  ['redis://h:70000', 'a URL such as redis://'],
  ['redis://user:123#4@h', 'percent-encode'],
  ['redis://user:123?4@h', 'percent-encode'],
  ['redis://:100%@h', 'percent-encode'],
  ['redis+sentinel://a,b', "the primary's name"],
  ['redis+sentinel://a,/main', "the primary's name"],
  ['redis+cluster://a/1', 'no database number'],
])('refuses %s', (url, message) => expect(() => parseRedisUrl(url)).toThrow(message));

test.each([
  ['redis://h?family=6', 'an option other than'],
  ['redis://h?ca=/c', 'ca needs TLS'],
  ['redis://h?sentinelPassword=p', 'needs a redis+sentinel: URL'],
  ['redis://secret@h', 'needs a password'],
])('says what has no effect in %s', (url, message) => {
  expect(parseRedisUrl(url).unused).toEqual([expect.stringContaining(message)]);
});

test('any password survives percent-encoding', async () => {
  const property = fc.asyncProperty(
    fc.string({ unit: 'grapheme', minLength: 1 }),
    async (password) => {
      const text = encodeURIComponent(password);
      expect(
        parseRedisUrl(`redis+sentinel://u:${text}@a,b/m?sentinelPassword=${text}`),
      ).toMatchObject({
        password,
        sentinelPassword: password,
      });
    },
  );
  await fc.assert(property, { seed: 1 });
});
