import autocannon from 'autocannon';
import { send } from '../apps/api/test/support/http.ts';
import { PATH } from './programs.ts';
import { show } from './report.ts';

export interface Contender {
  apps: { url: string }[];
  body: string;
  connections?: number;
  path?: string;
}

/** Requests a second. Every reply's status and body are checked. */
export async function load(
  { apps, body, connections = 8, path = PATH }: Contender,
  duration: number,
) {
  const url = `http://127.0.0.1:${new URL(apps[0].url).port}`;
  const requests = apps.map((app) => ({ path, headers: { host: new URL(app.url).host } }));
  let clients = 0;
  const result = await autocannon({
    url,
    connections,
    duration,
    // It ends a run only when it takes a sample.
    sampleInt: 100,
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

export async function race(
  contenders: [string, Contender][],
  { rounds = 5, seconds = 2, leadIn = 0 } = {},
) {
  // V8 compiles the engine's hot paths a second time, in the background.
  for (const [, contender] of contenders) await load(contender, 2 * seconds);
  // In turns, so that a slow minute of the machine is slow for all of them.
  const rates: Record<string, number[]> = {};
  for (let round = 0; round < rounds; round++)
    for (const [name, contender] of contenders) {
      if (leadIn > 0) await load(contender, leadIn);
      (rates[name] ??= []).push(await load(contender, seconds));
    }
  for (const [name, values] of Object.entries(rates)) show(name, values, 'a second');
  return rates;
}
