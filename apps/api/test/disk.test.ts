import { randomBytes } from 'node:crypto';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { DiskBudget } from '@cloche/builder';
import { DEFAULT_LIMITS } from '@cloche/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { readConfig } from '../src/config/config.ts';
import { SqliteStore } from '../src/store/sqlite/sqlite-store.ts';
import { handler } from './support/client.ts';
import { startRegistry } from './support/registry.ts';
import { HAS_RUST } from './support/rust.ts';
import { ownServer } from './support/server.ts';

const MiB = 1024 * 1024;
const LIMIT = 16 * MiB;
const FULL = { code: 'STORAGE_FULL', message: expect.stringContaining('CLOCHE_LIMIT_DISK_BYTES') };

/** As `du` would, or by the files' lengths if that is more. */
function measure(folder: string) {
  return readdirSync(folder, { recursive: true })
    .map((name) => statSync(join(folder, String(name)), { throwIfNoEntry: false }))
    .reduce((sum, stats) => sum + Math.max(stats?.size ?? 0, (stats?.blocks ?? 0) * 512), 0);
}

/** A store whose folder is measured after each step. It starts with 1 MiB files in a cache, the oldest first. */
function openStore(cachedFiles = 0) {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-disk-'));
  const cache = join(folder, 'cache/npm-v1');
  mkdirSync(cache, { recursive: true });
  for (let n = 10; n < 10 + cachedFiles; n++) {
    writeFileSync(join(cache, String(n)), Buffer.alloc(MiB));
    utimesSync(join(cache, String(n)), n, n);
  }
  const limits = { ...DEFAULT_LIMITS, DISK_BYTES: LIMIT };
  const disk = new DiskBudget(join(folder, 'cache'), limits);
  const store = new SqliteStore(folder, limits, disk);
  disk.trim();
  onTestFinished(() => store.close().then(() => rmSync(folder, { recursive: true })));
  const step = (work) => work.finally(() => expect(measure(folder)).toBeLessThanOrEqual(LIMIT));
  const create = (id, bytes = 0) =>
    step(
      store.deployments.create(
        {
          id,
          tokenHash: Buffer.of(1),
          language: 'c',
          createdAt: 0,
          expiresAt: Date.now() + 1e6,
          env: {},
          assets: [],
        },
        { artifact: null, assets: new Map([['a', randomBytes(bytes)]]) },
      ),
    );
  /** Gives how many steps were taken before the refusal. */
  async function fill(write) {
    for (let count = 0; count < 1000; count++) {
      const refusal = await step(write(count)).then(
        () => null,
        (error) => error,
      );
      if (!refusal) continue;
      expect(refusal).toMatchObject(FULL);
      return count;
    }
    throw new Error('Nothing was refused');
  }
  return { folder, store, disk, step, create, fill, cached: () => readdirSync(cache).sort() };
}

test('cached files give way, the oldest first, and not to a write that cannot fit', async () => {
  const { create, cached, store, disk } = openStore(20);
  const atStart = cached();
  expect(atStart).toEqual(['22', '23', '24', '25', '26', '27', '28', '29']);
  await expect(create('huge', 20 * MiB)).rejects.toMatchObject(FULL);
  expect(() => disk.reserve(12 * MiB)).toThrow('that much is not free');
  expect([cached(), await store.deployments.has('huge')]).toEqual([atStart, false]);
  await create('large', 3 * MiB);
  expect(cached()).toEqual(['27', '28', '29']);
  const release = disk.reserve(3 * MiB);
  await expect(create('more', MiB)).rejects.toMatchObject(FULL);
  release();
  await create('more', MiB);
});

test("deployments' cached items give way to data, and to newer items", async () => {
  const { create, store, step, fill } = openStore();
  await Promise.all([create('a'), create('b')]);
  const body = randomBytes(MiB / 4);
  const item = { head: '', body, tags: [], size: body.length, expiresAt: Date.now() + 1e6 };
  for (let n = 0; n < 30; n++) await step(store.cache('a').put(`item ${n}`, item));
  expect(await store.cache('a').get('item 29', false)).not.toBeNull();
  expect(await fill((n) => store.kv('b').put(`key ${n}`, body, {}))).toBeGreaterThan(17);
  expect((await store.deployments.usage('a')).cacheBytes).toBe(0);
});

test('a full store still reads, deletes, blocks and ends, and then has its room back', async () => {
  const { create, store, disk, step, fill, folder } = openStore();
  await create('a');
  const kv = store.kv('a');
  // Small rows, since deleting those rewrites every page.
  const putMany = async (n) => {
    const puts = Array.from({ length: 50 }, (_, at) => kv.put(`${at} ${n}`, randomBytes(900), {}));
    await Promise.allSettled(puts);
    await Promise.all(puts);
  };
  expect(await fill(putMany)).toBeGreaterThan(70);
  expect(() => disk.checkRoom()).toThrow('used up');
  await expect(store.shares.add('s', randomBytes(50_000), 1)).rejects.toMatchObject(FULL);
  expect((await kv.get('0 0')).value).toHaveLength(900);
  expect(await step(kv.delete('0 0'))).toBe(true);
  for (let n = 0; n < 20; n++)
    await step(store.blocks.put({ client: `192.0.2.${n}`, reason: 'x'.repeat(500), createdAt: 0 }));
  await step(store.deployments.end('a'));
  await step(store.tidy());
  expect(measure(folder)).toBeLessThan(MiB);
  await create('b', 4 * MiB);
});

test('a reader that holds the log open cannot make it pass the limit', async () => {
  const { create, store, step, fill, folder } = openStore();
  await create('a');
  const put = () => store.kv('a').put('key', randomBytes(MiB / 2), {});
  using reader = new DatabaseSync(join(folder, 'cloche.db'), { readOnly: true });
  reader.exec('BEGIN; SELECT count(*) FROM kv');
  expect(await fill(put)).toBeGreaterThan(20);
  reader.exec('COMMIT');
  await step(put());
});

test('a server fills up, refuses at once, goes on serving, and recovers', async () => {
  const registry = await startRegistry();
  onTestFinished(registry.close);
  const server = await ownServer({ LIMIT_DISK_BYTES: LIMIT, NPM_REGISTRY: registry.url });
  let most = 0;
  const sampling = setInterval(() => (most = Math.max(most, measure(server.dataDir))), 10);
  onTestFinished(() => clearInterval(sampling));

  const names = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => `heavy-${name}`);
  for (const name of names)
    registry.publish({ name }, { 'index.js': '', data: randomBytes(3 * MiB) });
  const app = await server.deploy(
    handler(
      `if (url.pathname === '/') return new Response((await env.KV.get('0')).length);
      for (let n = 0, size = 2 ** 18; ; n++)
        try { await env.KV.put(String(n), 'x'.repeat(size)); }
        catch (error) { if ((size /= 4) < 4096) return new Response(error.message); }`,
      names.map((name) => `import '${name}';`).join(''),
    ),
  );
  const packages = join(server.dataDir, 'cache/npm-v1');
  expect(measure(packages)).toBeGreaterThan(3 * MiB);
  expect((await app.get('/fill')).text).toEqual(FULL.message);
  expect(measure(packages)).toBeLessThan(MiB / 10);

  const early = await server.post('not even built');
  expect([early.status, early.json.error]).toEqual([507, FULL]);
  expect((await app.owner('/component')).json.error).toEqual(FULL);
  expect((await app.get()).text).toBe(String(2 ** 18));
  expect((await app.owner('', { method: 'DELETE' })).status).toBe(204);
  await server.deploy({ 'assets/large': 'x'.repeat(3 * MiB) });
  expect(most).toBeLessThanOrEqual(LIMIT);
  expect(server.hostErrors.splice(0).filter(({ code }) => code !== FULL.code)).toEqual([]);
});

test.runIf(HAS_RUST)("rustc's files are held to the limit too", async () => {
  const server = await ownServer({ LIMIT_DISK_BYTES: 2 * LIMIT });
  const program = (bytes) => ({
    'src/lib.rs': `use http_guest::*; static DATA: [u8; ${bytes}] = [7; ${bytes}];
      fn answer(r: &Request<Vec<u8>>) -> Response<Vec<u8>> { Response::new(DATA[r.body().len()..].to_vec()) }
      guest_app!(answer);`,
  });
  expect((await (await server.deploy(program(3))).get()).bytes).toEqual(Buffer.of(7, 7, 7));
  expect((await server.post(program(3 * MiB))).json.error.message).toMatch(
    /over 2097152 bytes.*DISK_BYTES/,
  );
});

test('a limit that not even an empty server fits in is refused', () => {
  expect(() => readConfig({ CLOCHE_LIMIT_DISK_BYTES: '1000' })).toThrow('at least 16777216, or 0');
});
