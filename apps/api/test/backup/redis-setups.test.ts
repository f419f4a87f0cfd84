import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '@cloche/protocol';
import { expect, onTestFinished, test, vi } from 'vitest';
import { backUp } from '../../src/backup/backup.ts';
import { PartlyRestored } from '../../src/backup/file/refusal.ts';
import { restore } from '../../src/backup/restore.ts';
import { Connection } from '../../src/store/redis/connection.ts';
import { ACL_RULES } from '../../src/store/redis/permissions.ts';
import { startCluster, startServer } from '../support/redis-servers.ts';
import { HAS_REDIS } from '../support/tools.ts';
import { fill, newFolder, read, withStore } from './stores.ts';

const it = test.runIf(HAS_REDIS);
const configOf = (redisUrl?: string) => ({
  redisUrl,
  dataDir: newFolder(),
  limits: DEFAULT_LIMITS,
});

async function source() {
  const [config, file] = [configOf(), join(newFolder(), 'backup')];
  const stored = await withStore(config, (store) => fill(store).then(() => read(store)));
  await backUp(config, file);
  return { stored, file };
}

it('a backup goes into a cluster, and comes out of all its shards', async () => {
  const [cluster, { stored, file }] = await Promise.all([startCluster(), source()]);
  onTestFinished(cluster.stop);
  await restore(configOf(cluster.url), file);
  const states = cluster.primaries.map((primary) => primary.command('KEYS', '*:state'));
  expect((await Promise.all(states)).filter((keys) => keys.length > 0).length).toBeGreaterThan(1);
  await backUp(configOf(cluster.url), file, { force: true });
  const to = configOf();
  await restore(to, file);
  expect(await withStore(to, read)).toEqual(stored);
});

it("the manual's ACL user can restore and back up", async () => {
  const user = `user cloche on >secret ${ACL_RULES.join(' ')}`;
  const [redis, { file }] = await Promise.all([startServer([user]), source()]);
  onTestFinished(redis.stop);
  const config = configOf(`redis://cloche:secret@${redis.address}`);
  const { counts } = await restore(config, file);
  expect((await backUp(config, file, { force: true })).counts).toEqual(counts);
});

it('losing Redis fails a backup, and leaves a restore that a merge finishes', async () => {
  const [redis, { stored, file }] = await Promise.all([startServer(), source()]);
  onTestFinished(redis.stop);
  const config = configOf(redis.url);
  /** Kills Redis, with its data saved, just before a script that is given this key. */
  function dropAt(key: string) {
    const spy = vi.spyOn(Connection.prototype, 'run');
    onTestFinished(() => spy.mockRestore());
    spy.mockImplementation(async function (this: Connection, script, keys, values) {
      if (keys.includes(key)) await redis.command('SAVE').then(redis.kill);
      return this.small.run(script, keys, values);
    });
    return spy;
  }

  const dropping = dropAt('cloche:{script}:kvKeys');
  await expect(restore(config, file)).rejects.toThrow(PartlyRestored);
  dropping.mockRestore();
  await redis.start();
  expect((await withStore(config, read)).live).toEqual([stored.live[0]]);
  await restore(config, file, { merge: true });
  expect(await withStore(config, read)).toEqual(stored);

  const folder = newFolder();
  dropAt('cloche:{script}:kv');
  await expect(backUp(config, join(folder, 'backup'))).rejects.toThrow(/Redis/);
  expect(readdirSync(folder)).toEqual([]);
});
