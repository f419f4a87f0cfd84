// Guests that open what their query names, and then end as it says.

/**
 * Each leaves something open. `waits` marks those that leave a call without its reply, and `holds`
 * those that free a streamed response of the time limit.
 */
export const OPENERS = {
  ...Object.fromEntries(
    ['identity', 'gzip', 'deflate', 'br', 'zstd'].flatMap((coding) => [
      [`unread ${coding}`, { code: `await fetch(env.SILENT + '?${coding}')` }],
      [
        `half-read ${coding}`,
        { code: `await (await fetch(env.SILENT + '?${coding}')).body.getReader().read()` },
      ],
      [
        `cancelled ${coding}`,
        {
          code: `const reader = (await fetch(env.SILENT + '?${coding}')).body.getReader(); await reader.read(); reader.read(); await reader.cancel()`,
        },
      ],
      [
        `reading ${coding}`,
        { code: `(await fetch(env.SILENT + '?${coding}')).text().catch(() => {})`, waits: true },
      ],
    ]),
  ),
  'fetch without headers': { code: `fetch(env.SILENT + '?never').catch(() => {})`, waits: true },
  upload: {
    code: `await fetch(env.SILENT + '?identity', { method: 'POST', duplex: 'half', body: new ReadableStream({ start: (out) => out.enqueue(new Uint8Array(9)) }) })`,
  },
  'stream of a neighbour': { code: `await fetch(env.NEIGHBOUR)` },
  'WebSocket without an answer': { code: `new WebSocket(env.SILENT + '?never')`, waits: true },
  'WebSocket to a neighbour': {
    code: `await new Promise((resolve) => (new WebSocket(env.SOCKETS).onopen = resolve))`,
    holds: true,
    waits: true,
  },
  'request body': { code: `await request.body.getReader().read()` },
  asset: {
    code: `await (await env.ASSETS.fetch(new URL('/large.bin', url))).body.getReader().read()`,
  },
  'DNS query': { code: `env.DNS.resolve('silent.test', 'A').catch(() => {})`, waits: true },
  compression: {
    code: `const pair = new CompressionStream('gzip'); pair.writable.getWriter().write(new Uint8Array(99)); await pair.readable.getReader().read()`,
  },
  crypto: { code: `crypto.subtle.digest('SHA-512', new Uint8Array(2e6))` },
  channel: {
    code: `const channel = new BroadcastChannel('x'); channel.onmessage = () => {}; channel.postMessage(1)`,
  },
  timer: { code: `setInterval(() => {}, 500_000)` },
  memory: { code: `globalThis.kept = new Uint8Array(12e6)` },
  'cache claim': { code: `CoreCache.transactionLookup(url.pathname)` },
};

const FOREVER = 'await sleep(500_000)';

/** What the guest does once all is open. */
export const ENDINGS = {
  reply: `return new Response('ok')`,
  throw: `throw new Error('thrown')`,
  'CPU limit': 'for (;;);',
  'memory limit': 'new Uint8Array(100e6)',
  'time limit': FOREVER,
  'hang-up': FOREVER,
  delete: FOREVER,
  ...Object.fromEntries(
    ['time limit', 'hang-up', 'delete'].map((ending) => [
      `${ending} while passing on`,
      `return fetch(env.SILENT + '?br')`,
    ]),
  ),
};

const functions = (entries) =>
  `{ ${entries.map(([name, code]) => `'${name}': async (request, env, url) => { ${code} }`).join(',\n')} }`;

export const SCRIPT = {
  'assets/large.bin': 'x'.repeat(600_000),
  'src/index.ts': `import { CoreCache } from 'fastly:cache';
    const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const openers = ${functions(Object.entries(OPENERS).map(([name, { code }]) => [name, code]))};
    const endings = ${functions(Object.entries(ENDINGS))};
    export default { async fetch(request, env) {
      const url = new URL(request.url);
      for (const name of url.searchParams.getAll('open')) await openers[name](request, env, url);
      console.log('open ' + url.pathname);
      return endings[url.searchParams.get('end')](request, env, url);
    } };`,
};

/** A module whose `run` is this. `$silent` and `$answered` each create a request. */
export function moduleThat(run: string, silent: string, answered: string) {
  const create = (at, url) =>
    `(call $create (i32.const 0) (i32.const 3) (i32.const ${at}) (i32.const ${url.length}))`;
  return {
    'src/main.wat': `(module
      (import "env" "hostcall_req_create" (func $create (param i32 i32 i32 i32) (result i32)))
      (import "env" "hostcall_req_send" (func $send (param i32) (result i32)))
      (import "env" "hostcall_req_send_async" (func $start (param i32) (result i32)))
      (import "env" "hostcall_debug" (func $log (param i32 i32)))
      (memory 1)
      (data (i32.const 0) "GETopen /0")
      (data (i32.const 100) "${silent}")
      (data (i32.const 200) "${answered}")
      (func $silent (result i32) ${create(100, silent)})
      (func $answered (result i32) ${create(200, answered)})
      (func (export "run") (call $log (i32.const 3) (i32.const 7)) ${run}))`,
  };
}

const OPEN = '(drop (call $start (call $silent))) (drop (call $send (call $answered)))';
const WAIT = '(drop (call $send (call $silent)))';

export const MODULE_ENDINGS = {
  throw: `${OPEN} unreachable`,
  'CPU limit': `${OPEN} (loop $again (br $again))`,
  'memory limit': `${OPEN} (drop (memory.grow (i32.const 2000)))`,
  'time limit': OPEN + WAIT,
  delete: OPEN + WAIT,
  // A request that was sent without waiting is seen through, as work in waitUntil is.
  'hang-up': WAIT,
};
