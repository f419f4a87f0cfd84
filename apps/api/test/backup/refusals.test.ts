import { hash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { backUp } from '../../src/backup/backup.ts';
import { Refusal } from '../../src/backup/file/refusal.ts';
import { restore } from '../../src/backup/restore.ts';
import { lockFolder } from '../../src/store/folder-lock.ts';
import { HAS_REDIS } from '../support/tools.ts';
import { KINDS, bytes, create, emptyStores, fill, newFolder, read, withStore } from './stores.ts';

const { empty, redis } = emptyStores();
const NOTHING = { live: [], ended: [null, null], shares: [], banned: [], blocks: [], alarms: [] };

async function source(more = fill) {
  const config = await empty('SQLite');
  await withStore(config, more);
  const file = join(newFolder(), 'backup');
  await backUp(config, file);
  return { config, file, database: join(config.dataDir, 'cloche.db') };
}

/** Gives why the bytes are refused, having seen that the data folder is untouched. */
async function refusalOf(to, content: Uint8Array) {
  const file = `${to.dataDir}/given`;
  fs.writeFileSync(file, content);
  const error = await restore({ ...to, dataDir: `${to.dataDir}/data` }, file).catch((e) => e);
  expect(error).toBeInstanceOf(Refusal);
  expect(fs.readdirSync(to.dataDir)).toEqual(['given']);
  return error.message;
}

describe('damage', () => {
  test('any changed byte, any cut and any addition is refused', async () => {
    const [to, whole] = [await empty('SQLite'), fs.readFileSync((await source()).file)];
    const last = whole.length - 1;
    const place = fc.oneof(fc.nat(last), fc.nat(100), fc.integer({ min: last - 60, max: last }));
    const flip = (at, mask) => Buffer.from(whole).fill(whole[at] ^ mask, at, at + 1);
    const harmed = fc.oneof(
      fc.tuple(place, fc.integer({ min: 1, max: 255 })).map(([at, mask]) => flip(at, mask)),
      place.map((at) => whole.subarray(0, at)),
      place.map((at) => Buffer.concat([whole.subarray(0, at), bytes('\r'), whole.subarray(at)])),
    );
    const withoutTrailer = whole.subarray(0, whole.length - (whole.length % 4096));
    const examples = [[withoutTrailer], [Buffer.concat([whole, bytes('\n')])], [flip(68, 1)]];
    await fc.assert(
      fc.asyncProperty(harmed, (content) => refusalOf(to, content).then(Boolean)),
      { numRuns: 150, examples },
    );
  });

  test('a plain copy that is cut, or has lost a page, is refused or loses nothing', async () => {
    const { config, database } = await source();
    const [stored, whole] = [await withStore(config, read), fs.readFileSync(database)];
    const to = await empty('SQLite');
    const cuts = fc.nat(whole.length - 1).map((at) => whole.subarray(0, at));
    await fc.assert(
      fc.asyncProperty(cuts, (content) => refusalOf(to, content).then(Boolean)),
      { numRuns: 20 },
    );
    for (let at = 0; at < whole.length; at += 4096) {
      const [file, fresh] = [join(to.dataDir, 'given'), await empty('SQLite')];
      fs.writeFileSync(file, Buffer.from(whole).fill(0, at, at + 4096));
      const outcome = await restore(fresh, file).then(
        () => withStore(fresh, read),
        (error) => error,
      );
      expect(outcome).toEqual(outcome instanceof Error ? expect.any(Refusal) : stored);
    }
  });

  test.for([
    ['PRAGMA user_version = 99', /newer Cloche.*schema 99/],
    ['PRAGMA application_id = 7', /not a Cloche backup/],
    ["UPDATE shares SET format = 'project/9'", /newer Cloche.*project\/9/],
    ["UPDATE contents SET artifact_format = 'script/9' WHERE code NOT NULL", /script\/9/],
    ["UPDATE contents SET env = '{'", /record cannot be read/],
    ['DELETE FROM asset_chunks', /asset of script is incomplete/],
    ['DELETE FROM counters', /deployment is incomplete/],
    ['ALTER TABLE kv DROP COLUMN metadata', /table kv/],
  ])('a database after %s is refused', async ([sql, reason]) => {
    const { database } = await source();
    {
      using editor = new DatabaseSync(database);
      editor.exec(sql);
    }
    expect(await refusalOf(await empty('SQLite'), fs.readFileSync(database))).toMatch(reason);
  });

  test("a later format, and Redis's dump, are refused by name", async () => {
    const to = await empty('SQLite');
    const body = fs.readFileSync((await source()).file).subarray(0, -32);
    body.write('2', body.length - 1);
    const later = Buffer.concat([body, hash('sha256', body, 'buffer')]);
    expect(await refusalOf(to, later)).toMatch(/newer Cloche.*format 2/);
    expect(await refusalOf(to, bytes('REDIS0010'))).toMatch(/dump\.rdb/);
  });
});

describe.for(KINDS)('into %s', (kind) => {
  test('a store that is not empty is refused, and a merge keeps what it has', async () => {
    const { file } = await source();
    const to = await empty(kind);
    const before = await withStore(to, async (store) => {
      for (const id of ['script', 'module']) await create(store, id, { env: { OWN: 'yes' } });
      await store.deployments.end('module');
      await store.shares.remove('share1');
      await store.shares.add('share0', bytes('{}'), 1024);
      await store.blocks.put({ client: '198.51.100.1', createdAt: 1 });
      return read(store);
    });
    await expect(restore(to, file)).rejects.toThrow(/not empty.*--merge/);
    expect(await withStore(to, read)).toEqual(before);
    expect(await restore(to, file, { merge: true })).toMatchObject({
      counts: { deployments: 1, ended: 2, shares: 0, bannedShares: 0, blocks: 1 },
      skipped: { deployments: 2, ended: 0, shares: 1, bannedShares: 1, blocks: 1 },
    });
    expect(await withStore(to, read)).toMatchObject({
      live: [before.live[0], { record: { id: 'site' } }],
      shares: before.shares,
      banned: ['share1'],
      blocks: [{ createdAt: 1 }, { createdAt: 5 }],
    });
  });

  test.for([{ LIVE_DEPLOYMENTS: 2 }, { SHARE_STORE_BYTES: 1023 }, { KV_STORE_BYTES: 9 }])(
    'a backup that passes %o is refused',
    async (limits) => {
      const to = await empty(kind, limits);
      await expect(restore(to, (await source()).file)).rejects.toThrow(
        `CLOCHE_LIMIT_${Object.keys(limits)[0]}`,
      );
      expect(await withStore(to, read)).toEqual(NOTHING);
    },
  );

  test('a restore that is interrupted at any step leaves nothing', async () => {
    const { file } = await source();
    const to = await empty(kind);
    let stopAt = 0;
    for (let isDone = false; !isDone; stopAt += 2) {
      let left = stopAt;
      const signal = { throwIfAborted: () => left-- === 0 && expect.unreachable('interrupted') };
      isDone = await restore(to, file, { signal }).then(Boolean, (error) => {
        expect(error.message).toContain('interrupted');
        return false;
      });
      const held =
        kind === 'Redis'
          ? await redis('KEYS', 'cloche:{*')
          : await withStore(to, (store) => store.database.all('SELECT id FROM deployments'));
      expect(held.length > 0).toBe(isDone);
    }
    expect(stopAt).toBeGreaterThan(10);
  });

  test('a store that no server has used is not backed up', async () => {
    const [from, folder] = [await empty(kind), newFolder()];
    await expect(backUp(from, join(folder, 'backup'))).rejects.toThrow(/Give the server's --/);
    expect([...fs.readdirSync(folder), ...fs.readdirSync(from.dataDir)]).toEqual([]);
  });
});

test.runIf(HAS_REDIS)('a full Redis gives a backup, and keeps nothing of a restore', async () => {
  const { file } = await source((store) => fill(store, true));
  const to = await empty('Redis');
  onTestFinished(() => redis('CONFIG', 'SET', 'maxmemory', '0'));
  const used = Number(/used_memory:(\d+)/.exec(await redis('INFO', 'memory'))[1]);
  await redis('CONFIG', 'SET', 'maxmemory', String(used + 2e6));
  await expect(restore(to, file)).rejects.toThrow(/does not fit.*maxmemory/);
  expect(await redis('KEYS', 'cloche:{*')).toEqual([]);

  await redis('CONFIG', 'SET', 'maxmemory', '0');
  await restore(to, file);
  await redis('CONFIG', 'SET', 'maxmemory', '1');
  expect((await backUp(to, `${file}.2`)).counts).toMatchObject({ deployments: 3, shares: 1199 });
});

test('a database that would pass the limit on disk space is refused', async () => {
  const { file } = await source((store) => fill(store, true));
  const to = await empty('SQLite', { DISK_BYTES: 12 * 2 ** 20 });
  await expect(restore(to, file)).rejects.toThrow('CLOCHE_LIMIT_DISK_BYTES');
  expect(await withStore(to, read)).toEqual(NOTHING);
  await restore({ ...to, limits: { ...to.limits, DISK_BYTES: 24 * 2 ** 20 } }, file);
});

test('a folder that a server is using, or whose database is broken, is left alone', async () => {
  const [{ file }, to] = [await source(), await empty('SQLite')];
  const unlock = lockFolder(to.dataDir);
  await expect(restore(to, file)).rejects.toThrow(/A server.*Stop that first/);
  unlock();
  fs.writeFileSync(join(to.dataDir, 'cloche.db'), 'broken'.repeat(99));
  await expect(restore(to, file, { merge: true })).rejects.toThrow(/move cloche\.db\*/);
  expect(fs.readFileSync(join(to.dataDir, 'cloche.db'), 'utf8')).toBe('broken'.repeat(99));
  fs.renameSync(join(to.dataDir, 'cloche.db'), join(to.dataDir, 'cloche.db-wal'));
  await expect(restore(to, file)).rejects.toThrow(/without its database/);
});

test('a backup replaces a file only by force, and never the database or a folder', async () => {
  const { config, file, database } = await source();
  fs.writeFileSync(file, 'older');
  await expect(backUp(config, file)).rejects.toThrow(/exists.*--force/);
  const signal = AbortSignal.abort(new Error('interrupted'));
  await expect(backUp(config, file, { force: true, signal })).rejects.toThrow('interrupted');
  expect(fs.readFileSync(file, 'utf8')).toBe('older');
  for (const name of [database, `${database}-wal`, config.dataDir, `${file}.d/backup`])
    await expect(backUp(config, name, { force: true })).rejects.toThrow(Refusal);

  const abandoned = join(file, '../.cloche-partial-killed');
  fs.mkdirSync(abandoned);
  fs.utimesSync(abandoned, 1, 1);
  const { bytes: size } = await backUp(config, file, { force: true });
  expect([fs.statSync(file).size, fs.readdirSync(join(file, '..'))]).toEqual([size, ['backup']]);
});

test.runIf(process.geteuid?.() === 0)("root leaves a folder's files to its owner", async () => {
  const [{ file }, to] = [await source(), await empty('SQLite')];
  fs.chownSync(to.dataDir, 4321, 4322);
  await restore(to, file);
  await backUp(to, `${file}.2`);
  const owners = fs.readdirSync(to.dataDir).map((name) => {
    const { uid, gid, mode } = fs.statSync(join(to.dataDir, name));
    return `${uid}:${gid} ${(mode & 0o777).toString(8)}`;
  });
  expect(new Set(owners)).toEqual(new Set(['4321:4322 600']));
});
