import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ACL_RULES } from '../../src/store/redis/permissions.ts';
import { makeCertificate } from '../support/certificates.ts';
import { freePort } from '../support/mocks.ts';
import { ACL_LINE, asAclUser, claimAllSlots, startServer } from '../support/redis-servers.ts';
import { HAS_OPENSSL, HAS_REDIS, HAS_SENTINEL } from '../support/tools.ts';
import { openRedisStore, refusalOf, startRelay } from './support.ts';

async function ownRedis(...args) {
  const server = await startServer(...args);
  onTestFinished(server.stop);
  return server;
}

test("the manual's ACL line is what is checked", () => {
  expect(ACL_LINE).toBe(`user cloche on >hunter2 ${ACL_RULES.join(' ')}`);
});

describe.runIf(HAS_REDIS)('at start', () => {
  let redis;
  beforeAll(async () => {
    redis = await startServer([ACL_LINE, 'rename-command CONFIG ""'], { password: 'admin' });
  });
  afterAll(() => redis.stop());

  async function userWith(rules: string[]) {
    await redis.command('ACL', 'SETUSER', 'other', 'reset', 'on', '>hunter2', ...rules);
    return `redis://other:hunter2@${redis.address}`;
  }

  test('the ACL line has the commands that the source sends, and no others', async () => {
    const known = new Set(await redis.command('COMMAND', 'LIST'));
    const files = globSync(join(import.meta.dirname, '../../src/**/redis/*.ts'));
    const source = files.map((file) => readFileSync(file, 'utf8')).join();
    const sent = source.matchAll(/[([]\s*'([A-Z]+)'/g);
    const names = new Set(
      sent.map(([, name]) => name.toLowerCase()).filter((name) => known.has(name)),
    );
    const byClient = ['asking', 'cluster', 'eval', 'select', 'subscribe', 'unsubscribe'];
    const allowed = ACL_RULES.flatMap((rule) => /^\+(\w+)/.exec(rule)?.[1] ?? []);
    expect([...new Set([...names, ...byClient])].sort()).toEqual(allowed.sort());
  });

  test("the manual's user works in any database, without CONFIG and with no warning", async () => {
    const { store, deploy, logged } = await openRedisStore(`${asAclUser(redis.url)}/3`);
    expect(await store.kv(await deploy()).increment('n', 2)).toBe(2);
    await store.check();
    expect([logged, await redis.command('ACL', 'LOG')]).toEqual([[], []]);
    expect(await redis.command('INFO', 'keyspace')).toMatch(/Keyspace\s+db3:/);
  });

  test.each([
    ['channels', ['~*', '+@all'], /other &cloche:\* \+publish \+subscribe$/],
    ['a command', ['~*', '&*', '+@all', '-xtrim'], /other \+xtrim$/],
    ['keys', ['~app:*', '&*', '+@all'], /other ~cloche:\* /],
    ['writing to keys', ['%R~*', '&*', '+@all'], /other ~cloche:\* /],
    ['anything', [], /may not run scripts/],
  ])('a user without %s is refused, with the command that mends it', async (_, rules, expected) => {
    const url = await userWith(rules);
    const message = await refusalOf(url);
    expect(message).toMatch(expected);
    await redis.command(.../ACL SETUSER.*/.exec(message)[0].split(' '));
    expect((await openRedisStore(url)).logged).toEqual([]);
  });

  test('what serving can do without is a warning', async () => {
    const url = await userWith(['~*', '&*', '+@all', '-@dangerous']);
    expect((await openRedisStore(`${url}?timeout=3`)).logged).toEqual([
      expect.stringContaining('CLOCHE_REDIS_URL has no effect'),
      expect.stringMatching(/eviction policy.*ACL SETUSER other \+info$/),
    ]);
    const evicting = await ownRedis(['maxmemory-policy volatile-lru', 'rename-command CONFIG ""']);
    expect((await openRedisStore(evicting.url)).logged).toEqual([
      expect.stringMatching(/is volatile-lru.*"maxmemory-policy noeviction"/),
    ]);
  });

  test.each([
    ['redis://@', '', /needs a password. Check the user and password/],
    ['redis://cloche:hunter3@', '', /WRONGPASS.*Check the user and password/],
    ['redis://cloche:hunter2@', '/99', /DB index is out of range/],
    ['redis+cluster://cloche:hunter2@', '', /it is not a cluster/],
    ['redis+sentinel://', '/main?sentinelPassword=admin', /Give the addresses of the sentinels/],
    ['rediss://', '?ca=/no/such.pem', /its ca file cannot be read: ENOENT/],
  ])('%s…%s is refused with the reason', async (before, after, expected) => {
    const message = await refusalOf(before + redis.address + after);
    expect(message).toMatch(expected);
    expect(message).not.toMatch(/hunter|admin/);
  });

  test('a replica is refused', async () => {
    const replica = await ownRedis([`replicaof 127.0.0.1 ${redis.port}`]);
    expect(await refusalOf(replica.url)).toMatch(/it is a replica.*Give the primary's address/);
  });

  test.runIf(HAS_SENTINEL)('a sentinel says what it needs', async () => {
    const { address } = await ownRedis([`sentinel monitor main 127.0.0.1 ${redis.port} 1`], {
      program: 'redis-sentinel',
      password: 'watch',
    });
    const url = `redis+sentinel://cloche:hunter2@127.0.0.1:${await freePort()},${address}`;
    expect(await refusalOf(`redis://:watch@${address}/1`)).toContain(
      `Use redis+sentinel://${address}/main`,
    );
    expect(await refusalOf(`${url}/main`)).toContain('?sentinelPassword=');
    expect(await refusalOf(`${url}/other?sentinelPassword=watch`)).toContain('"sentinel monitor"');
    expect(await refusalOf(`${url}/main/2?sentinelPassword=watch`)).toBe('it opened');
  });

  describe.runIf(HAS_OPENSSL)('with TLS', () => {
    let pem, ca, key;
    beforeAll(() => {
      pem = makeCertificate('DNS:localhost');
      [ca, key] = ['ca.pem', 'key.pem'].map((name) => join(redis.folder, name));
      writeFileSync(ca, pem.cert);
      writeFileSync(key, pem.key);
    });

    async function tlsServer(lines: string[], options?) {
      const port = await freePort();
      const files = [`tls-cert-file ${ca}`, `tls-key-file ${key}`, `tls-ca-cert-file ${ca}`];
      return { ...(await ownRedis([`tls-port ${port}`, ...files, ...lines], options)), port };
    }

    test('the name is sent, and the certificate is checked', async () => {
      const names = new Set();
      const { port } = await startRelay(redis.port, (onClient) =>
        createServer(pem, onClient).on('secureConnection', ({ servername }) =>
          names.add(servername),
        ),
      );
      const at = (host, query = '') => refusalOf(asAclUser(`rediss://${host}:${port}${query}`));
      expect(await at('localhost', `?ca=${ca}`)).toBe('it opened');
      expect(await at('127.0.0.1', `?ca=${ca}&servername=localhost`)).toBe('it opened');
      expect(names).toEqual(new Set(['localhost']));
      expect(await at('localhost')).toMatch(/self-signed.*\?ca=/);
      expect(await at('127.0.0.1', `?ca=${ca}`)).toMatch(/altnames.*\?servername=/);
      expect(await refusalOf(`redis://localhost:${port}`)).toContain('use rediss:');
    });

    test.runIf(HAS_SENTINEL)('sentinels and clusters may announce IP addresses', async () => {
      const query = `?ca=${ca}&cert=${ca}&key=${key}`;
      const primary = await tlsServer([]);
      const monitor = ['tls-replication yes', `sentinel monitor main 127.0.0.1 ${primary.port} 1`];
      const sentinel = await tlsServer(monitor, { program: 'redis-sentinel' });
      expect(await refusalOf(`rediss+sentinel://localhost:${sentinel.port}/main${query}`)).toBe(
        'it opened',
      );

      const node = await tlsServer([
        'cluster-enabled yes',
        'tls-cluster yes',
        'cluster-announce-ip 127.0.0.1',
        `cluster-port ${await freePort()}`,
      ]);
      await claimAllSlots(node);
      expect(await refusalOf(`rediss://localhost:${node.port}${query}`)).toBe('it opened');
      expect(await refusalOf(`rediss://localhost:${node.port}/1${query}`)).toContain(
        'only database 0',
      );
    });
  });
});
