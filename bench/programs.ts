// Every server is given the same source, in the one form that all of them take.
export const PATH = '/greet/you';

export const PROGRAMS = {
  hello: {
    source: (word: string) =>
      `addEventListener('fetch', (event) => event.respondWith(new Response('${word}')));`,
    reply: (word: string) => word,
  },
  Hono: {
    source: (word: string) => `import { Hono } from 'hono';
const app = new Hono();
app.get('/', (c) => c.text('Home'));
app.post('/notes', async (c) => c.json(await c.req.json(), 201));
app.get('/greet/:name', (c) => c.json({ greeting: '${word}', name: c.req.param('name') }));
export default app;`,
    reply: (word: string) => JSON.stringify({ greeting: word, name: 'you' }),
  },
};

/** jco takes no default export, so peers get a listener that calls it. */
export function asListener(source: string) {
  return source.replace(
    'export default app;',
    "addEventListener('fetch', (event) => event.respondWith(app.fetch(event.request)));",
  );
}

export const KV = `export default { async fetch(request, env) {
  const word = await env.KV.get('word');
  await env.KV.put('last', request.url);
  return new Response(word);
} };`;

export const C = `#include "http_hostcalls.h"
void run(void) { hostcall_resp_set_body(RESPONSE_OUTGOING, "Hello", 5); }`;

export const WAT = `(module
  (import "env" "hostcall_resp_set_body" (func $set_body (param i32 i32 i32) (result i32)))
  (memory 1)
  (data (i32.const 0) "Hello")
  (func (export "run") (drop (call $set_body (i32.const 0) (i32.const 0) (i32.const 5)))))`;

export const FIB = 'function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }';

export const ASSET = '<p>A paragraph of a small page.</p>\n'.repeat(114);
