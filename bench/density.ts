import { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { PATH, PROGRAMS } from './programs.ts';
import { check, judge, median, show, times } from './report.ts';
import { memoryMiB, startCloche } from './servers.ts';

/** With the busy one, as many as `LIVE_DEPLOYMENTS` allows. */
const DEPLOYMENTS = Number(process.env.CLOCHE_BENCH_DEPLOYMENTS ?? 10_000);
const DEPLOYS_AT_ONCE = 8;
const SETTLE_MS = 3000;
/** No snapshot may be evicted, since the figure would then leave it out. */
const SETTINGS = { INSTANCE_MEMORY_MB: 64 * 1024 };

export async function measureDensity() {
  const server = await startCloche(SETTINGS);
  const agent = new Agent({ keepAlive: true });
  const deploy = (number: number) => server.deploy(PROGRAMS.hello.source(`Hello ${number}`));
  const visit = async (app, number: number) =>
    check(await app.get(PATH, { agent }), `Hello ${number}`);
  const busy = await deploy(-1);
  await times(3000, () => visit(busy, -1));
  await sleep(SETTLE_MS);
  const idle = memoryMiB(server.pid);

  const apps = Array.from({ length: DEPLOYMENTS - 1 });
  const numbers = apps.keys();
  await Promise.all(
    Array.from({ length: DEPLOYS_AT_ONCE }, async () => {
      for (const number of numbers) apps[number] = await deploy(number);
    }),
  );
  await sleep(SETTLE_MS);
  const first = await times(apps.length, (number) => visit(apps[number], number));
  const warm = await times(1000, () => visit(busy, -1));
  await sleep(SETTLE_MS);
  const full = memoryMiB(server.pid);
  agent.destroy();

  show('an idle server', [idle], 'MiB');
  show(`with ${DEPLOYMENTS} live deployments`, [full], 'MiB');
  show('a warm request', warm, 'ms');
  show("each deployment's first reply", first, 'ms');
  judge('MiB for each deployment', (full - idle) / apps.length, { most: 0.25 });
  judge('the slowest first reply / a warm request', Math.max(...first) / median(warm), {
    most: 20,
  });
}
