import { expect, test } from 'vitest';
import { COOKIE_MAX, acceptCookies, withCookies } from './cookies.ts';

const NOW = Date.UTC(2030, 0, 1);
const at = (path) => new URL(path, 'https://fern.apps.test');
const accept = (lines, url = at('/shop/in')) =>
  acceptCookies(
    [],
    url,
    lines.map((line) => ['Set-Cookie', line]),
    NOW,
  );

test.each([
  [['a=1'], '/shop', 0, 'a=1'],
  [['a=1'], '/shopping', 0, undefined],
  [['a=1; Path=odd'], '/', 0, undefined],
  [['a=1; path=/', 'b=2', 'a=3; Path=/shop/'], '/shop/x?y', 0, 'a=3; b=2; a=1'],
  [['a=1', 'b=2', 'a="3=4"'], '/shop', 0, 'a="3=4"; b=2'],
  [['a=1', 'a=; Max-Age=0'], '/shop', 0, undefined],
  [['a=1', 'a=; Max-Age=0; Path=/'], '/shop', 0, 'a=1'],
  [['a=1', 'a=; Expires=Thu, 01 Jan 1970 00:00:00 GMT'], '/shop', 0, undefined],
  [['a=1; Max-Age=10; Expires=Thu, 01-Jan-70 00:00:01 GMT'], '/shop', 9999, 'a=1'],
  [['a=1; Max-Age=10'], '/shop', 10_000, undefined],
  [['a=1; expires=Tue Jan 1 0:0:9 2030'], '/shop', 9000, undefined],
  [['a=1; Expires=Wed, 31 Feb 2001 00:00:00 GMT'], '/shop', 0, 'a=1'],
  [['a=1; Expires=0; Max-Age=soon'], '/shop', 1e12, 'a=1'],
  [
    ['bare', '__Host-a=1; Secure; Path=/', 'b=; Domain=.Apps.test'],
    '/shop',
    0,
    'bare; b=; __Host-a=1',
  ],
])('after %j, %s gets its cookies %i ms later', (lines, path, laterMs, sent) => {
  const { cookies, refusals } = accept(lines);
  expect(refusals).toEqual([]);
  expect(withCookies([], cookies, at(path), NOW + laterMs)[0]?.[1]).toBe(sent);
});

test.each([
  ['a=1; Domain=other.test', 'other.test'],
  ['a=1; Domain=test', 'domain test'],
  ['a=1; SameSite=None', 'needs Secure'],
  ['a=1; Partitioned', 'needs Secure'],
  ['__Host-a=1; Path=/', 'needs Secure'],
  ['a=1; Secure', 'needs HTTPS'],
  [`a=${'x'.repeat(COOKIE_MAX.bytes)}`, 'bytes'],
])('%#: a cookie that a browser refuses is reported', (line, reason) => {
  expect(accept([line], new URL('http://fern.apps.test'))).toEqual({
    cookies: [],
    refusals: [expect.stringContaining(reason)],
  });
});

test('a typed cookie wins, and the oldest make room', () => {
  const { cookies } = accept(['a=1', 'b=2']);
  expect(withCookies([['cookie', 'c=0; a=9']], cookies, at('/shop'), NOW)).toEqual([
    ['Cookie', 'c=0; a=9; b=2'],
  ]);
  const many = accept(Array.from({ length: COOKIE_MAX.count + 1 }, (_, n) => `c${n}=1`)).cookies;
  expect([many.length, many[0].name]).toEqual([COOKIE_MAX.count, 'c1']);
});
