// What the soak runs against, and what goes wrong with it on the way. Nodes die only in the first
// tenth of a run, so that the same processes can be watched from the second tenth to the last.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawnServer } from '../support/process.ts';
import { startSentinels } from '../support/redis-servers.ts';

const READY_MS = 60_000;

async function startNode(settings) {
  let server = await spawnServer(settings);
  let earlierOutput = '';
  const node = {
    up: true,
    get server() {
      return server;
    },
    output: () => earlierOutput + server.output(),
    async restart() {
      node.up = false;
      await server.kill('SIGKILL');
      const [output, PORT] = [server.output(), server.port];
      server = await spawnServer({ ...settings, PORT });
      earlierOutput += output;
      node.up = true;
    },
  };
  return node;
}

const killAt = (share, node) => ({ share, kind: 'kill', run: node.restart });

export async function startOneNode(DATA_DIR: string, settings) {
  const node = await startNode({ ...settings, DATA_DIR });
  const sizes = () => readdirSync(DATA_DIR).map((name) => statSync(join(DATA_DIR, name)).size);
  return {
    nodes: [node],
    disruptions: [0.02, 0.04, 0.06].map((share) => killAt(share, node)),
    describeLeftovers: () =>
      `, leaving ${Math.round(sizes().reduce((a, b) => a + b) / 1024)} KiB on disk`,
    stop: () => node.server.kill(),
  };
}

export async function startTwoNodes(folder: string, settings) {
  const redis = await startSentinels();
  const nodes = await Promise.all(
    ['a', 'b'].map((name) =>
      startNode({ ...settings, WORKERS: 1, REDIS_URL: redis.url, DATA_DIR: join(folder, name) }),
    ),
  );

  /** Nobody helps the nodes: the failover is over when they say that they are ready. */
  const failoverAt = (share, cause) => ({
    share,
    kind: 'failover',
    async run() {
      await cause();
      const deadline = performance.now() + READY_MS;
      for (const node of nodes) {
        while ((await node.server.api('/api/ready')).status !== 200) {
          if (performance.now() > deadline)
            throw new Error('A node stayed unready after a failover');
          await sleep(50);
        }
      }
    },
  });
  return {
    nodes,
    disruptions: [
      ...[0.02, 0.035, 0.05, 0.065].map((share, index) => killAt(share, nodes[index % 2])),
      failoverAt(0.35, () => redis.failover()),
      failoverAt(0.65, () => redis.killPrimary()),
    ],
    describeLeftovers: () => '',
    stop: () => Promise.all(nodes.map((node) => node.server.kill())).then(redis.stop),
  };
}
