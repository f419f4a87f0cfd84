import { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { PATH, PROGRAMS } from './programs.ts';
import { check, judge, median, show, times } from './report.ts';
import { memoryMiB, startCloche } from './servers.ts';

const DEPLOYMENTS = 1000;
const SETTLE_MS = 3000;

export async function measureDensity() {
  const server = await startCloche();
  const agent = new Agent({ keepAlive: true });
  const deploy = (number: number) => server.deploy(PROGRAMS.hello.source(`Hello ${number}`));
  const visit = async (app, number: number) =>
    check(await app.get(PATH, { agent }), `Hello ${number}`);
  const busy = await deploy(-1);
  await times(3000, () => visit(busy, -1));
  await sleep(SETTLE_MS);
  const idle = memoryMiB(server.pid);

  const apps = await Array.fromAsync({ length: DEPLOYMENTS }, (_, number) => deploy(number));
  await sleep(SETTLE_MS);
  const first = await times(DEPLOYMENTS, (number) => visit(apps[number], number));
  const warm = await times(1000, () => visit(busy, -1));
  await sleep(SETTLE_MS);
  const full = memoryMiB(server.pid);
  agent.destroy();

  show('an idle server', [idle], 'MiB');
  show(`with ${DEPLOYMENTS} live deployments`, [full], 'MiB');
  show('a warm request', warm, 'ms');
  show("each deployment's first reply", first, 'ms');
  judge('MiB for each deployment', (full - idle) / DEPLOYMENTS, { most: 1 });
  judge('the slowest first reply / a warm request', Math.max(...first) / median(warm), {
    most: 20,
  });
}
