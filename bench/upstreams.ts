import { Agent } from 'node:http';
import { crc32 } from 'node:zlib';
import { startUpstream } from '../apps/api/test/support/mocks.ts';
import { check, judge, median, show, times } from './report.ts';
import { memoryMiB, startCloche } from './servers.ts';

const MiB = 1024 * 1024;
const AT_ONCE = 200;
const WAIT_MS = 200;
const RUNS = 9;
const WARM_UP_RUNS = 5;

const PROXIES = {
  'passed on': 'return response;',
  'read by the guest': 'return new Response(response.body.pipeThrough(new TransformStream()));',
};

function proxy(upstream, ending: string) {
  return `export default { async fetch(request) {
    const response = await fetch('${upstream.url}' + new URL(request.url).pathname);
    ${ending}
  } };`;
}

async function warmTimes(work: () => Promise<unknown>) {
  return (await times(WARM_UP_RUNS + RUNS, work)).slice(WARM_UP_RUNS);
}

async function measureWaiting(server, upstream) {
  upstream.routes['/slow'] = (_, response) => setTimeout(() => response.end('Late'), WAIT_MS);
  const app = await server.deploy(proxy(upstream, 'return new Response(await response.text());'));
  const agent = new Agent({ keepAlive: true });
  const visit = async () => check(await app.get('/slow', { agent }), 'Late');
  const many = await warmTimes(() => Promise.all(Array.from({ length: AT_ONCE }, visit)));
  const one = await warmTimes(visit);
  agent.destroy();
  show(`one request that waits ${WAIT_MS} ms`, one, 'ms');
  show(`${AT_ONCE} of them at once`, many, 'ms');
  judge(`${AT_ONCE} / one`, median(many) / median(one), { most: 3 });
}

async function measureStreaming(upstream, name: string, ending: string) {
  const server = await startCloche({ EGRESS_ALLOW: upstream.host });
  const app = await server.deploy(proxy(upstream, ending));
  function download(megabytes: number) {
    const bytes = Buffer.alloc(Math.round(megabytes * MiB), 'streamed ');
    const expected = crc32(bytes);
    upstream.routes[`/${megabytes}`] = (_, response) => response.end(bytes);
    return async () => {
      const { request, response } = app.open(`/${megabytes}`);
      request.end();
      let sum = 0;
      for await (const chunk of await response) sum = crc32(chunk, sum);
      if (sum !== expected) throw new Error(`${megabytes} MiB arrived changed`);
    };
  }
  async function peakMiB(work: () => Promise<unknown>) {
    let peak = 0;
    const sampling = setInterval(() => (peak = Math.max(peak, memoryMiB(server.pid))), 20);
    await times(RUNS, work);
    clearInterval(sampling);
    return Math.max(peak, memoryMiB(server.pid));
  }
  const [small, large] = [download(1.6), download(16)];
  await times(WARM_UP_RUNS, large);
  const [short, long] = [await warmTimes(small), await warmTimes(large)];
  show(`1.6 MiB, ${name}`, short, 'ms');
  show(`16 MiB, ${name}`, long, 'ms');
  for (const megabytes of [1.6, 16, 160])
    show(
      `the server's peak memory at ${megabytes} MiB`,
      [await peakMiB(download(megabytes))],
      'MiB',
    );
  judge(`16 MiB / 1.6 MiB, ${name}`, median(long) / median(short), { most: 12 });
}

export async function measureUpstreams() {
  const upstream = await startUpstream();
  try {
    await measureWaiting(await startCloche({ EGRESS_ALLOW: upstream.host }), upstream);
    for (const [name, ending] of Object.entries(PROXIES))
      await measureStreaming(upstream, name, ending);
  } finally {
    upstream.close();
  }
}
