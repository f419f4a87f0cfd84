// The cookies of one deployment, by the rules of RFC 6265bis. Its requests all go to one host and
// count as the site's own, so a cookie's domain and SameSite decide only whether it is accepted.
import type { HeaderList } from '@cloche/protocol/plain';
import { type SetCookie, parseSetCookie } from './set-cookie.ts';

/** As in Chromium. */
export const COOKIE_MAX = { count: 180, bytes: 4096, ageMs: 400 * 24 * 60 * 60 * 1000 };

export interface KeptCookie {
  name: string;
  value: string;
  path: string;
  /** Missing for the host's own. */
  domain?: string;
  /** Missing for a session cookie. */
  expiresAt?: number;
}

export function isSameCookie(a: KeptCookie, b: KeptCookie): boolean {
  return a.name === b.name && a.path === b.path && a.domain === b.domain;
}

export function unexpired(cookies: KeptCookie[], now: number): KeptCookie[] {
  return cookies.filter(({ expiresAt = Infinity }) => expiresAt > now);
}

function whyRefused(cookie: SetCookie, { protocol, hostname }: URL): string | undefined {
  const { name, value, domain, secure, sameSite, partitioned, path } = cookie;
  if (name.length + value.length > COOKIE_MAX.bytes) return `it is over ${COOKIE_MAX.bytes} bytes`;
  const isOwn = domain === hostname || (domain?.includes('.') && hostname.endsWith(`.${domain}`));
  if (domain && !isOwn) return `it is for the domain ${domain}`;
  if (secure && protocol !== 'https:' && !hostname.endsWith('.localhost'))
    return 'Secure needs HTTPS';
  if (sameSite === 'none' && !secure) return 'SameSite=None needs Secure';
  if (partitioned && !secure) return 'Partitioned needs Secure';
  if (/^__secure-/i.test(name) && !secure) return '__Secure- needs Secure';
  if (/^__host-/i.test(name) && (!secure || domain || path !== '/'))
    return '__Host- needs Secure, Path=/ and no Domain';
  return undefined;
}

function expiryOf({ maxAge, expires }: SetCookie, now: number): number | undefined {
  const asked = maxAge === undefined ? expires : now + maxAge * 1000;
  return asked === undefined ? undefined : Math.min(asked, now + COOKIE_MAX.ageMs);
}

function isUnder(pathname: string, path: string): boolean {
  return pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`);
}

/** The cookies after a response, with a sentence on each that a browser would not have taken. */
export function acceptCookies(
  before: KeptCookie[],
  url: URL,
  headers: HeaderList,
  now: number,
): { cookies: KeptCookie[]; refusals: string[] } {
  const cookies = unexpired(before, now);
  const refusals: string[] = [];
  for (const [header, text] of headers) {
    const given = /^set-cookie$/i.test(header) && parseSetCookie(text);
    if (!given || given.name + given.value === '') continue;
    const refusal = whyRefused(given, url);
    if (refusal) {
      refusals.push(`A browser refuses the cookie “${given.name.slice(0, 64)}”: ${refusal}.`);
      continue;
    }
    const cookie: KeptCookie = {
      name: given.name,
      value: given.value,
      path: given.path ?? (url.pathname.slice(0, url.pathname.lastIndexOf('/')) || '/'),
      domain: given.domain,
      expiresAt: expiryOf(given, now),
    };
    const at = cookies.findIndex((each) => isSameCookie(each, cookie));
    cookies[at < 0 ? cookies.length : at] = cookie;
  }
  return { cookies: unexpired(cookies, now).slice(-COOKIE_MAX.count), refusals };
}

/** Adds those that a browser would send to `url`. One that is typed in a Cookie header wins. */
export function withCookies(
  headers: HeaderList,
  cookies: KeptCookie[],
  { pathname }: URL,
  now: number,
): HeaderList {
  const isCookie = ([name]: [string, string]): boolean => /^cookie$/i.test(name);
  const typed = headers.filter(isCookie).flatMap(([, value]) => value || []);
  const typedNames = typed.flatMap((line) =>
    line.split(';').map((pair) => pair.split('=')[0]?.trim()),
  );
  const pairs = unexpired(cookies, now)
    .filter(({ name, path }) => isUnder(pathname, path) && !typedNames.includes(name))
    .sort((a, b) => b.path.length - a.path.length)
    .map(({ name, value }) => (name ? `${name}=${value}` : value));
  if (pairs.length === 0) return headers;
  return [
    ...headers.filter((each) => !isCookie(each)),
    ['Cookie', [...typed, ...pairs].join('; ')],
  ];
}
