import autocannon from 'autocannon';
import { send } from '../apps/api/test/support/http.ts';
import { ASSET, C, KV, PATH, PROGRAMS, WAT } from './programs.ts';
import { judge, median, show } from './report.ts';
import { startCloche, startFastify, startJco, startWorkerd } from './servers.ts';

const ROUNDS = 5;
const SECONDS = 2;
/** V8 compiles the engine's hot paths a second time, in the background. */
const WARM_UP_SECONDS = 4;
const SPREAD = 100;

interface Contender {
  apps: { url: string }[];
  body: string;
  connections?: number;
  path?: string;
}

/** Requests a second. Every reply's status and body are checked. */
async function load({ apps, body, connections = 8, path = PATH }: Contender, duration: number) {
  const url = `http://127.0.0.1:${new URL(apps[0].url).port}`;
  const requests = apps.map((app) => ({ path, headers: { host: new URL(app.url).host } }));
  let clients = 0;
  const result = await autocannon({
    url,
    connections,
    duration,
    timeout: 60,
    requests,
    // Each connection begins at another deployment.
    setupClient(client) {
      const first = Math.floor((clients++ * apps.length) / connections);
      client.setRequests([...requests.slice(first), ...requests.slice(0, first)]);
    },
    verifyBody: (given) => given === body,
  });
  const { errors, non2xx, mismatches } = result;
  if (errors + non2xx + mismatches > 0 || result['2xx'] === 0)
    throw new Error(`${apps[0].url}: ${JSON.stringify({ errors, non2xx, mismatches })}`);
  // This waits behind what the server has yet to finish, which would slow the next one down.
  await send(apps[0].url + path);
  return result['2xx'] / result.duration;
}

async function enlist() {
  const cloche = await startCloche();
  const all: Record<string, Contender> = {};
  for (const [name, program] of Object.entries(PROGRAMS)) {
    const [source, body] = [program.source('Hello'), program.reply('Hello')];
    const servers = {
      Cloche: await cloche.deploy(source),
      'jco serve': await startJco(source),
      workerd: await startWorkerd(source),
    };
    for (const connections of [8, 64])
      for (const [server, app] of Object.entries(servers))
        all[`${name}, ${connections} connections: ${server}`] = { apps: [app], body, connections };
  }

  const hello = PROGRAMS.hello.source('Hello');
  const greeting = (...apps): Contender => ({ apps, body: 'Hello' });
  const page = (app): Contender => ({ apps: [app], body: ASSET, path: '/page.html' });
  const [kv, fastify] = [await cloche.deploy(KV), await startFastify()];
  await kv.owner('/kv/word', { method: 'PUT', body: 'Hello' });
  const many = await Array.fromAsync({ length: SPREAD }, () => cloche.deploy(hello));
  return {
    ...all,
    'hello, reset by a whole copy': greeting(
      await (await startCloche({ RESET: 'whole-copy' })).deploy(hello),
    ),
    [`hello, over ${SPREAD} deployments`]: greeting(...many),
    'a KV read and write': greeting(kv),
    'C hello': greeting(await cloche.deploy({ 'src/main.c': C })),
    'WAT hello': greeting(await cloche.deploy({ 'src/main.wat': WAT })),
    'a bare Fastify route': greeting(fastify),
    'a 4 KiB asset': page(await cloche.deploy({ 'assets/page.html': ASSET })),
    '@fastify/static': page(fastify),
  };
}

export async function measureThroughput() {
  const contenders = Object.entries(await enlist());
  for (const [, contender] of contenders) await load(contender, WARM_UP_SECONDS);
  // In turns, so that a slow minute of the machine is slow for all of them.
  const rates: Record<string, number[]> = {};
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, contender] of contenders)
      (rates[name] ??= []).push(await load(contender, SECONDS));
  for (const [name, values] of Object.entries(rates)) show(name, values, 'a second');

  const compare = (label: string, ours: string, theirs: string, least: number) =>
    judge(label, median(rates[ours]) / median(rates[theirs]), { least });
  for (const name of Object.keys(rates).filter((each) => each.endsWith(': Cloche')))
    compare(`${name} / jco serve`, name, name.replace('Cloche', 'jco serve'), 15);
  const hello = 'hello, 8 connections: Cloche';
  compare('KV / hello', 'a KV read and write', hello, 0.7);
  compare('C / Fastify', 'C hello', 'a bare Fastify route', 0.25);
  compare('WAT / Fastify', 'WAT hello', 'a bare Fastify route', 0.25);
  compare('asset / @fastify/static', 'a 4 KiB asset', '@fastify/static', 1);
  compare(`${SPREAD} deployments / one`, `hello, over ${SPREAD} deployments`, hello, 0.5);
}
