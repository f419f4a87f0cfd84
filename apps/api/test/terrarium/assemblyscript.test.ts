import { createHmac } from 'node:crypto';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { startDns, startUpstream } from '../support/mocks.ts';
import { sharedServer } from '../support/server.ts';
import { diagnosticsOf } from './programs.ts';

const [upstream, dns] = await Promise.all([startUpstream(), startDns()]);
afterAll(() => [upstream, dns].forEach((mock) => mock.close()));
const server = sharedServer(() => ({ EGRESS_ALLOW: upstream.host, DNS_SERVER: dns.host }));

const program = (body, imports = '') => ({
  'assembly/index.ts': `import { KVStore, Request, Response, Time, run_user_kvs, select, bytes_to_string, string_to_bytes, dns_query_ip, dns_query_raw } from "./http_guest";${imports}
function answer(kvs: KVStore, request: Request): string {
${body}
}
export function run(): void {
  run_user_kvs((kvs: KVStore, request: Request): Response => { const r = new Response(); r.body_string = answer(kvs, request); return r; });
}`,
  'build.ts': 'import * as gulp from "gulp";',
});

test('requests, KV, DNS and time, with null where 2019 had it', async () => {
  dns.zone['garden.test AAAA'] = ['2606:2800::9'];
  upstream.routes['/tell'] = (request, response) =>
    request.pipe(response.setHeader('x-told', request.headers['x-ask']));
  const app = await server.deploy(
    program(`
    const ask = new Request("POST", "${upstream.url}/tell");
    ask.set_header("X-Ask", request.get_header("X-Leaf")); ask.body_string = "grün";
    const pending = ask.send_async(), told = select([pending]);
    const again = new Request("GET", "${upstream.url}/b").send_async();
    let polled = again.poll();
    while (!polled.is_ready) polled = again.poll();
    const facts: bool[] = [
      told.pending_req.equals(pending), !told.is_error, select([pending]).is_error, new Request("GET", "nonsense").send() == null,
      kvs.get("k") === null, kvs.insert("k", []), !kvs.upsert("k", [1]), !kvs.append("k", [2]), kvs.get("k").length == 1, kvs.remove("k"),
      !request.get_header("none"), !dns_query_raw([1]), dns_query_ip("garden.test", true)[0][15] == 9,
      new Time(1, 2) < new Time(1, 3), Time.now() > new Time(1, 2), new Time(1, 2) == new Time(1, 2), Math.random() < 1, Date.now() > 0,
    ];
    return [told.body_string, told.get_header("x-told")[0], polled.body_string, facts.indexOf(false).toString()].join("|");`),
  );
  expect((await app.get('/', { headers: { 'x-leaf': 'fern' } })).text).toBe(
    'grün|fern|origin /b|-1',
  );
});

test('any bytes are decoded as the platform decodes them', async () => {
  const app = await server.deploy(program('return request.body_string;'));
  const byte = fc.oneof(
    fc.nat(255),
    fc.constantFrom(0xe0, 0xed, 0xf0, 0xf4, 0x80, 0x90, 0xa0, 0xbf),
  );
  const body = Buffer.from(await fc.sample(byte, 20_000));
  expect((await app.get('/', { method: 'POST', body })).text).toBe(body.toString());
});

test('a failed assertion gives its message and place', async () => {
  const app = await server.deploy(program('assert(false, "dry"); return "";'));
  expect((await app.get()).text).toContain('panicked: dry');
  expect((await app.events('error'))[0].stack).toMatch(/^ {4}at assembly\/index\.ts:3:1\n.*answer/);
});

const SHIFTS = `let high: u8 = 200, low: i8 = -100, wide: u16 = 0x8001, count: u8 = 9;
let moved = high; moved >>= count;
const shifted = [<i32>(high >> 8), <i32>(high << 8), <i32>(low >> 8), <i32>(wide >>> 16), <i32>moved, <i32>((high + high) >> 1)].join(" ");`;

test('a program of 2019 builds unchanged, and means what it meant', async () => {
  const app = await server.deploy({
    ...program(
      `${SHIFTS}\nreturn shifted + "|" + facts().indexOf(false).toString();`,
      'import { facts } from "./old";',
    ),
    'assembly/old.ts': `// From 2019
import "allocator/tlsf";
import { HEADER_SIZE, LOAD, STORE } from "internal/arraybuffer";
export { memory };
class Leaf {
  next: Leaf;
  constructor(public size: i32) {}
  @operator("==") static same(a: Leaf, b: Leaf): bool { return a === b || (a !== null && b !== null && a.size == b.size); }
}
let first: Leaf = null, unset: Leaf;
function find(found: bool, or: Leaf = null): Leaf { if (found) return new Leaf(1); return or; }
export function facts(): bool[] {
  let bytes = new Uint8Array(8), at: isize = 2, text = "grün".toUTF8(), cell = memory.allocate(4), later: Leaf;
  STORE<u16>(bytes.buffer, 1, 0x0201);
  store<i32>(cell, 7);
  let leaves = new Map<string, Leaf>(), counts = new Map<string, f64>();
  return [
    bytes[at] == 1, LOAD<u8, i64>(bytes.buffer, 1, 2) == 2, load<u8>(changetype<usize>(bytes.buffer) + 3, HEADER_SIZE) == 2, load<u8>(bytes.buffer.data + 2) == 1,
    "grün".lengthUTF8 == 6, load<u8>(text + 5) == 0, String.fromUTF8(text, 4) == "grü", load<i32>(cell) == 7, cell >= HEAP_BASE,
    !first, !unset, !later, find(false) === null, (find(false) || find(true)).size == 1, !new Leaf(1).next,
    find(true) == find(true), find(true) !== find(true), !new Array<Leaf>(1)[0], !leaves.get("none"), counts.get("none") == 0,
  ];
}`,
  });
  expect((await app.get()).text).toBe('0 0 -1 0 0 72|-1');
  expect(app.warnings).toMatchObject([
    { file: 'assembly/old.ts', line: 2, message: expect.stringContaining('2019') },
  ]);
});

test("a program that is valid today keeps today's meaning, is warned of it, and reads env", async () => {
  const files = program(
    `${SHIFTS}\nreturn [shifted, process.env.get("A"), process.env.get("B")].join("|");`,
  );
  const app = await server.deploy(
    { ...files, 'package.json': '{ "wasmStudio": {} }' },
    { A: 'a=ü', B: '' },
  );
  expect((await app.get()).text).toBe('200 200 -100 32769 100 72|a=ü|');
  expect(app.warnings).toHaveLength(4);
  expect(app.warnings[0]).toMatchObject({
    line: 5,
    message: expect.stringContaining('a shift by 8 is one by 0'),
  });
});

test.each([
  ['"a".toUTF8(); missing();', 15, /Cannot find name 'missing'/],
  ['export function f(): Uint8Array { return null; }', 42, /T \| null.*allocator\/arena/],
])('a mistake has its place in either dialect: %s', async (line, column, message) => {
  expect(
    await diagnosticsOf(server, { 'assembly/index.ts': `export function run(): void {}\n${line}` }),
  ).toMatchObject([
    { file: 'assembly/index.ts', line: 2, column, message: expect.stringMatching(message) },
  ]);
});

test("the project's options and transforms are not run, and the disk is not read", async () => {
  const app = await server.deploy({
    ...program('return "built";'),
    'asconfig.json': '{ "options": { "transform": ["./t.js"], "noEmit": true } }',
    't.js': 'process.exit(1)',
  });
  expect((await app.get()).text).toBe('built');
  const outside = `import "${'../'.repeat(20)}${import.meta.dirname}/programs";`;
  expect((await diagnosticsOf(server, { 'assembly/index.ts': outside }))[0].message).toMatch(
    /not found/,
  );
});

test('the token example signs with real HMAC, and admits only its own live tokens', async () => {
  const app = await server.deploy(
    (await server.api('/api/examples/assemblyscript-tokens')).json.files,
  );
  await app.owner('/kv/key', { method: 'PUT', body: 'k'.repeat(70) });
  const sign = (claim) =>
    `${claim}.${createHmac('sha256', 'k'.repeat(70)).update(claim).digest('hex')}`;
  const visit = async (token) =>
    (await app.get('/private', { headers: { authorization: `Bearer ${token}` } })).text;
  for (const length of [1, 44, 45, 53, 200]) {
    const { text: token } = await app.get('/token', { method: 'POST', body: 'n'.repeat(length) });
    expect(token).toBe(sign(token.slice(0, -65)));
    expect(await visit(token)).toMatch(/^Welcome/);
  }
  expect(await visit(sign('guest.1'))).toContain('expired');
});
