import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { keyOf } from '../../src/store/redis/keys.ts';
import {
  ACL_LINE,
  asAclUser,
  caughtUp,
  startCluster,
  startSentinels,
  startServer,
  until,
} from '../support/redis-servers.ts';
import { HAS_REDIS, HAS_SENTINEL } from '../support/tools.ts';
import { openRedisStore, startRelay } from './support.ts';

/**
 * Increments counters while `fail` runs, and expects service and subscriptions to return. Each
 * counter is incremented by one call only, so a call that is applied twice leaves a 2.
 */
async function survives({ store, isReady }, id: string, fail: () => Promise<unknown>) {
  const kv = store.kv(id);
  const seen = { sent: 0, done: 0, sums: new Set(), codes: new Set(), logs: 0, stop: false };
  const round = crypto.randomUUID();
  const unwatch = store.events.watch(id, () => seen.logs++);
  const heard = [];
  const broadcasts = store.channels(id).subscribe((message) => heard.push(message?.toString()));
  await broadcasts.ready;
  const writers = Array.from({ length: 4 }, async () => {
    for (; !seen.stop; await sleep(10)) {
      await kv.increment(`${round} ${seen.sent++}`, 1).then(
        (sum) => seen.sums.add(sum) && seen.done++,
        (error) => seen.codes.add(error.code ?? error),
      );
    }
  });
  try {
    await until(() => seen.done > 10);
    await fail();
    await until(isReady);
    const before = seen.done;
    await until(() => seen.done > before + 10);
  } finally {
    seen.stop = true;
    await Promise.all(writers);
  }
  const stored = await Promise.all(
    Array.from({ length: seen.sent }, (_, n) => kv.get(`${round} ${n}`)),
  );
  expect(new Set(stored.flatMap((found) => (found ? String(found.value) : [])))).toEqual(
    new Set(['1']),
  );
  expect([[...seen.sums], [...seen.codes].filter((code) => code !== 'OVERLOADED')]).toEqual([
    [1],
    [],
  ]);

  const { logs } = seen;
  await store.events.append(id, [{ type: 'log', time: 'now' }], 0);
  await until(() => seen.logs > logs);
  unwatch();
  await store.channels(id).publish(Buffer.from('back'));
  await until(() => heard.includes('back'));
  broadcasts.stop();
  expect(heard.filter(Boolean)).toEqual(['back']);
  return { lost: seen.done - stored.filter(Boolean).length, toldOfGap: heard.length > 1 };
}

async function openWatching(url: string) {
  const opened = await openRedisStore(asAclUser(url));
  const ended = [];
  opened.store.deployments.watchEnds((id) => ended.push(id));
  async function hearsEnd(id: string) {
    await opened.store.deployments.end(id);
    await expect.poll(() => ended).toContain(id);
  }
  return { ...opened, hearsEnd };
}

describe.runIf(HAS_REDIS)('under load, service returns and nothing is applied twice', () => {
  test.runIf(HAS_SENTINEL)('with Sentinel', async () => {
    const group = await startSentinels({ lines: [ACL_LINE], password: 'watch' });
    onTestFinished(group.stop);
    const node = await openWatching(group.url);
    const id = await node.deploy();
    await survives(node, id, () => group.failover());
    expect((await survives(node, id, () => group.killPrimary())).toldOfGap).toBe(true);
    await node.hearsEnd(id);
    expect(node.logged.join()).toContain('The connection to Redis was lost');
    expect(node.logged.join()).not.toMatch(/hunter2|watch/);
  });

  test('with a cluster, given the plain address of the node that dies', async () => {
    const cluster = await startCluster({ lines: [ACL_LINE], nodeTimeoutMs: 1000 });
    onTestFinished(cluster.stop);
    const [first, second, third] = cluster.primaries;
    const replica = await cluster.addReplica(first);
    const node = await openWatching(first.url);
    const id = await until(async () => {
      const made = await node.deploy();
      return (await cluster.ownerOf(keyOf(made, 'state'))) === first && made;
    });
    await survives(node, id, async () => {
      await first.kill();
      await expect(node.isReady()).rejects.toMatchObject({ code: 'OVERLOADED' });
    });

    const slot = await second.command('CLUSTER', 'KEYSLOT', keyOf(id, 'state'));
    const moved = await survives(node, id, async () => {
      await second.command('CLUSTER', 'SETSLOT', slot, 'IMPORTING', replica.id);
      await replica.command('CLUSTER', 'SETSLOT', slot, 'MIGRATING', second.id);
      const keys = await replica.command('CLUSTER', 'GETKEYSINSLOT', slot, 100);
      await replica.command('MIGRATE', '127.0.0.1', second.port, '', 0, 5000, 'KEYS', ...keys);
      expect(await node.store.deployments.has(id)).toBe(true);
      for (const server of [second, replica, third])
        await server.command('CLUSTER', 'SETSLOT', slot, 'NODE', second.id);
    });
    expect(moved.lost).toBe(0);
    await node.hearsEnd(id);

    third.signal('SIGSTOP');
    await expect(node.isReady()).rejects.toMatchObject({ code: 'OVERLOADED' });
    third.signal('SIGCONT');
    await until(node.isReady);
  });

  test('with a plain address whose server is demoted', async () => {
    const old = await startServer([ACL_LINE]);
    const next = await startServer([ACL_LINE, `replicaof 127.0.0.1 ${old.port}`]);
    onTestFinished(() => Promise.all([old.stop(), next.stop()]));
    const relay = await startRelay(old.port);
    const node = await openWatching(`redis://127.0.0.1:${relay.port}`);
    const id = await node.deploy();
    await caughtUp(next, old);
    const { lost } = await survives(node, id, async () => {
      await old.command('FAILOVER');
      await until(() => node.logged.join().includes('it is a replica'));
      await expect(node.isReady()).rejects.toMatchObject({ code: 'OVERLOADED' });
      relay.to = next.port;
    });
    expect(lost).toBe(0);
    await node.hearsEnd(id);
  });
});
