import { afterAll, beforeAll, describe, onTestFinished, vi } from 'vitest';
import { handler } from '../support/client.ts';
import { sharedServer } from '../support/server.ts';
import { HAS_REDIS, startRedis } from '../support/tools.ts';

/** Runs tests on SQLite, where `other` is the same server, and on two nodes that share a Redis. */
export function onBothStores(settings: () => object, define: (nodes) => void) {
  describe.for(['SQLite', 'two nodes on Redis'])('%s', (kind) => {
    const shared = kind !== 'SQLite';
    describe.runIf(!shared || HAS_REDIS)('a deployment', () => {
      let redis;
      beforeAll(async () => void (redis = shared ? await startRedis() : undefined));
      afterAll(() => redis?.close());
      const all = () => ({
        WORKERS: 1,
        LIMIT_DEPLOYS_PER_MINUTE: 10_000,
        APPS_URL: 'http://*.localhost:7878',
        REDIS_URL: redis?.url ?? '',
        ...settings(),
      });
      const server = sharedServer(all);
      const other = shared ? sharedServer(all) : server;
      /** Gives it as its owner sees it on one node, and as visitors do on the other. */
      async function deploy(files, env?) {
        const app = await server.deploy(files, env);
        return [app, other.attach(app)];
      }
      define({ server, other, deploy });
    });
  });
}

/** Gives a way to put this process's clock forward, until the test ends. */
export function fastClock() {
  const { now } = Date;
  let ahead = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + ahead);
  onTestFinished(() => clock.mockRestore());
  return (seconds: number) => void (ahead += seconds * 1000);
}

/** Its code, its asset and its env each name the version. With `?wait=`, it fetches that first. */
export function marked(mark, more = {}) {
  return {
    'src/index.ts': handler(`
      if (url.searchParams.has('wait')) await fetch(url.searchParams.get('wait'));
      const asset = await env.ASSETS.fetch(new URL('/mark.txt', url));
      return Response.json(['${mark}', await asset.text(), env.MARK]);`),
    'assets/mark.txt': String(mark),
    ...more,
  };
}
