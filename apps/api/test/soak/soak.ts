import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startUpstream } from '../support/mocks.ts';
import { spawnServer } from '../support/process.ts';
import { median } from './neighbour.ts';
import { countLostWrites, exercise, isFaulting, project } from './traffic.ts';

const REQUESTS = 100_000;
const REQUESTS_PER_DEPLOY = 50;
const CLIENTS = 8;
/** Early, so that most of the run is one process, whose memory can be watched. */
const KILL_AT = [10_000, 20_000, 30_000];
/** The newest deployments get traffic. Older ones have their writes checked, and then expire. */
const IN_USE = 20;
const LIFETIME_SECONDS = 30;
const MAX_MS = 30 * 60_000;
const FLAT = 1.15;

const residentMiB = (pid) =>
  Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024);

export async function soak(DATA_DIR: string) {
  const upstream = await startUpstream();
  const settings = {
    DATA_DIR,
    EGRESS_ALLOW: upstream.host,
    LIMIT_LIFETIME_SECONDS: LIFETIME_SECONDS,
    LIMIT_CPU_MS: 300,
    LIMIT_FETCHES_PER_HOST_PER_SECOND: 10_000,
  };
  let server = await spawnServer(settings);
  let restarted = Promise.resolve();
  const deadline = performance.now() + MAX_MS;
  const total = { sent: 0, answered: 0, faulting: 0, kills: 0, writes: 0, lost: 0, output: '' };
  const [apps, wrong, memory] = [[], [], []];

  /** Repeats what a kill has cut off. Any other broken connection is a failure. */
  async function persist(work) {
    for (;;) {
      const kills = total.kills;
      await restarted;
      try {
        return await work();
      } catch (error) {
        if (kills === total.kills) throw error;
      }
    }
  }

  async function restart() {
    total.kills++;
    await server.kill('SIGKILL');
    total.output += server.output();
    server = await spawnServer({ ...settings, PORT: server.port });
  }

  async function retire(app) {
    await Promise.all(app.busy);
    const lost = await persist(() => countLostWrites(app));
    total.lost += lost;
    total.writes += app.written.size;
  }

  async function deploy(n) {
    const TAG = `tag-${n}`;
    const app = await persist(() => server.deploy(project(TAG, upstream.url), { TAG }));
    const old = apps[apps.push({ ...app, tag: TAG, written: new Map(), busy: [] }) - IN_USE - 1];
    if (old) await retire(old);
  }

  async function client() {
    while (total.sent < REQUESTS && performance.now() < deadline) {
      const n = ++total.sent;
      if (KILL_AT.includes(n)) restarted = restart();
      if (n % REQUESTS_PER_DEPLOY === 0) await deploy(n);
      if (n % 1000 === 0 && n > KILL_AT.at(-1)) memory.push(residentMiB(server.pid));
      if (n % 10_000 === 0) console.log(`  ${n} requests, ${apps.length} deploys`);
      const app = apps.at(-1 - ((n * 7) % Math.min(apps.length, IN_USE - 1)));
      const reply = persist(() => exercise(app, n));
      app.busy.push(reply);
      const mistake = await reply;
      if (mistake) wrong.push(mistake);
      total.answered++;
      total.faulting += Number(isFaulting(n));
    }
  }

  try {
    const idle = residentMiB(server.pid);
    const started = performance.now();
    await deploy(0);
    await Promise.all(Array.from({ length: CLIENTS }, client));
    const seconds = Math.round((performance.now() - started) / 1000);
    for (const app of apps.slice(-IN_USE)) await retire(app);

    await sleep((LIFETIME_SECONDS + 15) * 1000);
    let expired = 0;
    for (const app of apps) expired += Number((await app.get()).status === 410);
    const disk = readdirSync(DATA_DIR).reduce(
      (sum, name) => sum + statSync(join(DATA_DIR, name)).size,
      0,
    );
    const tenths = Array.from({ length: 7 }, (_, index) =>
      median(memory.slice(index * 10, index * 10 + 10)),
    );
    const output = total.output + server.output();
    return [
      [
        total.answered === REQUESTS,
        `${total.answered} requests in ${seconds} s, ${total.faulting} of them faulting, with ${total.kills} kills`,
      ],
      [wrong.length === 0, `Wrong replies: ${[wrong.length, ...wrong.slice(0, 5)].join('\n  ')}`],
      [total.lost === 0, `Lost writes: ${total.lost} of ${total.writes}`],
      [
        expired === apps.length,
        `${expired} of ${apps.length} deploys expired, leaving ${Math.round(disk / 1024)} KiB on disk`,
      ],
      // The first figure is of a process that is still warming up.
      [
        tenths.at(-1) <= tenths[1] * FLAT,
        `Memory in MiB, for each 10,000 requests after the last kill: ${tenths.join(', ')} (${idle} at the start, ${residentMiB(server.pid)} after expiry)`,
      ],
      [output === '', `Faults of the server itself: ${output || 'none'}`],
    ];
  } finally {
    await restarted;
    await server.kill();
    upstream.close();
  }
}
