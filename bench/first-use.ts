import { setTimeout as sleep } from 'node:timers/promises';
import { send } from '../apps/api/test/support/http.ts';
import {
  PAGES,
  entryOf,
  pathOf,
  projectOf,
  repeating,
  replyOf,
  startPagesRegistry,
} from './pages/index.ts';
import { asListener } from './programs.ts';
import { check, judge, median, show, timeMs } from './report.ts';
import { startCloche, startJco } from './servers.ts';

const ROUNDS = 10;
const CALLS = 5;
const LOOP = `const app = { fetch() {
  let sum = 0;
  for (let i = 0; i < 5e6; i++) sum = (sum + i * 3) | 0;
  return new Response(sum ? 'Done' : '');
} };
export default app;`;

/** Each page has a deployment of the large program, which gets one request a second, as a preview might. */
async function measureSlowly(label: string, registry: string, checkout?: string) {
  const server = await startCloche({ NPM_REGISTRY: registry }, checkout);
  const deploy = () => server.deploy(projectOf(repeating(entryOf(PAGES))));
  // V8 optimises the engine once for all programs, so another program does that.
  const other = await deploy();
  for (const page of PAGES) for (let run = 0; run < 20; run++) await other.get(`${pathOf(page)}?5`);
  const all = await Array.fromAsync(PAGES, async (page) => {
    return { page, app: await deploy(), body: await replyOf(page), waits: [] as number[] };
  });
  for (let round = 0; round < 2 * ROUNDS; round++) {
    for (const { page, app, body, waits } of all) {
      const path = `${pathOf(page)}?${round % 2 ? CALLS : 1}`;
      const ms = await timeMs(async () => check(await app.get(path), body));
      if (round % 2 === 0) waits.push(ms);
      await sleep(1000 / PAGES.length);
    }
  }
  for (const { page, app, waits } of all) {
    const events = await app.events('request');
    const cpuOf = (calls: number) =>
      events.filter(({ path }) => path.endsWith(`?${calls}`)).map(({ cpuMs }) => cpuMs);
    const further = (median(cpuOf(CALLS)) - median(cpuOf(1))) / (CALLS - 1);
    show(`${label}${page}: until the reply`, waits, 'ms');
    show(`${label}${page}: CPU time of one call`, cpuOf(1), 'ms');
    show(`${label}${page}: each further call`, [further], 'ms');
    judge(`${label}${page}: one call / a further one`, median(cpuOf(1)) / further, { most: 1.3 });
  }
}

async function measureLoop() {
  const [ours, stock] = [
    await (await startCloche()).deploy(asListener(LOOP)),
    await startJco(LOOP),
  ];
  const all: number[][] = [[], []];
  for (let run = 0; run < ROUNDS + 5; run++)
    for (const [index, { url }] of [ours, stock].entries())
      all[index].push(await timeMs(async () => check(await send(url), 'Done')));
  const [metered, unmetered] = all.map((each) => each.slice(-ROUNDS));
  show('a tight loop: Cloche', metered, 'ms');
  show('a tight loop: the stock engine under jco', unmetered, 'ms');
  judge('a tight loop / the stock engine', median(metered) / median(unmetered), { most: 1.15 });
}

export async function measureFirstUse() {
  const registry = await startPagesRegistry();
  const baseline = process.env.CLOCHE_BENCH_BASELINE;
  try {
    await measureSlowly('', registry.url);
    if (baseline) await measureSlowly('baseline, ', registry.url, baseline);
  } finally {
    registry.close();
  }
  await measureLoop();
}
