// The tests tell the scheduler what time it is. Their schedules are due only on a day that is days away.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { gate, startUpstream } from './support/mocks.ts';
import { ownServer, sharedServer } from './support/server.ts';
import { HAS_REDIS, startRedis } from './support/tools.ts';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const DUE = Date.now() - (Date.now() % DAY) + 3 * DAY;
const every = (minutes: number) => `*/${minutes} * ${new Date(DUE).getUTCDate()} * *`;

const upstream = await startUpstream();
afterAll(upstream.close);
const SETTINGS = { WORKERS: 1, LIMIT_LIFETIME_SECONDS: 5 * 86_400, EGRESS_ALLOW: upstream.host };

function worker(body: string, ...crons: string[]) {
  return {
    'src/index.ts': `let runs = 0; export default { async scheduled(controller, env, ctx) { ${body} } };`,
    'wrangler.toml': `main = "src/index.ts"\n[triggers]\ncrons = [\n${crons.map((cron) => `"${cron}",\n`).join('')}]`,
  };
}

const LOG_MINUTE = `console.log((controller.scheduledTime - ${DUE}) / ${MINUTE})`;
const runNow = (app, index = 0) => app.owner(`/schedules/${index}/runs`, { method: 'POST' });

async function tick(server, minute: number) {
  const { finished } = await server.services.scheduler.tick(DUE + minute * MINUTE);
  await finished;
}

describe('one server', () => {
  const server = sharedServer(() => ({ ...SETTINGS, LIMIT_CPU_MS: 300 }));
  async function deploy(files) {
    const app = await server.deploy(files);
    onTestFinished(() => app.owner('', { method: 'DELETE' }));
    return app;
  }

  test('each trigger runs at its times, in fresh state, and missed runs do not pile up', async () => {
    const app = await deploy(
      worker(
        `ctx.waitUntil(env.KV.get('a').then(() => console.log(controller.cron[2], ++runs, (controller.scheduledTime - ${DUE}) / ${MINUTE})))`,
        every(2),
        every(7),
      ),
    );
    const nextRunAt = new Date(DUE).toISOString();
    const schedules = [2, 7].map((minutes) => ({ cron: every(minutes), nextRunAt }));
    expect(app.schedules).toEqual(schedules);
    expect((await app.owner('/schedules')).json).toEqual({ schedules });

    for (const minute of [-0.01, 0, 0.5, 1, 2.1, 2.2, 29]) await tick(server, minute);
    expect((await app.lines()).sort()).toEqual(['2 1 0', '2 1 2', '2 1 28', '7 1 0', '7 1 28']);
    expect(await app.events('request')).toContainEqual(
      expect.objectContaining({
        method: 'CRON',
        status: 200,
        spans: [expect.objectContaining({ kind: 'kv' })],
        schedule: { cron: every(7), scheduledAt: nextRunAt, manual: false },
      }),
    );
  });

  test("the server's own clock starts a run, but none after the deployment's end", async () => {
    const app = await deploy(worker(LOG_MINUTE, every(1)));
    const clock = vi.spyOn(Date, 'now').mockReturnValue(DUE + 999);
    onTestFinished(() => clock.mockRestore());
    await expect.poll(app.lines).toEqual(['0']);
    clock.mockRestore();
    await tick(server, (3 * DAY) / MINUTE);
    expect(await app.lines()).toEqual(['0']);
    expect(await server.services.store.schedules.due(Infinity, 10)).toEqual([]);
  });

  test('only the owner can start a run, which has the limits of a request', async () => {
    const app = await deploy(worker('for (;;);', '0 0 31 2 *'));
    expect(app.schedules).toEqual([{ cron: '0 0 31 2 *', nextRunAt: null }]);
    expect(await app.get()).toMatchObject({
      status: 200,
      text: expect.stringContaining('on a schedule'),
    });
    expect((await app.get('/__scheduled', { method: 'POST' })).status).toBe(404);
    const stranger = await server.api(`/api/deployments/${app.id}/schedules/0/runs`, {
      method: 'POST',
    });
    expect(stranger.status).toBe(401);
    expect((await runNow(app, 1)).status).toBe(404);

    const { requestId, error } = (await runNow(app)).json;
    expect(error).toBe('CPU_LIMIT');
    expect((await app.events()).filter((event) => event.requestId === requestId)).toMatchObject([
      { type: 'error', code: 'CPU_LIMIT' },
      { type: 'request', status: 500, schedule: { manual: true } },
    ]);
  });

  test('a listener with no trigger runs by hand, beside a fetch listener', async () => {
    const app =
      await deploy(`addEventListener('fetch', (event) => event.respondWith(new Response('page')));
      addEventListener('scheduled', (event) => event.waitUntil(new Promise(setImmediate).then(() => console.log(event.type))));`);
    expect(app.warnings).toMatchObject([{ message: expect.stringContaining('no cron trigger') }]);
    await runNow(app);
    expect([(await app.get()).text, await app.lines()]).toEqual(['page', ['scheduled']]);
  });

  test('a Deno.cron job runs by its name', async () => {
    const app = await deploy({
      'main.ts': `Deno.cron('one', '0 0 31 2 *', () => console.log(1));
        Deno.cron('two', '${every(1)}', () => console.log(2));`,
    });
    await tick(server, 0);
    await runNow(app);
    expect(await app.lines()).toEqual(['2', '1']);
    expect((await app.events('request')).map(({ path }) => path)).toEqual(['two', 'one']);
  });

  test('mistakes are reported at their lines', async () => {
    const problems = async (files) => (await server.post(files)).json.error.diagnostics;
    expect(await problems(worker('', every(1), '61 * * * *'))).toMatchObject([
      { file: 'wrangler.toml', line: 5, message: expect.stringContaining('minute: 61') },
    ]);
    expect(await problems({ 'main.ts': `\nDeno.cron('a', '0 0 * * 0', () => {});` })).toMatchObject(
      [{ file: 'main.ts', line: 2, message: expect.stringContaining('Write SUN') }],
    );
    const many = Array.from({ length: 17 }, (_, index) => every(index + 1));
    expect(await problems(worker('', ...many))).toMatchObject([
      { line: 20, message: 'A program can have at most 16 schedules' },
    ]);
    const app = await deploy({
      ...worker('', every(1)),
      'src/index.ts': 'export default { fetch: () => new Response() }',
    });
    expect(app.warnings).toMatchObject([
      { message: expect.stringContaining('no scheduled handler') },
    ]);
    expect(app.schedules).toBeUndefined();
  });
});

test('a restart neither loses a run nor repeats one', async () => {
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'cloche-schedules-'));
  onTestFinished(() => rmSync(DATA_DIR, { recursive: true }));
  const before = await ownServer({ ...SETTINGS, DATA_DIR });
  const app = await before.deploy(worker(LOG_MINUTE, every(1)));
  await tick(before, 0);
  await before.stop();
  const after = await ownServer({ ...SETTINGS, DATA_DIR });
  for (const minute of [0.5, 1.5]) await tick(after, minute);
  expect(await after.attach(app).lines()).toEqual(['0', '1']);
});

test.runIf(HAS_REDIS)('of two nodes, one does each run, and runs do not overlap', async () => {
  const redis = await startRedis();
  onTestFinished(redis.close);
  const settings = { ...SETTINGS, REDIS_URL: redis.url, APPS_URL: 'http://*.localhost:7878' };
  const [one, other] = await Promise.all([ownServer(settings), ownServer(settings)]);
  const app = await one.deploy(
    worker(`${LOG_MINUTE}; ctx.waitUntil(fetch('${upstream.url}'))`, every(1)),
  );
  for (const minute of [0, 1]) await Promise.all([tick(one, minute), tick(other, minute)]);

  const held = gate(upstream, '/');
  const slow = tick(one, 2);
  await expect.poll(() => held.waiting).toHaveLength(1);
  await tick(other, 3);
  expect((await runNow(other.attach(app))).status).toBe(429);
  held.open();
  await slow;
  await tick(other, 4);
  expect(await app.lines()).toEqual(['0', '1', '2', expect.stringContaining('was skipped'), '4']);

  await app.owner('', { method: 'DELETE' });
  expect(await other.services.store.schedules.due(DUE + DAY, 10)).toEqual([]);
});
