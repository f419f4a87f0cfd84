// What the API does when more is asked of it at once than it has room for.
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { handler } from './support/client.ts';
import { open } from './support/http.ts';
import { WITH_METRICS, readGauges } from './support/metrics.ts';
import { makeTarball, startRegistry } from './support/registry.ts';
import { sharedServer } from './support/server.ts';

const registry = await startRegistry();
afterAll(registry.close);
const server = sharedServer(() => ({
  ...WITH_METRICS,
  NPM_REGISTRY: registry.url,
  TRUST_PROXY: 'loopback',
}));
const hello = handler(`return new Response('hello')`);
const helloProject = JSON.stringify({ files: { 'index.ts': hello } });

/** Starts a deploy from this address, and leaves its body to the caller. */
function openDeploy(client = '192.0.2.1') {
  const deploy = open(`${server.origin}/api/deployments`, {
    method: 'POST',
    headers: { 'x-forwarded-for': client, connection: 'keep-alive' },
  });
  onTestFinished(() => void deploy.request.destroy());
  return deploy;
}

describe('builds', () => {
  const SLOTS = 2;
  const MAX_WAITING = 256;
  const waitingBuilds = async () => (await readGauges(server)).waitingBuilds;

  /** Fills every slot with a build that waits for its package, until `release` is called. */
  async function occupySlots(name: string, source: string) {
    const { promise: released, resolve: release } = Promise.withResolvers<void>();
    onTestFinished(() => release());
    const tarball = makeTarball([
      ['package/package.json', '{}'],
      ['package/index.js', ''],
    ]);
    registry.publishTarball(
      name,
      '1.0.0',
      released.then(() => tarball),
    );
    const builds = Array.from({ length: SLOTS }, () => server.post(`import '${name}'; ${source}`));
    await expect
      .poll(() => registry.seen.filter(({ url }) => url === `/${name}`).length)
      .toBe(SLOTS);
    return { builds, release };
  }

  test('queue, and requests are served meanwhile', async () => {
    const app = await server.deploy(hello);
    const large = Array.from({ length: 20_000 }, (_, n) => `export const v${n} = () => ${n};`);
    const { builds, release } = await occupySlots('slow', `${large.join('\n')}\n${hello}`);
    builds.push(...Array.from({ length: 6 }, () => server.post(hello)));
    await expect.poll(waitingBuilds).toBe(6);

    expect([(await app.get()).text, await waitingBuilds()]).toEqual(['hello', 6]);
    release();
    expect((await Promise.all(builds)).map(({ status }) => status)).toEqual(Array(8).fill(201));
    expect(await waitingBuilds()).toBe(0);
  });

  test('are refused while the queue is full, and a client that hangs up leaves it', async () => {
    const { builds, release } = await occupySlots('slower', hello);
    const crowd = Array.from({ length: MAX_WAITING }, () => openDeploy().request.end(helloProject));
    await expect.poll(waitingBuilds).toBe(MAX_WAITING);
    expect(await server.post(hello)).toMatchObject({
      status: 503,
      headers: { 'retry-after': '5' },
      json: { error: { code: 'OVERLOADED', message: expect.stringContaining('256 builds') } },
    });

    for (const request of crowd) request.destroy();
    await expect.poll(waitingBuilds).toBe(0);
    builds.push(server.post(hello));
    await expect.poll(waitingBuilds).toBe(1);
    release();
    expect((await Promise.all(builds)).map(({ status }) => status)).toEqual([201, 201, 201]);
  });
});

// Uploads share 256 MiB, and a client may hold three quarters of what the others leave.
describe('unfinished uploads', () => {
  const padding = Buffer.alloc(50 * 1024 * 1024, ' ');

  /** Sends 50 MiB of a deploy's body. `finish` sends the rest and gives the status. */
  async function startUpload(client: string) {
    const { request, response } = openDeploy(client);
    await Promise.race([response, new Promise((done) => request.write(padding, done))]);
    const finish = async () => (request.end(helloProject), (await response).resume().statusCode);
    return { request, response, finish };
  }
  const startUploads = (count: number, client: string) =>
    Array.fromAsync({ length: count }, () => startUpload(client));

  async function expectRefusal(client: string) {
    const { request, response } = await startUpload(client);
    request.end(helloProject);
    const reply = await response;
    expect([reply.statusCode, JSON.parse(await text(reply)).error]).toMatchObject([
      503,
      { code: 'OVERLOADED', message: expect.stringContaining('large uploads') },
    ]);
  }

  test('hold a bounded share of memory, and give it back however they end', async () => {
    const [greedy, other] = ['192.0.2.1', '192.0.2.2'];
    const [finished, ...abandoned] = await startUploads(3, greedy);
    await expectRefusal(greedy);
    abandoned.push(await startUpload(other));
    await expectRefusal(other);
    expect((await server.post(hello)).status).toBe(201);

    for (const { request } of abandoned) request.destroy();
    expect(await finished.finish()).toBe(201);
    const again = await startUploads(3, greedy);
    expect(await Promise.all(again.map(({ finish }) => finish()))).toEqual([201, 201, 201]);
  });
});
