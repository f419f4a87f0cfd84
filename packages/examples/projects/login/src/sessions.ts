import { env } from 'cloche';
import type { Context } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { randomToken, toHex } from './tokens';

const COOKIE = 'session';
const SESSION_SECONDS = 60 * 60;

// KV has only the token's hash, so reading KV logs nobody in.
async function keyOf(token: string): Promise<string> {
  const bytes = new TextEncoder().encode(token);
  return `session:${toHex(await crypto.subtle.digest('SHA-256', bytes))}`;
}

export async function startSession(c: Context, name: string): Promise<void> {
  const token = randomToken();
  await env.KV.put(await keyOf(token), name, {
    expirationTtl: SESSION_SECONDS,
  });
  setCookie(c, COOKIE, token, {
    httpOnly: true,
    sameSite: 'Lax',
    secure: c.req.url.startsWith('https:'),
    maxAge: SESSION_SECONDS,
  });
}

export async function currentMember(c: Context): Promise<string | null> {
  const token = getCookie(c, COOKIE);
  return token ? env.KV.get(await keyOf(token)) : null;
}

export async function endSession(c: Context): Promise<void> {
  const token = getCookie(c, COOKIE);
  if (token) await env.KV.delete(await keyOf(token));
  deleteCookie(c, COOKIE);
}
