import { Agent } from 'node:http';
import { handler } from '../support/client.ts';

const agent = new Agent({ keepAlive: true });

export function project(tag: string, upstream: string) {
  const source = handler(
    `const n = url.search.slice(1);
    const stamp = [env.TAG, n, ++count, typeof left].join();
    globalThis.left = n;
    switch (url.pathname) {
      case '/write': await env.KV.put(n, stamp); return new Response(await env.KV.get(n));
      case '/fetch': return new Response(stamp + await (await fetch('${upstream}/' + n)).text());
      case '/echo': return new Response(request.body.pipeThrough(new TransformStream({ start: (out) => out.enqueue(new TextEncoder().encode(stamp)) })));
      case '/log': console.log(stamp); await sleep(1); return new Response(stamp);
      case '/throw': throw new Error(stamp);
      case '/never': return new Promise(() => {});
      case '/recurse': return (function down() { return [0].map(down); })();
      case '/allocate': return new Response(new Uint8Array(200e6));
      case '/spin': for (;;);
      default: return new Response(stamp);
    }`,
    `let count = 0; console.log('${tag}');`,
  );
  return { 'index.ts': source, 'assets/tag.txt': tag };
}

const HEALTHY = ['/', '/write', '/fetch', '/', '/echo', '/write', '/log', '/tag.txt', '/'];
/** A spin costs a hundred ordinary requests, so it is the rarest. */
const FAULTS = [
  ...Array(12).fill(['/throw', 'GUEST_EXCEPTION']),
  ...Array(8).fill(['/never', 'NO_RESPONSE']),
  ...Array(3).fill(['/allocate', 'MEMORY_LIMIT']),
  ['/recurse', 'GUEST_EXCEPTION'],
  ['/spin', 'CPU_LIMIT'],
];

export const isFaulting = (n: number) => n % 20 === 0;

/** Sends request number `n`, and returns what is wrong with its reply, if anything. */
export async function exercise(app, n: number) {
  if (isFaulting(n)) {
    const [path, code] = FAULTS[(n / 20) % FAULTS.length];
    const { fault, text } = await app.get(`${path}?${n}`, { agent });
    return fault === code ? undefined : `${path} gave ${text}`;
  }
  const path = HEALTHY[n % HEALTHY.length];
  const body = path === '/echo' ? String(n).repeat(2000) : undefined;
  const { status, text } = await app.get(`${path}?${n}`, {
    agent,
    body,
    method: body ? 'POST' : 'GET',
  });
  const stamp = `${app.tag},${n},1,undefined`;
  const expected =
    { '/tag.txt': app.tag, '/fetch': `${stamp}origin /${n}`, '/echo': stamp + body }[path] ?? stamp;
  if (status !== 200 || text !== expected) return `${path} gave ${status} ${text.slice(0, 200)}`;
  if (path === '/write') app.written.set(String(n), stamp);
  return undefined;
}

export async function countLostWrites(app) {
  let lost = 0;
  for (const [key, value] of app.written)
    lost += Number((await app.owner(`/kv/${key}`, { agent })).text !== value);
  return lost;
}
