import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { logChannel } from '../../src/store/redis/keys.ts';
import { handler } from '../support/client.ts';
import { freePort, startUpstream } from '../support/mocks.ts';
import {
  ACL_LINE,
  asAclUser,
  claimAllSlots,
  startServer,
  until,
} from '../support/redis-servers.ts';
import { sharedServer } from '../support/server.ts';
import { HAS_REDIS } from '../support/tools.ts';
import { openRedisStore, startRelay } from './support.ts';

describe.runIf(HAS_REDIS)('one Redis', () => {
  let redis, upstream;
  beforeAll(async () => {
    [redis, upstream] = await Promise.all([startServer([ACL_LINE]), startUpstream()]);
    // Saving will fail.
    mkdirSync(join(redis.folder, 'dump.rdb'));
    upstream.routes['/'] = (_, response) => response.end('fetched');
  });
  afterAll(() => Promise.all([redis.stop(), upstream.close()]));
  const set = (name, value) => redis.command('CONFIG', 'SET', name, value);

  describe('that refuses writes', () => {
    const server = sharedServer(() => ({
      REDIS_URL: asAclUser(redis.url),
      EGRESS_ALLOW: upstream.host,
      WORKERS: 1,
    }));
    let app;
    beforeAll(
      async () =>
        void (app = await server.deploy(
          handler(`if (url.pathname === '/count') await env.KV.increment('n');
if (url.pathname === '/own') await env.KV.increment('n').catch(() => null.x);
return fetch('${upstream.url}/')`),
        )),
    );
    const ready = async () => (await server.api('/api/ready')).status;
    const failToSave = () => set('save', '3600 1').then(() => redis.command('BGSAVE'));
    const acl = (rule) => redis.command('ACL', 'SETUSER', 'cloche', rule);

    test.each([
      ['is full', () => set('maxmemory', 1), () => set('maxmemory', 0), 507],
      ['cannot write to its disk', failToSave, () => set('save', ''), 507],
      [
        'has too few replicas',
        () => set('min-replicas-to-write', 1),
        () => set('min-replicas-to-write', 0),
        503,
      ],
      ['denies this server access', () => acl('-@write'), () => acl('+@write'), 503],
    ])('as it %s is not ready, but programs still fetch', async (reason, spoil, mend, status) => {
      await spoil();
      await expect.poll(ready).toBe(503);
      const writes = await Promise.all([
        app.owner('/kv/k', { method: 'PUT', body: 'v' }),
        server.api('/api/shares', { json: { files: { 'index.ts': reason } } }),
        server.post({ 'assets/index.html': reason }),
        app.get('/count'),
      ]);
      const [fetched, own] = [await app.get(), await app.get('/own')];
      await mend();
      expect(writes.map((reply) => [reply.status, reply.text])).toEqual(
        Array(4).fill([status, expect.stringContaining(reason)]),
      );
      expect([fetched.text, own.fault, await ready()]).toEqual(['fetched', 'GUEST_EXCEPTION', 200]);
      for (const { message } of server.hostErrors.splice(0)) expect(message).toContain('Redis');
    });

    test('does not close a log socket that reads meanwhile', async () => {
      const log = app.follow();
      await log.opened;
      await redis.command('ACL', 'LOG', 'RESET');
      await acl('-eval');
      await redis.command('PUBLISH', logChannel(app.id), '');
      await until(async () => (await redis.command('ACL', 'LOG', 1))[0]?.object === 'eval');
      await acl('+eval');
      await app.get('/back');
      await until(() => JSON.stringify(log.events).includes('/back'));
      expect(log.socket.readyState).toBe(log.socket.OPEN);
      log.socket.close();
      server.hostErrors.length = 0;
    });
  });

  test('that is full still has its rate limits kept', async () => {
    const { store } = await openRedisStore(redis.url);
    await set('maxmemory', 1);
    onTestFinished(() => set('maxmemory', 0));
    const take = () => store.rateLimiter.take([{ key: 'k', perSecond: 0.01, burst: 1 }]);
    expect([await take(), await take()]).toMatchObject([null, { index: 0 }]);
  });

  test('gives an 18 MB share to several readers while the node subscribes', async () => {
    const { store, logged } = await openRedisStore(redis.url);
    store.deployments.watchEnds(() => {});
    const share = Buffer.alloc(18_000_000, 'share');
    await store.shares.add('large', share, share.length);
    const copies = await Promise.all([1, 2, 3].map(() => store.shares.find('large')));
    expect([copies.map((copy) => share.equals(copy)), logged]).toEqual([[true, true, true], []]);
  });

  test('whose large replies arrive slowly is not dropped, and answers small commands meanwhile', async () => {
    const relay = await startRelay(redis.port);
    const { store, deploy, logged } = await openRedisStore(`redis://127.0.0.1:${relay.port}`);
    const [heavy, light] = [await deploy(), await deploy()];
    const value = Buffer.alloc(300_000, 'x');
    await store.shares.add('slow', value, value.length);
    await store.kv(heavy).put('k', value, {});
    let slow = true;
    relay.onReply = async (chunk, client) => {
      let sent = 0;
      // oxlint-disable-next-line no-unmodified-loop-condition -- The test changes it meanwhile.
      for (; slow && chunk.length - sent > 10_000; await sleep(100))
        client.write(chunk.subarray(sent, ++sent));
      client.write(chunk.subarray(sent));
    };
    const kv = store.kv(heavy);
    const large = Promise.all([store.shares.find('slow'), kv.get('k'), kv.delete('k')]);
    await sleep(2500);
    await store.check();
    await store.events.append(heavy, [{ type: 'log', time: 'now' }], 0);
    expect([await store.deployments.has(heavy), await store.kv(light).increment('n', 1)]).toEqual([
      true,
      1,
    ]);
    slow = false;
    const [share, found, deleted] = await large;
    expect([value.equals(share), value.equals(found.value), deleted, logged]).toEqual([
      true,
      true,
      true,
      [],
    ]);
  });

  async function clusterBehind(relay) {
    const node = await startServer([
      'cluster-enabled yes',
      `cluster-port ${await freePort()}`,
      'cluster-announce-ip 127.0.0.1',
      `cluster-announce-port ${relay.port}`,
    ]);
    onTestFinished(node.stop);
    await claimAllSlots(node);
    relay.to = node.port;
  }

  test.each(['server', 'cluster'])(
    'whose reply is lost does not get the command again, as a %s',
    async (kind) => {
      const relay = await startRelay(redis.port);
      if (kind === 'cluster') await clusterBehind(relay);
      const { store, deploy, isReady } = await openRedisStore(`redis://127.0.0.1:${relay.port}`);
      const kv = store.kv(await deploy());
      relay.onReply = (chunk, client) =>
        chunk.includes('\n42\r') ? client.destroy() : client.write(chunk);
      await expect(kv.increment('n', 42)).rejects.toMatchObject({ code: 'OVERLOADED' });
      await until(isReady);
      expect(await kv.increment('n', 1)).toBe(43);
    },
  );
});
