import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { WITH_METRICS, readGauges } from '../support/metrics.ts';
import { gate, startUpstream } from '../support/mocks.ts';
import { sharedServer } from '../support/server.ts';
import { call, diagnosticsOf, watProgram } from './programs.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
// One worker, so that a neighbour shares the thread with the culprit.
const settings = { WORKERS: 1, LIMIT_MEMORY_MB: 32, EGRESS_ALLOW: upstream.host };
const server = sharedServer(() => ({ ...settings, LIMIT_CPU_MS: 300 }));
/** Here endless work goes on until its client hangs up. */
const unlimited = sharedServer(() => ({
  ...settings,
  ...WITH_METRICS,
  LIMIT_CPU_MS: 600_000,
  LIMIT_WALL_MS: 600_000,
}));

const faultOf = async (files) => {
  const { headers, text } = await (await server.deploy(files)).get();
  return `${headers['x-cloche-error']} ${text}`;
};
const forever = (body) => `(loop ${body} (br 0))`;
const withAllocator = (body, imports = {}) =>
  watProgram(
    call('init_mm', 0, 0) + call('req_get_path', 0, 4, 0),
    { init_mm: -2, req_get_path: -3, ...imports },
    `(memory 1) (table funcref (elem $allocate)) (func $allocate (param i32) (result i32) ${body})`,
  );
/** A module that fetches the URL, and answers with the status that it got. */
const fetching = (url) =>
  watProgram(
    `(drop (call $resp_set_response_code (i32.const 0)
      (call $resp_get_response_code (call $req_send ${call('req_create', 0, 3, 3, url.length)}))))`,
    { req_create: 4, req_send: 1, resp_get_response_code: 1, resp_set_response_code: 2 },
    `(memory 1) (data (i32.const 0) "GET${url}")`,
  );

describe.each(
  Object.entries({
    'a loop': watProgram(forever('')),
    'recursion with no loop': watProgram(
      call('f', 90),
      {},
      `(func $f (param i32) (if (local.get 0) (then ${'(call $f (i32.sub (local.get 0) (i32.const 1)))'.repeat(2)})))`,
    ),
    'tail calls': watProgram('(return_call $run)'),
    'a start function': watProgram('', {}, `(func $s ${forever('')}) (start $s)`),
    'an allocator': withAllocator(`${forever('')} (i32.const 8)`),
    'fills in a straight line': watProgram(
      '(memory.fill (i32.const 0) (i32.const 1) (i32.const 30000000))'.repeat(50_000),
      {},
      '(memory 480)',
    ),
    'table fills': watProgram(
      forever('(table.fill 0 (i32.const 0) (ref.func $run) (i32.const 60000))'),
      {},
      '(table 60000 funcref)',
    ),
    hostcalls: watProgram(
      forever(`(drop ${call('resp_set_body', 0, 0, 8_000_000)})`),
      { resp_set_body: 3 },
      '(memory 200)',
    ),
  }),
)('endless work in %s', (_, files) => {
  test('is stopped, and a neighbour that is under way is not', async () => {
    const door = gate(upstream, '/neighbour');
    const bystander = (await server.deploy(fetching(door.url))).get();
    await expect.poll(() => door.waiting.length).toBe(1);
    expect(await faultOf(files)).toMatch(/^CPU_LIMIT .*used \d+ ms/);
    door.open();
    expect((await bystander).status).toBe(200);
  });

  test('lets a neighbour be answered while it goes on', async () => {
    const busyInstances = async () => (await readGauges(unlimited)).busyInstances;
    const culprit = await unlimited.deploy(files);
    const neighbour = await unlimited.deploy(fetching(upstream.url));
    const request = culprit.open().request.end();
    onTestFinished(() => void request.destroy());
    await expect.poll(busyInstances).toBe(1);
    expect((await neighbour.get()).status).toBe(200);

    // That status shows that it was still running when its client left.
    request.destroy();
    await expect.poll(() => culprit.events('request')).toMatchObject([{ status: 499 }]);
    await expect.poll(busyInstances).toBe(0);
  });
});

test.each(
  Object.entries({
    growth: watProgram(forever('(drop (memory.grow (i32.const 16)))')),
    'bodies that the host holds': watProgram(
      forever(
        `(drop (call $req_set_body ${call('req_create', 0, 3, 3, 10)} (i32.const 0) (i32.const 1000000)))`,
      ),
      { req_create: 4, req_set_body: 3 },
      '(memory 16) (data (i32.const 0) "GEThttp://a/b")',
    ),
  }),
)('%s count towards the memory limit', async (_, files) => {
  expect(await faultOf(files)).toMatch(/^MEMORY_LIMIT .*CLOCHE_LIMIT_MEMORY_MB/);
});

test.each([
  [
    watProgram(call('debug', 65_530, 7), { debug: -2 }),
    /in run: hostcall_debug: 7 bytes at address 65530 are out of bounds/,
  ],
  [watProgram(call('debug', -1, -2), { debug: -2 }), /out of bounds/],
  [watProgram(call('debug', 65_536, -1), { debug: -2 }), /out of bounds/],
  [watProgram(call('req_get_path', 0, 65_533, 0), { req_get_path: -3 }), /out of bounds/],
  [
    watProgram(
      `(drop ${call('resp_set_header', 0, 0, 1, 0, 1)})`,
      { resp_set_header: 5 },
      '(memory 1) (data (i32.const 0) "aaaaaaaa")',
    ),
    /out of bounds/,
  ],
  [
    watProgram(`(drop ${call('pending_req_select', 0, 0x4000_0000, 0)})`, {
      pending_req_select: 3,
    }),
    /out of bounds/,
  ],
  [watProgram(call('init_mm', 7, 7), { init_mm: -2 }), /entry 7 of the table is no function/],
  [watProgram(call('req_get_path', 0, 4, 0), { req_get_path: -3 }, '(memory 1 1)'), /cannot grow/],
  [withAllocator('(i32.const 0)'), /gave no address/],
  [withAllocator('(i32.const -1)'), /out of bounds/],
  [withAllocator(`${call('req_get_path', 0, 4, 0)} (i32.const 8)`), /needs the allocator/],
  [watProgram('(call $run)'), /call stack/],
  [
    watProgram('(call $wilt)', {}, '(func $wilt (drop (i32.div_u (i32.const 1) (i32.const 0))))'),
    /in wilt: divide by zero/,
  ],
  [
    watProgram(
      `${call('panic_hook', 0, 3)} unreachable`,
      { panic_hook: -2 },
      '(memory 1) (data (i32.const 0) "dry")',
    ),
    /panicked: dry/,
  ],
  [
    watProgram(
      '(if (i32.lt_s (table.grow 0 (ref.null func) (i32.const 9000000)) (i32.const 0)) (then unreachable))',
      {},
      '(table 1 funcref)',
    ),
    /unreachable/,
  ],
])('a trap gives its cause: %#', async (files, cause) => {
  const fault = await faultOf(files);
  expect(fault).toMatch(/^GUEST_TRAP/);
  expect(fault).toMatch(cause);
});

test.each([
  [
    watProgram('', { open_sesame: 1 }),
    /imports env.hostcall_open_sesame, which the host does not provide/,
  ],
  [watProgram('', { debug: 2 }), /as \(i32, i32\) -> \(i32\), but it is \(i32, i32\) -> \(\)/],
  [watProgram('', {}, '(import "env" "constructor" (func))'), /does not provide/],
  [watProgram('', {}, '(import "env" "abort" (memory 1))'), /does not provide/],
  [{ 'src/main.wat': '(module (func (export "main")))' }, /does not export a function named "run"/],
  [watProgram('(param i32)'), /must take and return nothing/],
  [watProgram('', {}, '(memory 513)'), /33 MiB of memory; the limit is 32/],
  [watProgram('', {}, '(table 9000000 funcref)'), /9000000 entries/],
  [
    watProgram('', {}, '(memory 1) (data (i32.const 65536) "a")'),
    /cannot be started.*out of bounds/,
  ],
  [watProgram(`(local ${'i32 '.repeat(40_000)}) ${'(loop)'.repeat(500)}`), /40000 locals/],
  [{ 'module.wasm': 'text' }, /not a WebAssembly/],
  // It sets global 0, which it does not have, and which the meter would add.
  [
    { 'module.wasm': { base64: 'AGFzbQEAAAABBAFgAAADAgEABwcBA3J1bgAACggBBgBBACQACw==' } },
    /not valid.*global/,
  ],
])('a module is refused at deploy with the reason: %#', async (files, reason) => {
  expect(await diagnosticsOf(server, files)).toMatchObject([
    { message: expect.stringMatching(reason) },
  ]);
});

test('a module is loaded again from the store once it has been evicted', async () => {
  const app = await server.deploy(
    watProgram(`(drop ${call('resp_set_response_code', 0, 202)})`, { resp_set_response_code: 2 }),
  );
  server.services.runtime.release(app.id, new Error('evicted'));
  expect((await app.get()).status).toBe(202);
  expect((await app.owner('/component')).json.error.message).toContain('Only a TypeScript program');
});

const trapIf = (condition) => `(if ${condition} (then unreachable))`;

test.each(
  Object.entries({
    memory: [
      `${trapIf('(i32.ne (i32.load8_u (i32.const 0)) (i32.const 97))')} ${trapIf('(i32.load (i32.const 70000))')}
       (memory.fill (i32.const 0) (i32.const 1) (i32.const 131072))`,
      '(memory 2) (data (i32.const 0) "a")',
    ],
    'memory that is too large to be copied whole': [
      `${trapIf('(i32.ne (i32.load8_u (i32.const 0)) (i32.const 97))')} ${trapIf('(i32.load (i32.const 1000000))')}
       (memory.fill (i32.const 0) (i32.const 1) (i32.const 1048576))`,
      '(memory 16) (data (i32.const 0) "a")',
    ],
    globals: [
      `${trapIf('(i64.ne (global.get $g) (i64.const 5))')} (global.set $g (i64.const 6))`,
      '(global $g (mut i64) (i64.const 5))',
    ],
    'a global that holds a function': [
      `${trapIf('(i32.eqz (ref.is_null (global.get $g)))')} (global.set $g (ref.func $run))`,
      '(global $g (mut funcref) (ref.null func))',
    ],
    'a table': [
      `${trapIf('(i32.eqz (ref.is_null (table.get 0 (i32.const 0))))')} (table.set 0 (i32.const 0) (ref.func $run))`,
      '(table 1 funcref)',
    ],
    'a dropped segment': [
      '(memory.init $d (i32.const 0) (i32.const 0) (i32.const 1)) (data.drop $d)',
      '(memory 1) (data $d "a")',
    ],
    'a grown memory': [trapIf('(i32.ne (memory.grow (i32.const 1)) (i32.const 1))'), '(memory 1)'],
    'what a start function did': [
      trapIf('(i32.ne (global.get $g) (i32.const 1))'),
      '(global $g (mut i32) (i32.const 0)) (func $s (global.set $g (i32.add (global.get $g) (i32.const 1)))) (start $s)',
    ],
  }),
)('the next request does not see %s', async (_, [body, fields]) => {
  const app = await server.deploy(watProgram(body, {}, fields));
  const statuses = await Array.fromAsync({ length: 3 }, async () => (await app.get()).status);
  expect(statuses).toEqual([200, 200, 200]);
});
