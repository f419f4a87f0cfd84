import { type Contender, load, race } from './load.ts';
import { ASSET, C, KV, PROGRAMS, WAT } from './programs.ts';
import { judge, median, show } from './report.ts';
import { startCloche, startFastify, startJco, startWorkerd } from './servers.ts';

const WARM_UP_SECONDS = 2;
const SPREAD = 100;
const PAIRS = 20;
const PAIR_SECONDS = 0.5;

const greeting = (...apps): Contender => ({ apps, body: 'Hello' });
const page = (app): Contender => ({ apps: [app], body: ASSET, path: '/page.html' });

/** Hello and Hono on one server, which `start` gives a program to. */
async function enlistPrograms(server: string, start: (source: string) => Promise<{ url: string }>) {
  const all: Record<string, Contender> = {};
  for (const [name, program] of Object.entries(PROGRAMS)) {
    const [app, body] = [await start(program.source('Hello')), program.reply('Hello')];
    for (const connections of [8, 64])
      all[`${name}, ${connections} connections: ${server}`] = { apps: [app], body, connections };
  }
  return all;
}

async function enlistCloche(checkout?: string) {
  const cloche = await startCloche({}, checkout);
  const programs = await enlistPrograms('Cloche', cloche.deploy);
  const hello = PROGRAMS.hello.source('Hello');
  const kv = await cloche.deploy(KV);
  await kv.owner('/kv/word', { method: 'PUT', body: 'Hello' });
  const many = await Array.fromAsync({ length: SPREAD }, () => cloche.deploy(hello));
  return {
    ...programs,
    'hello, reset by a whole copy': greeting(
      await (await startCloche({ RESET: 'whole-copy' }, checkout)).deploy(hello),
    ),
    [`hello, over ${SPREAD} deployments`]: greeting(...many),
    'a KV read and write': greeting(kv),
    'C hello': greeting(await cloche.deploy({ 'src/main.c': C })),
    'WAT hello': greeting(await cloche.deploy({ 'src/main.wat': WAT })),
    'a 4 KiB asset': page(await cloche.deploy({ 'assets/page.html': ASSET })),
  };
}

async function enlistPeers() {
  const fastify = await startFastify();
  return {
    ...(await enlistPrograms('jco serve', startJco)),
    ...(await enlistPrograms('workerd', startWorkerd)),
    'a bare Fastify route': greeting(fastify),
    '@fastify/static': page(fastify),
  };
}

/**
 * Another built checkout takes the place of the peers. A small difference drowns in the machine's
 * drift, so each ratio is of two short runs, one right after the other.
 */
async function compareWithBaseline(checkout: string) {
  const [ours, theirs] = [await enlistCloche(), await enlistCloche(checkout)];
  let product = 1;
  for (const name of Object.keys(ours)) {
    const pair = [ours[name], theirs[name]];
    for (const contender of pair) await load(contender, WARM_UP_SECONDS);
    const ratios: number[] = [];
    for (let round = 0; round < PAIRS; round++) {
      const rates = new Map<Contender, number>();
      for (const contender of round % 2 ? pair : pair.toReversed())
        rates.set(contender, await load(contender, PAIR_SECONDS));
      ratios.push(rates.get(pair[0]) / rates.get(pair[1]));
    }
    show(name, ratios, 'of the baseline');
    product *= median(ratios);
  }
  show('geometric mean', [product ** (1 / Object.keys(ours).length)], 'of the baseline');
}

export async function measureThroughput() {
  const baseline = process.env.CLOCHE_BENCH_BASELINE;
  if (baseline) return compareWithBaseline(baseline);
  const rates = await race(Object.entries({ ...(await enlistCloche()), ...(await enlistPeers()) }));

  const compare = (label: string, ours: string, theirs: string, least: number) =>
    judge(label, median(rates[ours]) / median(rates[theirs]), { least });
  for (const name of Object.keys(rates).filter((each) => each.endsWith(': Cloche')))
    compare(`${name} / jco serve`, name, name.replace('Cloche', 'jco serve'), 15);
  const hello = 'hello, 8 connections: Cloche';
  compare(
    'hello / workerd',
    'hello, 64 connections: Cloche',
    'hello, 64 connections: workerd',
    0.25,
  );
  compare('KV / hello', 'a KV read and write', hello, 0.7);
  compare('C / Fastify', 'C hello', 'a bare Fastify route', 0.3);
  compare('WAT / Fastify', 'WAT hello', 'a bare Fastify route', 0.3);
  compare('asset / @fastify/static', 'a 4 KiB asset', '@fastify/static', 1);
  compare(`${SPREAD} deployments / one`, `hello, over ${SPREAD} deployments`, hello, 0.5);
}
