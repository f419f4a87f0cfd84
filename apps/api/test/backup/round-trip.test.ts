import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { backUp } from '../../src/backup/backup.ts';
import { CARRIED_TABLES, OMITTED_TABLES, tablesOf } from '../../src/backup/file/archive.ts';
import { unseal } from '../../src/backup/file/seal.ts';
import { FILLED_PARTS } from '../../src/backup/redis/import-deployment.ts';
import { restore } from '../../src/backup/restore.ts';
import * as keys from '../../src/store/redis/keys.ts';
import { migrate } from '../../src/store/sqlite/migrations.ts';
import OWNERS from '../released/owners.json' with { type: 'json' };
import { ACL_LINE, asAclUser, startCluster } from '../support/redis-servers.ts';
import { ownServer } from '../support/server.ts';
import { HAS_REDIS } from '../support/tools.ts';
import { KINDS, bytes, create, emptyStores, fill, newFolder, read, withStore } from './stores.ts';

const { empty, redis } = emptyStores();

async function backupOf(config) {
  const file = join(newFolder(), 'backup');
  await backUp(config, file);
  return file;
}

/** The rows of each table of a backup. */
async function rowsOf(file: string) {
  const copy = join(newFolder(), 'copy');
  writeFileSync(copy, readFileSync(file));
  await unseal(copy);
  using database = new DatabaseSync(copy);
  const rows = (table) => database.prepare(`SELECT *, 1 FROM ${table} ORDER BY 1, 2`).all();
  return Object.fromEntries(CARRIED_TABLES.map((table) => [table, rows(table)]));
}

test('all that was stored goes from SQLite through each store, with its totals', async () => {
  let config = await empty('SQLite');
  const stored = await withStore(config, (store) => fill(store, true).then(() => read(store)));
  expect(stored.live[1].kv).toHaveLength(1202);
  for (const kind of KINDS.toReversed()) {
    const file = await backupOf(config);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(readdirSync(join(file, '..'))).toEqual(['backup']);
    expect(readFileSync(file).includes('cached-body')).toBe(false);
    config = await empty(kind, { SHARE_STORE_BYTES: 1199 * 1024 });
    expect(await restore(config, file)).toMatchObject({
      counts: { deployments: 3, ended: 2, shares: 1199, bannedShares: 1, blocks: 2 },
      warnings: [],
    });
    await withStore(config, async (store) => {
      expect(await read(store)).toEqual(stored);
      expect((await store.deployments.usage('script')).cacheBytes).toBe(0);
      await expect(store.shares.add('more', bytes('{}'), 1)).rejects.toThrow(`${1199 * 1024 + 1}`);
    });
  }
  await withStore(config, async (store) => {
    await store.events.append('script', [{ type: 'log' }], 0);
    expect(await store.events.read('script', 1203)).toEqual([{ seq: 1206, type: 'log' }]);
  });
});

describe('a backup covers all that a store can hold', () => {
  test('every table is carried, or left out on purpose', () => {
    using database = new DatabaseSync(':memory:');
    migrate(database);
    expect(tablesOf(database).toSorted()).toEqual(
      [...CARRIED_TABLES, ...OMITTED_TABLES].toSorted(),
    );
  });

  test('every Redis key is carried, or left out on purpose', () => {
    const parts = keys.keysOf('id').map((key) => key.split(':').at(-1));
    const omitted = ['cache', 'cacheUse', 'cacheExpiry', 'cacheTags', 'oldVersions'];
    expect(new Set(parts)).toEqual(
      new Set(['state', 'record', ...Object.keys(FILLED_PARTS), ...omitted]),
    );
    const source = readFileSync(new URL('../../src/store/redis/keys.ts', import.meta.url), 'utf8');
    const named = [...source.matchAll(/const (\w+) =[^;]*?['`]cloche:/g)].map(([, name]) => name);
    const carried = [
      'LAYOUT',
      'LIVE',
      'ALARMS',
      'SHARE_TOTAL',
      'BANNED_SHARES',
      'BLOCKS',
      'shareKey',
    ];
    const passing = [
      'ENDED_CHANNEL',
      'UPDATED_CHANNEL',
      'logChannel',
      'broadcastChannel',
      'rateKey',
      'scheduleLockKey',
      'noteKey',
      'claimKey',
      'probeKey',
    ];
    expect(named.filter((name) => ![...carried, ...passing].includes(name))).toEqual([]);
  });

  test.runIf(HAS_REDIS)('every column is filled here, and survives Redis', async () => {
    // A cluster, with only the permissions that the manual gives.
    const cluster = await startCluster({ lines: [ACL_LINE] });
    onTestFinished(cluster.stop);
    const from = await empty('SQLite');
    const to = { ...(await empty('Redis')), redisUrl: asAclUser(cluster.url) };
    await withStore(from, fill);
    const file = await backupOf(from);
    const rows = await rowsOf(file);
    const unfilled = Object.entries(rows).flatMap(([table, all]) =>
      Object.keys(all[0])
        .filter((name) => all.every((row) => !row[name]))
        .map((name) => `${table}.${name}`),
    );
    expect(unfilled).toEqual(['counters.cache_bytes', 'asset_chunks.position']);
    await restore(to, file);
    expect(await rowsOf(await backupOf(to))).toEqual(rows);
  });

  test.runIf(HAS_REDIS)('Redis gets back each key, field and expiry', async () => {
    async function layout() {
      const found = {};
      for (const key of await redis('KEYS', '*')) {
        const isHash = (await redis('TYPE', key)) === 'hash';
        const fields = isHash ? await redis('HKEYS', key) : [];
        const held = fields.filter((field) => field !== 'cacheBytes').toSorted();
        if (!/:cache/.test(key)) found[key] = { expiry: await redis('PEXPIRETIME', key), held };
      }
      return found;
    }
    const from = await empty('Redis');
    await withStore(from, fill);
    const before = await layout();
    const file = await backupOf(from);
    expect(await layout()).toEqual(before);
    await restore(await empty('Redis'), file);
    const after = await layout();
    expect(Object.keys(after).toSorted()).toEqual(Object.keys(before).toSorted());
    const live = Object.keys(before).filter(
      (key) => !/\{(module|site|stopped|taken-down)\}:state/.test(key),
    );
    for (const key of live) expect([key, after[key]]).toEqual([key, before[key]]);
    for (const key in before) expect(after[key].expiry).toBe(before[key].expiry);
  });
});

// SQLite's snapshot holds this thread, so the command's test covers that from another process.
test.runIf(HAS_REDIS)(
  'a backup of Redis under writes has a deployment as of one moment',
  async () => {
    const config = await empty('Redis');
    const file = await withStore(config, async (store) => {
      await create(store, 'busy');
      const write = (n) => store.kv('busy').put(`k${n % 2000}`, bytes(String(n)), {});
      await Promise.all(Array.from({ length: 2000 }, (_, n) => write(n)));
      const traffic = { next: 2000, isOn: true };
      const writing = (async () => {
        while (traffic.isOn) await write(traffic.next++);
      })();
      const made = await backupOf(config).finally(() => (traffic.isOn = false));
      await writing;
      expect(traffic.next).toBeGreaterThan(2001);
      return made;
    });
    // The writes go round the keys, so at any moment they hold 2,000 numbers in a row.
    const numbers = (await rowsOf(file)).kv.map(({ value }) => Number(Buffer.from(value)));
    expect([numbers.length, Math.max(...numbers) - Math.min(...numbers)]).toEqual([2000, 1999]);
  },
);

describe.for(KINDS)('%s', (kind) => {
  test('what an update has replaced is left out', async () => {
    const from = await empty(kind);
    await withStore(from, (store) => fill(store, false, true));
    const file = await backupOf(from);
    const { asset_chunks: chunks } = await rowsOf(file);
    expect(chunks.map(({ path }) => path)).toEqual(['/new', 'a b/é']);
    expect(readFileSync(file).includes('"replaced"')).toBe(false);
  });

  test('what has expired since the backup is restored as ended', async () => {
    const from = await empty('SQLite');
    await withStore(from, async (store) => {
      await create(store, 'over', { expiresAt: Date.now() - 5 });
      await create(store, 'long-over', { expiresAt: 2000 });
      await create(store, 'live');
      await store.kv('live').put('gone', bytes('v'), { expiresAt: Date.now() - 5 });
    });
    const to = await empty(kind);
    expect(await restore(to, await backupOf(from))).toMatchObject({
      counts: { deployments: 1, ended: 1 },
      expired: 2,
    });
    await withStore(to, async ({ deployments }) => {
      expect(await deployments.ended('over')).toMatchObject({ lastSeq: 0 });
      expect((await deployments.usage('live')).kvBytes).toBe(0);
    });
  });

  function plainCopy(schema: string) {
    const file = join(newFolder(), 'cloche.db');
    using database = new DatabaseSync(file);
    database.exec(readFileSync(new URL(`../released/${schema}.sql`, import.meta.url), 'utf8'));
    return file;
  }

  test('a plain copy of a schema 1 database is restored, and stays as it was', async () => {
    const file = plainCopy('schema-1');
    const before = readFileSync(file);
    expect(await restore(await empty(kind), file)).toMatchObject({
      counts: { shares: 1 },
      warnings: [expect.stringContaining('no checksum')],
    });
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  test('a server runs what a backup of a schema 2 database held', async () => {
    const to = await empty(kind);
    const from = { ...(await empty('SQLite')), dataDir: join(plainCopy('schema-2'), '..') };
    await restore(to, await backupOf(from));
    const server = await ownServer({ DATA_DIR: to.dataDir, REDIS_URL: to.redisUrl ?? '' });
    const { share, ...owners } = OWNERS['schema-2'];
    const [script, module, site] = [owners.script, owners.module, owners.site].map((owner) =>
      server.attach({ ...owner, url: `http://${owner.id}.localhost` }),
    );
    expect((await script.get()).json.slice(0, 4)).toEqual(['kept', 3, 'value', 'about']);
    expect(await script.lines()).toEqual(['seen', 'seen', 'seen']);
    expect((await module.get()).status).toBe(202);
    expect((await site.get('/about')).text).toBe('about');
    expect((await server.api(`/api/shares/${share}`)).json.files).toEqual({ 'index.ts': 'shared' });
  });

  test('a copy of a database is restored with the writes in its log', async () => {
    const from = await empty('SQLite');
    const copy = join(newFolder(), 'copy.db');
    await withStore(from, async (store) => {
      await fill(store);
      for (const end of ['', '-wal'])
        writeFileSync(copy + end, readFileSync(join(from.dataDir, `cloche.db${end}`)));
    });
    expect((await restore(await empty(kind), copy)).counts.deployments).toBe(3);
  });
});
