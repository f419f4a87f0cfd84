// Real Redis servers on loopback, in the arrangements that production uses.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './mocks.ts';
import { redisCommand } from './tools.ts';

const manual = readFileSync(new URL('../../../../docs/redis.md', import.meta.url), 'utf8');

/** The manual's line for redis.conf, which makes the user `cloche`. */
export const ACL_LINE = /^user cloche .*/m.exec(manual)![0].replace('>PASSWORD', '>hunter2');

export const asAclUser = (url: string) => url.replace('//', '//cloche:hunter2@');

/** Asks until the answer is truthy, and gives it. An error counts as no. */
export async function until(ask: () => unknown) {
  const deadline = Date.now() + 30_000;
  let failure;
  for (; Date.now() < deadline; await sleep(25)) {
    const answer = await Promise.try(ask).catch((error) => void (failure = error));
    if (answer) return answer;
  }
  throw new Error(`Never true: ${String(ask)}`, { cause: failure });
}

/** One process with these lines of configuration. `password` is that of its default user. */
export async function startServer(
  lines: string[] = [],
  { program = 'redis-server', password = '' } = {},
) {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-redis-'));
  const port = await freePort();
  const base = ['bind 127.0.0.1', `port ${port}`];
  if (password) base.push(`requirepass ${password}`);
  if (program === 'redis-server') base.push('save ""', 'repl-diskless-sync-delay 0');
  writeFileSync(join(folder, 'redis.conf'), [...base, ...lines, ''].join('\n'));
  const command = (...parts) => redisCommand({ port, password }, ...parts);
  let child;

  async function start(...args: string[]) {
    child = spawn(program, ['./redis.conf', ...args], { cwd: folder, stdio: 'ignore' });
    await once(child, 'spawn');
    await until(() => child.exitCode !== null || command('PING'));
    if (child.exitCode !== null) throw new Error(`${program} ended with ${child.exitCode}`);
  }
  async function kill() {
    if (child.signalCode === null && child.kill('SIGKILL')) await once(child, 'exit');
  }
  await start();
  return {
    port,
    folder,
    address: `127.0.0.1:${port}`,
    url: `redis://127.0.0.1:${port}`,
    command,
    start,
    kill,
    signal: (name) => child.kill(name),
    stop: () => kill().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}

/** Resolves when the replica has all that the primary has now. */
export async function caughtUp(replica, primary) {
  await primary.command('PUBLISH', 'test', '');
  const [, offset] = await primary.command('ROLE');
  await until(async () => {
    const [, , port, state, reached] = await replica.command('ROLE');
    return port === primary.port && state === 'connected' && reached >= offset;
  });
}

/**
 * A primary, a replica and three sentinels with short timeouts. `failover` and `killPrimary` resolve
 * when the other server is primary and the old one is its replica, so they can be repeated.
 * Replication is asynchronous: either may lose the writes that were acknowledged last.
 */
export async function startSentinels({ downAfterMs = 1000, lines = [], password = '' } = {}) {
  let primary = await startServer(lines);
  let replica = await startServer([...lines, `replicaof 127.0.0.1 ${primary.port}`]);
  await caughtUp(replica, primary);
  // One notices long before the others, since a split vote would take seconds to settle.
  const settings = (index: number) => [
    `sentinel monitor main 127.0.0.1 ${primary.port} 1`,
    `sentinel down-after-milliseconds main ${downAfterMs * (1 + 8 * index)}`,
    'sentinel failover-timeout main 2000',
  ];
  const sentinels = await Array.fromAsync({ length: 3 }, async (_, index) => {
    const sentinel = await startServer(settings(index), { program: 'redis-sentinel', password });
    // It only promotes a replica whose INFO, asked each second, is under five ping periods old.
    // A busy machine must not put it in TILT mode, where it does nothing for 30 s.
    const periods =
      'info-period 200 ping-period 500 publish-period 200 ask-period 100 tilt-trigger 60000';
    await sentinel.command('SENTINEL', 'DEBUG', ...periods.split(' '));
    return sentinel;
  });
  const agreeOn = (server, more = Boolean) =>
    until(async () => {
      const views = await Promise.all(
        sentinels.map((one) => one.command('SENTINEL', 'MASTER', 'main')),
      );
      return views.every(
        (view) => Number(view.port) === server.port && view.flags === 'master' && more(view),
      );
    });
  await agreeOn(
    primary,
    (view) => view['num-other-sentinels'] === '2' && view['num-slaves'] === '1',
  );

  // With the short period, a sentinel could demote the new primary before it hears of the failover.
  for (const sentinel of sentinels)
    await sentinel.command('SENTINEL', 'DEBUG', 'publish-period', 2000);
  const canBePromoted = () =>
    until(async () => {
      const [view] = await sentinels[0].command('SENTINEL', 'REPLICAS', 'main');
      return view.flags === 'slave' && view['master-link-status'] === 'ok';
    });
  await canBePromoted();

  async function switched(rejoin) {
    [primary, replica] = [replica, primary];
    await agreeOn(primary);
    await rejoin();
    await caughtUp(replica, primary);
    await canBePromoted();
  }
  const query = password && `?sentinelPassword=${password}`;
  return {
    url: `redis+sentinel://${sentinels.map(({ address }) => address).join(',')}/main${query}`,
    sentinels,
    primary: () => primary,
    replica: () => replica,
    command: (...parts) => primary.command(...parts),
    async failover() {
      await until(() => sentinels[0].command('SENTINEL', 'FAILOVER', 'main'));
      await switched(() => replica.command('REPLICAOF', '127.0.0.1', primary.port));
    },
    async killPrimary() {
      await primary.kill();
      await switched(() => replica.start('--replicaof', '127.0.0.1', String(primary.port)));
    },
    stop: () => Promise.all([...sentinels, primary, replica].map((server) => server.stop())),
  };
}

/** Makes a cluster of one node. */
export async function claimAllSlots(node) {
  await node.command('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
  await until(async () => (await node.command('CLUSTER', 'INFO')).includes('cluster_state:ok'));
}

const SLOT_RANGES = [
  [0, 5460],
  [5461, 10_922],
  [10_923, 16_383],
];

/** Three primaries. `addReplica` gives one of them a replica, which takes over if it dies. */
export async function startCluster({ lines = [], nodeTimeoutMs = 15_000 } = {}) {
  const servers = [];
  async function addServer(range?: number[]) {
    const busPort = await freePort();
    const server = await startServer([
      ...lines,
      'cluster-enabled yes',
      `cluster-port ${busPort}`,
      `cluster-node-timeout ${nodeTimeoutMs}`,
      'cluster-replica-validity-factor 0',
    ]);
    if (range) await server.command('CLUSTER', 'ADDSLOTSRANGE', ...range);
    await server.command('CLUSTER', 'SET-CONFIG-EPOCH', servers.length + 1);
    for (const other of servers)
      await other.command('CLUSTER', 'MEET', '127.0.0.1', server.port, busPort);
    servers.push(Object.assign(server, { id: await server.command('CLUSTER', 'MYID') }));
    return server;
  }
  const allSay = (text: string, ...parts: string[]) =>
    until(async () => {
      const replies = await Promise.all(servers.map((server) => server.command(...parts)));
      return replies.every((reply) => String(reply).includes(text));
    });
  for (const range of SLOT_RANGES) await addServer(range);
  await allSay('cluster_state:ok', 'CLUSTER', 'INFO');
  const primaries = [...servers];
  return {
    url: `redis+cluster://${primaries.map(({ address }) => address).join(',')}`,
    primaries,
    /** Sends it to each primary, and joins the replies. */
    command: async (...parts) =>
      (await Promise.all(primaries.map((one) => one.command(...parts)))).flat(),
    async ownerOf(key: string) {
      const slot = await servers[0].command('CLUSTER', 'KEYSLOT', key);
      return primaries[SLOT_RANGES.findIndex(([, last]) => slot <= last)];
    },
    async addReplica(primary) {
      const replica = await addServer();
      await until(() => replica.command('CLUSTER', 'REPLICATE', primary.id));
      await allSay(`slave ${primary.id}`, 'CLUSTER', 'NODES');
      await caughtUp(replica, primary);
      return replica;
    },
    stop: () => Promise.all(servers.map((server) => server.stop())),
  };
}
