import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { freePort } from './mocks.ts';

function has(tool: string, argument: string) {
  return process.env.CLOCHE_TEST_TOOLS === 'required' || !spawnSync(tool, [argument]).error;
}

export const HAS_REDIS = has('redis-server', '--version');
export const HAS_SENTINEL = HAS_REDIS && has('redis-sentinel', '--version');
export const HAS_OPENSSL = has('openssl', 'version');
export const HAS_CADDY = has('caddy', 'version') && HAS_OPENSSL;

/** Sends one command to a Redis on loopback, over a connection of its own. */
export async function redisCommand(options, name, ...parts): Promise<unknown> {
  const client = new Redis({
    host: '127.0.0.1',
    retryStrategy: null,
    enableReadyCheck: false,
    disableClientInfo: true,
    maintNotifications: 'disabled',
    replyMapping: 'resp3',
    ...options,
  }).on('error', () => {});
  return client.call(String(name), ...parts).finally(() => client.disconnect());
}

/**
 * A Redis of the test's own, with the persistence that the docs advise. It is a cluster of one node,
 * so that it refuses any command or script that crosses a slot.
 */
export async function startRedis() {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-redis-'));
  const [port, busPort] = [await freePort(), await freePort()];
  const url = `redis://127.0.0.1:${port}`;
  const args = `--bind 127.0.0.1 --port ${port} --cluster-enabled yes --cluster-port ${busPort} --appendonly yes`;
  let child;

  const command = (...parts) => redisCommand({ port }, ...parts);
  async function start() {
    child = spawn('redis-server', args.split(' '), { cwd: folder, stdio: 'ignore' });
    await once(child, 'spawn');
    while (!String(await command('CLUSTER', 'INFO').catch(String)).includes('cluster_state:ok')) {
      if (child.exitCode !== null) throw new Error(`redis-server ended with ${child.exitCode}`);
      await command('CLUSTER', 'ADDSLOTSRANGE', '0', '16383').catch(() => {});
      await sleep(50);
    }
  }
  async function kill() {
    if (child.signalCode === null && child.kill('SIGKILL')) await once(child, 'exit');
  }
  await start();
  return {
    url,
    command,
    start,
    kill,
    signal: (name) => child.kill(name),
    close: () => kill().then(() => rmSync(folder, { recursive: true })),
  };
}
