import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { handler } from './support/client.ts';
import { send } from './support/http.ts';
import { freePort, startUpstream } from './support/mocks.ts';
import { ownServer, sharedServer } from './support/server.ts';
import { CASES, UPSTREAM_ROUTES, handlers, observe } from './support/standalone-cases.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
Object.assign(upstream.routes, UPSTREAM_ROUTES);
const server = sharedServer(() => ({ LIMIT_BUILD_MS: 400_000, EGRESS_ALLOW: upstream.host }));
const JCO = join(
  dirname(findPackageJSON('@bytecodealliance/jco', import.meta.resolve('@cloche/builder'))),
  'dist/jco.js',
);

async function serveWithJco(component) {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-component-'));
  const port = await freePort();
  writeFileSync(join(folder, 'app.wasm'), component);
  const args = [
    JCO,
    'serve',
    'app.wasm',
    '--isolate-requests',
    'instance',
    '--host',
    '127.0.0.1',
    '--port',
    String(port),
  ];
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env: { ...process.env, TMPDIR: folder },
    detached: true,
    stdio: 'ignore',
  });
  onTestFinished(() => {
    process.kill(-Number(child.pid), 'SIGKILL');
    rmSync(folder, { recursive: true });
  });
  await expect
    .poll(
      () =>
        send(`http://127.0.0.1:${port}/ready`).then(
          ({ status }) => status,
          () => 0,
        ),
      { timeout: 120_000, interval: 500 },
    )
    .toBe(404);
  return `http://127.0.0.1:${port}`;
}

test(
  'a Hono build answers under jco as on Cloche, with no secret inside',
  { timeout: 500_000 },
  async () => {
    const app = await server.deploy(
      `import { Hono } from 'hono';
    import { etag } from 'hono/etag';
    const greeting = await new Promise((resolve) => setTimeout(resolve, 1, 'Hello'));
    const handlers = ${handlers(upstream.url)};
    export default new Hono<{ Bindings: Env }>()
      .get('/hi/:name', etag(), (c) => c.json([greeting, c.req.param('name'), Buffer.from('a').toString('hex'), c.env.SECRET ?? null]))
      .post('/echo', (c) => new Response(c.req.raw.body!.pipeThrough(new TransformStream())))
      .get('/proxy', () => fetch('${upstream.url}/a'))
      .get('/kv', async (c) => c.text(String(await c.env.KV.get('a'))))
      .get('/socket', () => new Response(null, { status: 101, webSocket: new WebSocketPair()[0] }))
      .get('/intl', (c) => c.text((1).toLocaleString()))
      .all('/same/:name', (c) => handlers[c.req.param('name')](c.req.raw, new URL(c.req.url).search.slice(1)))
      .onError((error, c) => c.text(error.message, 500));`,
      { SECRET: 'not-for-download' },
    );
    const [first, second] = await Promise.all([app.owner('/component'), app.owner('/component')]);
    expect([first.status, first.headers['content-type']]).toEqual([200, 'application/wasm']);
    expect(
      [second, await app.owner('/component')].map(({ bytes }) => bytes.equals(first.bytes)),
    ).toEqual([true, true]);
    expect(
      ['not-for-download', app.token, server.dataDir].map((text) => first.bytes.includes(text)),
    ).toEqual([false, false, false]);

    const url = await serveWithJco(first.bytes);
    expect((await send(`${url}/hi/Ada`)).json).toEqual(['Hello', 'Ada', '61', null]);
    expect((await send(`${url}/echo`, { method: 'POST', body: 'back' })).text).toBe('back');
    expect((await send(`${url}/proxy`)).text).toBe('origin /a');
    expect((await send(`${url}/kv`)).text).toBe(
      "env.KV needs Cloche's host, and this is a standalone component",
    );
    expect((await send(`${url}/intl`)).text).toContain("Intl needs Cloche's host");
    expect((await send(`${url}/socket`)).text).toContain("A WebSocket needs Cloche's host");
    const latin = await send(`${url}/same/latin`);
    expect(Buffer.from(latin.headers['x-note'], 'latin1').toString()).toBe('café');
    // The cases below show that jco has survived this.
    await send(`${url}/same/broken`);
    for (const [path, status, options] of CASES) {
      const expected = await observe(new URL(`/same/${path}`, app.url).href, options);
      expect.soft(expected.status, path).toBe(status);
      expect.soft(await observe(`${url}/same/${path}`, options), path).toEqual(expected);
    }

    await app.owner('', { method: 'DELETE' });
    await expect.poll(() => readdirSync(join(server.dataDir, 'cache/components'))).toEqual([]);
  },
);

test('making one is stopped at the build limit, and a static site has none', async () => {
  const own = await ownServer();
  const [app, site] = [await own.deploy(handler('')), await own.deploy({ 'assets/a': '' })];
  own.services.config.limits.BUILD_MS = 200;
  expect((await app.owner('/component')).json.error.message).toContain('CLOCHE_LIMIT_BUILD_MS');
  expect((await site.owner('/component')).status).toBe(404);
});
