import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, onTestFinished, test } from 'vitest';
import { handler } from './support/client.ts';
import { gate, startUpstream } from './support/mocks.ts';
import { spawnServer } from './support/process.ts';
import { ownServer } from './support/server.ts';

const counter = handler(`console.log(env.NAME); return Response.json(await env.KV.increment('n'))`);

/** Starts real server processes on one data folder. */
function installation() {
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'cloche-durable-'));
  onTestFinished(() => rmSync(DATA_DIR, { recursive: true }));
  async function start(settings = {}, wrapper?) {
    const server = await spawnServer({ DATA_DIR, WORKERS: 1, ...settings }, wrapper);
    onTestFinished(() => server.kill());
    return server;
  }
  /** A later server on that folder, which need not be a process of its own. */
  const reopen = (settings = {}) => ownServer({ DATA_DIR, ...settings });
  return { start, reopen, file: join(DATA_DIR, 'cloche.db') };
}

test('after kill -9, deployments, acknowledged writes and logs are all there', async () => {
  const { start, reopen } = installation();
  const first = await start({ WORKERS: 2 });
  const app = await first.deploy(
    { 'index.ts': counter, 'assets/a.txt': 'asset' },
    { NAME: 'kept' },
  );
  const log = app.follow();
  let acknowledged = 0;
  const writers = Array.from({ length: 8 }, async () => {
    for (;;) acknowledged = Math.max((await app.get()).json, acknowledged);
  });
  await expect.poll(() => Math.min(acknowledged, log.events.length)).toBeGreaterThan(50);
  await Promise.allSettled([first.kill(), ...writers]);

  const again = (await reopen({ LIMIT_LIFETIME_SECONDS: 1 })).attach(app);
  expect((await again.owner()).json.expiresAt).toBe(app.expiresAt);
  expect((await again.get('/a.txt')).text).toBe('asset');
  const next = await again.get();
  expect(next.json).toBeGreaterThan(acknowledged);

  const resumed = again.follow(log.events.at(-1).seq);
  await expect
    .poll(() => resumed.events.at(-1))
    .toMatchObject({ type: 'request', requestId: next.headers['x-cloche-request-id'] });
  const seen = [...log.events, ...resumed.events];
  expect(seen).toEqual(await again.events());
  expect(seen.map(({ seq }) => seq)).toEqual(seen.map((_, index) => index + 1));
  expect(seen.at(-2).message).toBe('kept');
});

test('what expired while the server was down is gone when it is back', async () => {
  const { start, reopen } = installation();
  const first = await start({ LIMIT_LIFETIME_SECONDS: 1 });
  const app = await first.deploy(counter);
  await first.kill();
  const again = (await reopen()).attach(app);
  await expect.poll(async () => (await again.get()).status).toBe(410);
});

test('1,000 increments at once give 1,000', async () => {
  const server = await ownServer({ WORKERS: 2, LIMIT_REQUESTS_IN_FLIGHT: 1000 });
  const app = await server.deploy(
    handler(
      `return Response.json(await Promise.all(Array.from({ length: 20 }, () => env.KV.increment('n'))))`,
    ),
  );
  const results = (await Promise.all(Array.from({ length: 50 }, () => app.get()))).flatMap(
    ({ json }) => json,
  );
  expect(results.sort((a, b) => a - b)).toEqual(
    Array.from({ length: 1000 }, (_, index) => index + 1),
  );
  expect((await app.owner('/kv/n')).text).toBe('1000');
});

test('SIGTERM lets requests and their waitUntil work finish', async () => {
  const upstream = await startUpstream();
  onTestFinished(upstream.close);
  const door = gate(upstream, '/slow');
  const { start, reopen } = installation();
  const server = await start({ EGRESS_ALLOW: upstream.host });
  const app = await server.deploy(
    handler(
      `const got = await fetch('${door.url}'); ctx.waitUntil(sleep(300).then(() => env.KV.put('late', 'yes'))); return got`,
    ),
  );
  const log = app.follow();
  const reply = app.get('/', { headers: { connection: 'keep-alive' } });
  await Promise.all([log.opened, expect.poll(() => door.waiting.length).toBe(1)]);

  const exited = server.kill('SIGTERM');
  expect(await log.closed).toBe(1001);
  await expect(server.api('/api/health')).rejects.toThrow('ECONNREFUSED');
  door.open();
  expect([(await reply).text, await exited]).toEqual(['go', 0]);
  const again = (await reopen()).attach(app);
  expect((await again.owner('/kv/late')).text).toBe('yes');
  expect(await again.events()).toMatchObject([{ type: 'request', status: 200 }]);
});

/** Writes past 3 MB fail, as they do on a full disk. */
const WITH_SMALL_FILES = ['sh', '-c', 'trap "" XFSZ; ulimit -f 6000; exec "$@"', 'sh'];

test("where a file may not hold the engine's image, memory is reset by a whole copy", async () => {
  const server = await installation().start({}, WITH_SMALL_FILES);
  expect((await server.api('/api/about')).json.reset.path).toBe('whole-copy');
  expect((await (await server.deploy(handler(`return new Response('up')`))).get()).text).toBe('up');
});

test('a full disk gives a clear error, and loses nothing that was acknowledged', async () => {
  const { start, reopen, file } = installation();
  const isLinux = process.platform === 'linux';
  const full = await start({}, isLinux ? [] : WITH_SMALL_FILES);
  // Only now, so that the server has its usual way of resetting memory.
  if (isLinux) execFileSync('prlimit', ['--pid', String(full.pid), '--fsize=3072000']);
  const app = await full.deploy(
    handler(`await env.KV.put(url.search, 'x'.repeat(300_000)); return new Response()`),
  );
  let stored = 0;
  let reply;
  while ((reply = await app.get(`/?${stored}`)).status === 200 && stored < 100) stored++;

  const message = expect.stringContaining("The server's disk is full");
  expect(reply.text).toEqual(message);
  expect(await full.post({ 'assets/big': 'x'.repeat(4e6) })).toMatchObject({
    status: 507,
    json: { error: { code: 'STORAGE_FULL', message } },
  });
  expect((await app.owner('/kv/%3F0')).text).toHaveLength(300_000);
  await expect.poll(full.output).toEqual(message);
  await full.kill();

  const again = (await reopen()).attach(app);
  expect((await again.owner('/kv')).json.keys.map(({ size }) => size)).toEqual(
    Array(stored).fill(300_000),
  );
  expect((await again.get('/?more')).status).toBe(200);
  using database = new DatabaseSync(file, { readOnly: true });
  expect(database.prepare('PRAGMA integrity_check').get()).toEqual({ integrity_check: 'ok' });
});

test('a database from a newer version is refused and left as it is', async () => {
  const { start, file } = installation();
  await (await start()).kill('SIGTERM');
  const database = new DatabaseSync(file);
  database.exec('PRAGMA user_version = 999');
  database.close();
  const digest = () => createHash('sha256').update(readFileSync(file)).digest('hex');
  const before = digest();
  await expect(start()).rejects.toThrow(
    /Exit code 1: Cloche cannot start.*a newer Cloche wrote it \(schema 999/,
  );
  expect(digest()).toBe(before);
});

test('a bad setting or a taken port stops the start with its name', async () => {
  await expect(installation().start({ LIMIT_CPU_MS: 'lots' })).rejects.toThrow(
    'Exit code 1: Cloche cannot start. CLOCHE_LIMIT_CPU_MS',
  );
  const { port } = await ownServer();
  await expect(installation().start({ PORT: port })).rejects.toThrow(/Exit code 1.*CLOCHE_PORT/);
});

test('the end of a deployment gives its disk space back, and leaves no trace of its data', async () => {
  const server = await ownServer();
  const files = () =>
    readdirSync(server.dataDir)
      .filter((name) => name.startsWith('cloche.db'))
      .map((name) => join(server.dataDir, name));
  const used = () => files().reduce((sum, path) => sum + statSync(path).size, 0);
  const app = await server.deploy(
    { 'assets/big': 'trace-me'.repeat(2e6), 'index.ts': counter },
    { NAME: 'trace-me' },
  );
  await app.owner('/kv/k', { method: 'PUT', body: 'trace-me' });
  expect(used()).toBeGreaterThan(16e6);
  await app.owner('', { method: 'DELETE' });
  await expect.poll(used).toBeLessThan(200_000);
  expect(files().some((path) => readFileSync(path).includes('trace-me'))).toBe(false);
});
