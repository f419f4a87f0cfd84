import { ClocheError } from '@cloche/protocol';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { WITH_METRICS, readGauges } from '../support/metrics.ts';
import { gate, startUpstream } from '../support/mocks.ts';
import { sharedServer } from '../support/server.ts';
import { IMPORTS, answer, at, call, must, program, trapIf, withOrigin } from './wat.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
// One worker, so that a neighbour shares the thread with the culprit, and an instance is used again.
const settings = { WORKERS: 1, LIMIT_MEMORY_MB: 32, EGRESS_ALLOW: upstream.host };
const hurried = sharedServer(() => ({ ...settings, LIMIT_CPU_MS: 300 }));
const server = sharedServer(() => ({ ...settings, ...WITH_METRICS, LIMIT_CPU_MS: 30_000 }));

const forever = (body = '') => `(loop ${body} (br 0))`;
const proxy = {
  ...withOrigin(upstream.url),
  ...program(
    must('http_req.body_downstream_get', 0, 4) +
      must('http_req.cache_override_set', at(0), 1, 0, 0) +
      must('http_req.send', at(0), at(4), 'origin', 0, 4) +
      must('http_resp.send_downstream', at(0), at(4), 0),
  ),
};
const busyInstances = async () => (await readGauges(server)).busyInstances;

test.each(
  Object.entries({
    'a loop': program(forever()),
    hostcalls: program(
      forever(
        must('http_body.new', 0) +
          must('http_body.write', at(0), 0, 4_000_000, 0, 4) +
          must('http_body.close', at(0)),
      ),
      '(memory 64)',
    ),
  }),
)('endless work in %s is stopped, and a neighbour is not', async (name, files) => {
  const path = `/${name.length}`;
  const door = gate(upstream, path);
  const bystander = (await hurried.deploy(proxy)).get(path);
  await expect.poll(() => door.waiting.length).toBe(1);
  expect((await (await hurried.deploy(files)).get()).fault).toBe('CPU_LIMIT');
  door.open();
  expect((await bystander).text).toBe('go');
});

test.each(
  Object.entries({
    pages: forever('(drop (memory.grow (i32.const 16)))'),
    handles: forever(must('http_body.new', 0)),
    bodies: must('http_body.new', 0) + forever(must('http_body.write', at(0), 0, 60_000, 0, 4)),
    headers: forever(
      must('http_resp.new', 0) + must('http_resp.header_insert', at(0), 'a', 'b'.repeat(40_000)),
    ),
    URLs: forever(must('http_req.new', 0) + must('http_req.uri_set', at(0), '/'.repeat(40_000))),
  }),
)('%s count towards the memory limit', async (_, body) => {
  expect((await (await server.deploy(program(body))).get()).fault).toBe('MEMORY_LIMIT');
});

test('a stream may be longer than the memory limit, and ends when its visitor leaves', async () => {
  const start =
    must('http_resp.new', 0) +
    must('http_body.new', 4) +
    must('http_resp.send_downstream', at(0), at(4), 1);
  const app = await server.deploy(
    program(start + forever(`(br_if 1 ${call('http_body.write', at(4), 0, 65_536, 0, 8)})`)),
  );
  const { request, response } = app.open();
  request.end();
  let bytes = 0;
  for await (const chunk of await response) if ((bytes += chunk.length) > 40 * 2 ** 20) break;
  expect(bytes).toBeGreaterThan(40 * 2 ** 20);
  await expect.poll(busyInstances).toBe(0);
});

test('a visitor that leaves ends the program and its request to the backend', async () => {
  const door = gate(upstream, '/left');
  const request = (await server.deploy(proxy)).open('/left').request.end();
  await expect.poll(() => door.waiting.length).toBe(1);
  request.destroy();
  await expect.poll(() => door.waiting[0].destroyed).toBe(true);
  await expect.poll(busyInstances).toBe(0);
});

test.each([
  ['a small memory', 1, 1, 1],
  ["a memory like Rust's", 17, 1, 2],
  ['a memory with an image', 80, 600_000, 2],
  ['a memory that grows a lot', 17, 1, 100],
])('the next request sees nothing of %s', async (_, pages, dataBytes, growth) => {
  const end = (pages + growth) * 65_536;
  const differs = (value: string, expected: number) =>
    trapIf(`(i32.ne ${value} (i32.const ${expected}))`);
  const body = [
    differs('(global.get $g)', 5),
    differs('(memory.size)', pages),
    // Pages that an earlier request added are out of a hostcall's reach.
    differs(call('http_body.new', pages * 65_536), 2),
    differs(`(memory.grow (i32.const ${growth}))`, pages),
    differs(at(20_000 + dataBytes - 1), 97),
    ...[0, pages * 65_536 - 4, end - 4].map((address) => differs(at(address), 0)),
    must('http_req.register_dynamic_backend', 'mine', upstream.host, 0, 0),
    answer('fresh'),
    `(memory.fill (i32.const 0) (i32.const 1) (i32.const ${end})) (global.set $g (i32.const 6))`,
  ];
  const fields = `(memory ${pages}) (global $g (mut i32) (i32.const 5)) (data (i32.const 20000) "${'a'.repeat(dataBytes)}")`;
  const app = await server.deploy(program(body.join(''), fields));
  const ask = async () => (await app.get()).text;
  expect(await Array.fromAsync({ length: 3 }, ask)).toEqual(['fresh', 'fresh', 'fresh']);
  // The last program is still running behind its response.
  await expect.poll(busyInstances).toBe(0);
  server.services.runtime.release(app.id, new ClocheError('INTERNAL', 'evicted'));
  expect(await ask()).toBe('fresh');
});

test('every hostcall answers wild arguments with a status', async () => {
  const [SCRIPTS, LAST_STATUS, LAST_ERRNO] = [24, 14, 76];
  const handle = fc.integer({ min: 1, max: 12 });
  const word = fc.oneof(
    { arbitrary: handle, weight: 4 },
    { arbitrary: fc.constantFrom(0, 0, 1, 6, 8, 64, 128, 256, 256), weight: 6 },
    fc.constantFrom(-1, -2, -8, 65_528, 65_535, 65_536, 2 ** 30, 2 ** 31 - 1, -(2 ** 31)),
    fc.integer(),
  );
  const wild = (name: string) =>
    fc.tuple(...Array.from(IMPORTS[name].split(':')[0], () => word)).map((args) => {
      // These two would wait for as long as they are told to.
      if (name === 'async_io.select') args[2] = 1;
      const last = name.startsWith('wasi') ? LAST_ERRNO : LAST_STATUS;
      const clear =
        name === 'wasi.poll_oneoff'
          ? '(memory.fill (i32.const 0) (i32.const 0) (i32.const 65536))'
          : '';
      return clear + trapIf(`(i32.gt_u ${call(name, ...args)} (i32.const ${last}))`);
    });
  // These come after every send, so that nothing is sent to a backend with a wild address.
  const late = [
    'http_req.register_dynamic_backend',
    'shielding.backend_for_shield',
    'wasi.poll_oneoff',
  ];
  const early = Object.keys(IMPORTS).filter((name) => ![...late, 'wasi.proc_exit'].includes(name));
  const script = fc
    .shuffledSubarray(early, { minLength: early.length })
    .chain((names) => fc.tuple(...[...names, ...late].map(wild)))
    .map((calls) => calls.join('\n'));
  const handles = ['http_req.new', 'http_body.new', 'http_resp.new']
    .map((name) => must(name, 0))
    .join('')
    .repeat(3);
  const functions = (await fc.sample(script, { numRuns: SCRIPTS })).map(
    (body, index) => `(func $s${index} ${handles} ${body})`,
  );
  const table = `(table funcref (elem ${functions.map((_, index) => `$s${index}`).join(' ')}))`;
  // The length of a header chooses the script.
  const choose =
    must('http_req.body_downstream_get', 0, 4) +
    must('http_req.header_value_get', at(0), 'script', 512, 99, 0);
  const fields = `(memory 1) (data (i32.const 256) "origin") ${table} ${functions.join('\n')}`;
  const app = await server.deploy({
    ...program(`${choose} (call_indirect ${at(0)})`, fields),
    ...withOrigin(upstream.url),
  });
  for (let index = 0; index < SCRIPTS; index++) {
    // A script may begin a response and leave it unfinished.
    await app.get('/', { headers: { script: 'x'.repeat(index) } }).catch(String);
  }
  await expect.poll(async () => (await app.events('request')).length).toBe(SCRIPTS);
  await expect.poll(busyInstances).toBe(0);
  expect(await app.events('error')).toEqual([]);
});
