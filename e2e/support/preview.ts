import { expect } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import type { workbench } from './workbench.ts';

type App = ReturnType<typeof workbench>;

export async function openProject(app: App, files: Record<string, string>) {
  const zip = zipSync(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])),
  );
  await app.pick(() => app.choose(/^Project: /, 'Import'), { 'story.zip': zip });
  await expect(app.projectMenu).toContainText('story');
}

/** It forbids framing and scripts, sets cookies in every way, and shows those that it gets. */
export const COOKIE_SHOP = `import { Hono } from 'hono';
import { deleteCookie, setCookie } from 'hono/cookie';
import { csrf } from 'hono/csrf';
import { secureHeaders } from 'hono/secure-headers';
const app = new Hono();
app.get('/socket', (c) => {
  const [webSocket, own] = Object.values(new WebSocketPair());
  own.accept();
  own.send(c.req.header('cookie') ?? '');
  return new Response(null, { status: 101, webSocket, headers: { 'set-cookie': 'socket=1' } });
});
app.use(csrf(), secureHeaders({ contentSecurityPolicy: { defaultSrc: ["'self'"], frameAncestors: ["'none'"] } }));
app.get('/', (c) => c.html(\`<!doctype html><h1>[\${(c.req.header('cookie') ?? '').split('; ').sort().join(' ')}]</h1>
  <form method=post action=/in><button>In</button></form><form method=post action=/out><button>Out</button></form>\`));
app.post('/in', (c) => {
  setCookie(c, 'lax', '1', { httpOnly: true });
  setCookie(c, 'strict', '1', { sameSite: 'Strict' });
  setCookie(c, 'id', '1', { prefix: 'host' });
  return c.redirect('/', 303);
});
app.post('/out', (c) => {
  deleteCookie(c, 'lax');
  deleteCookie(c, 'id', { prefix: 'host' });
  return c.redirect('/', 303);
});
app.all('/fetch', (c) => {
  setCookie(c, 'fetched', '1');
  return c.text(c.req.header('cookie') ?? '', 200, {
    'access-control-allow-origin': c.req.header('origin') ?? '*',
    'access-control-allow-credentials': 'true',
  });
});
export default app;
`;

/** With COOKIE_SHOP deployed. */
export async function tryCookies(app: App) {
  const heading = app.preview.getByRole('heading');
  await expect(heading).toHaveText('[]');
  await app.preview.getByRole('button', { name: 'In' }).click();
  await expect(heading).toHaveText('[__Host-id=1 lax=1 strict=1]');
  const seen = await app.preview.evaluate(async () => {
    await fetch('/fetch');
    document.cookie = 'script=1; SameSite=Strict';
    document.cookie = 'strict=; Max-Age=0';
    await Promise.all(['store', 'gone'].map((name) => cookieStore.set(name, '1')));
    await cookieStore.delete('gone');
    const socket = new WebSocket('/socket');
    const { data } = await new Promise<MessageEvent>((resolve) =>
      socket.addEventListener('message', resolve),
    );
    socket.close();
    return [data, document.cookie].map((cookies) => cookies.split('; ').sort().join(' '));
  });
  expect(seen).toEqual([
    '__Host-id=1 fetched=1 lax=1 script=1 store=1',
    '__Host-id=1 fetched=1 script=1 socket=1 store=1',
  ]);
  await app.preview.getByRole('button', { name: 'Out' }).click();
  await expect(heading).toHaveText('[fetched=1 script=1 socket=1 store=1]');
}
