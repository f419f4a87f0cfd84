import { env } from 'cloche';
import type { Context } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import type { CookieOptions } from 'hono/utils/cookie';
import { randomToken, toHex } from './tokens';

const COOKIE = 'session';
const SESSION_SECONDS = 60 * 60;

// The preview is a frame on another site, which gets only a partitioned cookie.
// Browsers take one over HTTPS and from localhost.
function cookieOptions(c: Context): CookieOptions {
  const { protocol, hostname } = new URL(c.req.url);
  return protocol === 'https:' || hostname.endsWith('.localhost')
    ? {
        httpOnly: true,
        prefix: 'host',
        secure: true,
        sameSite: 'None',
        partitioned: true,
      }
    : { httpOnly: true, sameSite: 'Lax' };
}

// KV has only the token's hash, so reading KV logs nobody in.
async function keyOf(token: string): Promise<string> {
  const bytes = new TextEncoder().encode(token);
  return `session:${toHex(await crypto.subtle.digest('SHA-256', bytes))}`;
}

const tokenOf = (c: Context): string | undefined =>
  getCookie(c, COOKIE, cookieOptions(c).prefix);

export async function startSession(c: Context, name: string): Promise<void> {
  const token = randomToken();
  await env.KV.put(await keyOf(token), name, {
    expirationTtl: SESSION_SECONDS,
  });
  setCookie(c, COOKIE, token, {
    ...cookieOptions(c),
    maxAge: SESSION_SECONDS,
  });
}

export async function currentMember(c: Context): Promise<string | null> {
  const token = tokenOf(c);
  return token ? env.KV.get(await keyOf(token)) : null;
}

export async function endSession(c: Context): Promise<void> {
  const token = tokenOf(c);
  if (token) await env.KV.delete(await keyOf(token));
  deleteCookie(c, COOKIE, cookieOptions(c));
}
