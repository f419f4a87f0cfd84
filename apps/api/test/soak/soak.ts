import { setTimeout as sleep } from 'node:timers/promises';
import { startUpstream } from '../support/mocks.ts';
import { Disruptions } from './disruptions.ts';
import { PROGRAMS } from './programs.ts';
import { judgeGrowth, measure } from './resources.ts';
import { Target } from './traffic.ts';

const CLIENTS = 16;
const REQUESTS_PER_DEPLOY = 500;
/** The newest deployments get traffic. Older ones have their writes checked, and are deleted or expire. */
const IN_USE = 8;
const LIFETIME_SECONDS = 120;
const SAMPLES_PER_TENTH = 20;
const MAX_MS = 90 * 60_000;

function createTally() {
  const answered = Object.fromEntries(PROGRAMS.map(({ name }) => [name, 0]));
  const counts = { faulting: 0, writes: 0, increments: 0, doubled: 0, lost: 0, lostToFailover: 0 };
  return { ...counts, answered, wrong: [], deploymentsLost: new Set() };
}

function judgeReplies(tally, requests: number, seconds: number) {
  const { answered, wrong } = tally;
  const total = Object.values<number>(answered).reduce((a, b) => a + b);
  const shares = Object.entries<number>(answered).map(([name, count]) => `${count} to ${name}`);
  return [
    [
      total === requests,
      `${total} requests in ${seconds} s (${shares.join(', ')}), ${tally.faulting} of them faulting`,
    ],
    [wrong.length === 0, `Wrong replies: ${[wrong.length, ...wrong.slice(0, 10)].join('\n  ')}`],
    [
      tally.lost === 0,
      `Acknowledged writes lost outside a failover: ${tally.lost} of ${tally.writes}`,
    ],
    [tally.doubled === 0, `Increments applied twice: ${tally.doubled} of ${tally.increments}`],
  ];
}

function describeDisruptions(disruptions, tally) {
  const [kills, failovers] = [disruptions.seconds('kill'), disruptions.seconds('failover')];
  const lost = `, which lost ${tally.lostToFailover} writes and ${tally.deploymentsLost.size} deployments`;
  const failedOver =
    failovers.length > 0 ? `; failovers of ${failovers.join(' and ')} s${lost}` : '';
  return `${kills.length} kills${failedOver}; ${disruptions.repeated} requests were cut off, and sent again`;
}

/** A node may say that it has lost Redis and found it again. Anything else is a fault of its own. */
function unexpectedOutput(nodes) {
  const lines = nodes.flatMap((node) => node.output().split('\n'));
  return lines.filter((line) => line !== '' && !/"message":"[^"]*Redis/.test(line)).slice(0, 10);
}

/** Returns `[passed, line]` for each check. */
export async function soak(startTopology, folder: string, requests: number) {
  const upstream = await startUpstream();
  upstream.routes['*'] = (request, response) => {
    upstream.seen.length = 0;
    response.end(`origin ${request.url}`);
  };
  const topology = await startTopology(folder, {
    EGRESS_ALLOW: upstream.host,
    LIMIT_LIFETIME_SECONDS: LIFETIME_SECONDS,
    LIMIT_CPU_MS: 300,
    LIMIT_FETCHES_PER_HOST_PER_SECOND: 10_000,
  });
  const { nodes } = topology;
  const disruptions = new Disruptions(nodes);
  const tally = createTally();
  const targets = [];
  const samples = nodes.map(() => Array.from({ length: 9 }, () => []));
  const deadline = performance.now() + MAX_MS;
  const tenth = requests / 10;
  let [sent, deploys] = [0, 0];

  async function deploy() {
    const target = new Target(deploys++, disruptions, tally);
    await target.deploy(upstream.url);
    const index = targets.push(target) - IN_USE - 1;
    await targets[index]?.verify();
    if (index % 5 > 0) await targets[index].end();
  }

  function watch(n: number) {
    for (const disruption of topology.disruptions)
      if (n === Math.round(disruption.share * requests)) disruptions.start(disruption);
    if (n % tenth === 0)
      console.log(`  ${n} requests, ${tally.wrong.length} wrong`, tally.wrong.at(-1) ?? '');
    if (n <= tenth || n % (tenth / SAMPLES_PER_TENTH) !== 0) return;
    for (const [index, node] of nodes.entries())
      if (node.up) samples[index][Math.ceil(n / tenth) - 2].push(measure(node.server.pid));
  }

  async function client() {
    while (sent < requests && performance.now() < deadline) {
      const n = ++sent;
      watch(n);
      if (n % REQUESTS_PER_DEPLOY === 0) await deploy();
      await targets.at(-1 - (Math.floor(n / 3) % Math.min(targets.length, IN_USE))).request(n);
    }
  }

  try {
    const started = performance.now();
    await deploy();
    await Promise.all(Array.from({ length: CLIENTS }, client));
    const seconds = Math.round((performance.now() - started) / 1000);
    await disruptions.finished();
    for (const target of targets.slice(-IN_USE)) await target.verify();

    await sleep((LIFETIME_SECONDS + 15) * 1000);
    let ended = 0;
    for (const target of targets) ended += Number(await target.hasEnded());
    const output = unexpectedOutput(nodes);
    return [
      ...judgeReplies(tally, requests, seconds),
      [true, describeDisruptions(disruptions, tally)],
      [
        ended === deploys,
        `${ended} of ${deploys} deployments have ended${topology.describeLeftovers()}`,
      ],
      ...samples.flatMap((tenths, index) => judgeGrowth(`Node ${index + 1}`, tenths)),
      [output.length === 0, `Faults of the server itself: ${output.join('\n  ') || 'none'}`],
    ];
  } finally {
    sent = requests;
    await disruptions.finished().catch(() => {});
    await topology.stop();
    upstream.close();
  }
}
