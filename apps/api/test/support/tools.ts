import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from '@redis/client';
import { freePort } from './mocks.ts';

function has(tool: string, argument: string) {
  return process.env.CLOCHE_TEST_TOOLS === 'required' || !spawnSync(tool, [argument]).error;
}

export const HAS_REDIS = has('redis-server', '--version');
export const HAS_OPENSSL = has('openssl', 'version');
export const HAS_CADDY = has('caddy', 'version') && HAS_OPENSSL;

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

  async function command(...parts: string[]): Promise<unknown> {
    const client = createClient({ url, socket: { reconnectStrategy: false } }).on(
      'error',
      () => {},
    );
    await client.connect();
    return client.sendCommand(parts).finally(() => client.destroy());
  }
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
