// The programs of the soak. Each answers `/<kind>/<n>` with a stamp that holds its deployment's tag,
// the request's number, and a counter that shows whether an earlier request has left anything.
import { handler } from '../support/client.ts';
import { call, cProgram, watProgram } from '../terrarium/programs.ts';

/** `[times, kind, fault]`. The costly kinds are the rare ones: a spin costs as much as 300 plain requests. */
const mix = (...entries) => entries.flatMap(([times, ...rest]) => Array(times).fill(rest));

const javascript = {
  name: 'JavaScript',
  files: (tag, upstream) => ({
    'index.ts': handler(
      `const [, kind, n] = url.pathname.split('/');
      const stamp = [env.TAG, n, ++count + (globalThis.left ?? 0)].join();
      globalThis.left = 1;
      switch (kind) {
        case 'write': await env.KV.put(n, stamp); break;
        case 'read': return new Response(await env.KV.get(n));
        case 'count': return Response.json(await env.KV.increment('count'));
        case 'fetch': return new Response(stamp + await (await fetch('${upstream}/' + n)).text());
        case 'echo': return new Response(request.body.pipeThrough(new TransformStream({ start: (out) => out.enqueue(new TextEncoder().encode(stamp)) })));
        case 'log': console.log(stamp); await sleep(1); break;
        case 'throw': throw new Error(stamp);
        case 'never': return new Promise(() => {});
        case 'recurse': return (function down() { return [0].map(down); })();
        case 'allocate': return new Response(new Uint8Array(200e6));
        case 'spin': for (;;);
      }
      return new Response(stamp);`,
      `let count = 0; console.log('${tag}');`,
    ),
  }),
  healthy: mix(
    [9, 'plain'],
    [3, 'write'],
    [3, 'read'],
    [2, 'count'],
    [3, 'asset'],
    [1, 'fetch'],
    [1, 'echo'],
    [1, 'log'],
  ),
  faults: mix(
    [60, 'throw', 'GUEST_EXCEPTION'],
    [48, 'never', 'NO_RESPONSE'],
    [16, 'allocate', 'MEMORY_LIMIT'],
    [2, 'recurse', 'GUEST_EXCEPTION'],
    [1, 'spin', 'CPU_LIMIT'],
  ),
};

const c = {
  name: 'C',
  files: (_, upstream) =>
    cProgram(
      `char kind[16], key[16], url[64];
      sscanf(path, "/%15[a-z]/%15[0-9]", kind, key);
      #define is(name) (strcmp(kind, name) == 0)
      if (is("read")) {
        if (hostcall_kvstore_get(&bytes, &n, key, strlen(key))) say("%.*s", (int)n, bytes);
        return;
      }
      say("%s,%s,%d", getenv("TAG"), key, ++count);
      if (is("write")) hostcall_kvstore_insert(key, strlen(key), said, used);
      if (is("log")) puts(said);
      if (is("fetch")) {
        n = sprintf(url, "${upstream}/%s", key);
        hostcall_resp_get_body(&bytes, &n, hostcall_req_send(hostcall_req_create(S("GET"), url, n)));
        say("%.*s", (int)n, bytes);
      }
      if (is("grow")) say("%.*s", 0, (char *)memset(kept = malloc(1 << 20), 1, 1 << 20));
      if (is("trap")) __builtin_trap();
      if (is("spin")) for (;;) count++;`,
      'static volatile int count; static void *volatile kept;',
    ),
  healthy: mix(
    [12, 'plain'],
    [3, 'write'],
    [3, 'read'],
    [2, 'asset'],
    [1, 'fetch'],
    [1, 'log'],
    [1, 'grow'],
  ),
  faults: mix([126, 'trap', 'GUEST_TRAP'], [1, 'spin', 'CPU_LIMIT']),
};

/** It does not read its path, and counts both in a global and in its memory. */
const wat = {
  name: 'WAT',
  files: (tag) =>
    watProgram(
      `(global.set $count (i32.add (global.get $count) (i32.const 1)))
      (i32.store8 (i32.const 0) (i32.add (i32.load8_u (i32.const 0)) (global.get $count)))
      (drop ${call('resp_set_body', 0, 0, tag.length + 1)})`,
      { resp_set_body: 3 },
      `(memory 1) (global $count (mut i32) (i32.const 0)) (data (i32.const 0) "0${tag}")`,
    ),
  stamp: (tag) => `1${tag}`,
  healthy: mix([1, 'plain']),
  faults: [],
};

export const PROGRAMS = [javascript, c, wat];

/** One deployment in four is a module. */
export function programFor(index: number) {
  return { 3: c, 7: wat }[index % 8] ?? javascript;
}
