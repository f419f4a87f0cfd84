import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { gate, startUpstream } from '../support/mocks.ts';
import { AMPLE_CPU, sharedServer } from '../support/server.ts';
import {
  BUFFER,
  answer,
  at,
  call,
  must,
  numbersOf,
  program,
  report,
  reporting,
  withOrigin,
} from './wat.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
const server = sharedServer(() => ({ ...AMPLE_CPU, EGRESS_ALLOW: upstream.host }));
upstream.routes['/echo'] = (request, response) => request.pipe(response);

const [OK, ERROR, INVAL, BADF, BUFLEN, UNSUPPORTED, BADALIGN, INCOMPLETE, NONE] = [
  0, 1, 2, 3, 4, 5, 6, 9, 10,
];
const [REQUEST, BODY, RESPONSE, REPLY, COUNT, NEXT, PENDING, DETAIL] = [
  0, 4, 8, 12, 16, 24, 32, 64,
];

const deploy = (files, toml?, env?) =>
  server.deploy({ ...withOrigin(upstream.url, toml), ...files }, env);
const run = async (...steps: string[]) =>
  numbersOf(await (await deploy(reporting(steps.join('')))).get());
const status = (name: string, ...args) => report(call(name, ...args));
const receive = must('http_req.body_downstream_get', REQUEST, BODY);
const create = (uri: string) =>
  must('http_req.new', REQUEST) +
  must('http_body.new', BODY) +
  must('http_req.uri_set', at(REQUEST), uri);
const send = (backend = 'origin') =>
  must('http_req.send', at(REQUEST), at(BODY), backend, RESPONSE, REPLY);
const pass = () => must('http_req.cache_override_set', at(REQUEST), 1, 0, 0);
const respond = (streaming = 0) =>
  must('http_resp.send_downstream', at(RESPONSE), at(REPLY), streaming);
const stream = must('http_resp.new', RESPONSE) + must('http_body.new', REPLY) + respond(1);
const write = (bytes: string) => must('http_body.write', at(REPLY), bytes, 0, COUNT);

test('a short buffer tells the length needed, and a list goes on from its cursor', async () => {
  const values = (size: number, cursor: number) =>
    status('http_req.header_values_get', at(REQUEST), 'A', BUFFER, size, cursor, NEXT, COUNT) +
    report(at(COUNT)) +
    report(at(NEXT));
  expect(
    await run(
      create('/path'),
      status('http_req.uri_get', at(REQUEST), BUFFER, 4, COUNT) + report(at(COUNT)),
      must('http_req.header_values_set', at(REQUEST), 'a', 'one\0three\0'),
      values(3, 0),
      values(9, 0),
      values(9, 1),
      values(10, 0),
      values(10, 2),
    ),
  ).toEqual(
    [
      [BUFLEN, 5],
      [BUFLEN, 4, -1],
      [OK, 4, 1],
      [OK, 6, -1],
      [OK, 10, -1],
      [OK, 0, -1],
    ].flat(),
  );
});

test('each mistake has its status', async () => {
  const mistakes = [
    [BADF, 'http_req.version_get', at(BODY), COUNT],
    [BADF, 'http_body.append', at(BODY), at(BODY)],
    [BADALIGN, 'http_req.version_get', at(REQUEST), 2],
    [INVAL, 'http_req.version_get', at(REQUEST), 65_536],
    [INVAL, 'http_req.version_set', at(REQUEST), 5],
    [INVAL, 'http_req.uri_set', at(REQUEST), -1, 2],
    [INVAL, 'http_req.header_remove', at(REQUEST), 'absent'],
    [ERROR, 'http_req.header_insert', at(REQUEST), 'a', 'b\r\nc: d'],
    [ERROR, 'http_req.method_set', at(REQUEST), 'GET /'],
    [ERROR, 'http_req.register_dynamic_backend', 'origin', upstream.host, 0, 0],
    [INVAL, 'http_req.send', at(REQUEST), at(BODY), 'unknown', RESPONSE, REPLY],
    [NONE, 'http_req.downstream_tls_protocol', BUFFER, 99, COUNT],
    [UNSUPPORTED, 'http_req.on_behalf_of', at(REQUEST), 'service'],
    [UNSUPPORTED, 'future.hostcall'],
    [OK, 'http_req.close', at(REQUEST)],
    [BADF, 'http_req.close', at(REQUEST)],
  ];
  const steps = mistakes.map(([, name, ...args]) => status(name, ...args));
  expect(await run(create('/'), ...steps)).toEqual(mistakes.map(([expected]) => expected));
});

test('a proxy passes large bodies both ways, below the path of its backend', async () => {
  upstream.routes['/base/echo'] = upstream.routes['/echo'];
  const files = program(
    receive + must('http_req.uri_set', at(REQUEST), '/../echo?a') + send() + respond(),
  );
  const app = await server.deploy({
    ...files,
    ...withOrigin(`${upstream.url}/base`, 'override_host = "bank.test"'),
  });
  const body = randomBytes(900_000);
  expect((await app.get('/', { method: 'PUT', body })).bytes.equals(body)).toBe(true);
  expect(upstream.seen.at(-1)).toMatchObject({
    method: 'PUT',
    url: '/base/echo?a',
    headers: { host: 'bank.test', 'content-length': '900000' },
  });
  expect(upstream.seen.at(-1).headers).not.toHaveProperty('accept-encoding');
});

test('a body that is partly read, added to and appended keeps its order and its length', async () => {
  const app = await deploy(
    program(
      receive +
        must('http_body.read', at(BODY), BUFFER, 2, COUNT) +
        must('http_resp.new', RESPONSE) +
        must('http_body.new', REPLY) +
        write('b') +
        must('http_body.append', at(REPLY), at(BODY)) +
        write('z') +
        must('http_body.write', at(REPLY), 'a', 1, COUNT) +
        respond(),
    ),
  );
  const middle = 'm'.repeat(400_000);
  const reply = await app.get('/', { method: 'POST', body: `--${middle}` });
  expect([reply.text === `ab${middle}z`, reply.headers['content-length']]).toEqual([
    true,
    '400003',
  ]);
});

test('a streamed response arrives while the program waits, and breaks off if it is not closed', async () => {
  const door = gate(upstream, '/door');
  const waiting =
    create('/door') +
    pass() +
    must('http_req.send', at(REQUEST), at(BODY), 'origin', NEXT, PENDING);
  const body = stream + write('first') + waiting + write('last');
  const { request, response } = (
    await deploy(program(body + must('http_body.close', at(REPLY))))
  ).open();
  request.end();
  const message = await response;
  await once(message, 'readable');
  expect(String(message.read())).toBe('first');
  door.open();
  expect(await text(message)).toBe('last');
  await expect((await deploy(program(body))).get()).rejects.toThrow(/aborted|hang up/);
});

test('a request is streamed to a dynamic backend', async () => {
  const app = await deploy(
    program(
      must('http_req.register_dynamic_backend', 'mine', upstream.host, 0, 0) +
        create('/echo') +
        must('http_req.method_set', at(REQUEST), 'POST') +
        must('http_req.send_async_streaming', at(REQUEST), at(BODY), 'mine', PENDING) +
        must('http_body.write', at(BODY), 'up', 0, COUNT).repeat(2) +
        must('http_body.close', at(BODY)) +
        must('http_req.pending_req_wait', at(PENDING), RESPONSE, REPLY) +
        respond(),
    ),
  );
  expect((await app.get()).text).toBe('upup');
});

test('select gives the request that has ended, and poll and a timeout leave the other pending', async () => {
  onTestFinished(gate(upstream, '/never').open);
  const start = (path: string, cell: number) =>
    create(path) + pass() + must('http_req.send_async', at(REQUEST), at(BODY), 'origin', cell);
  expect(
    await run(
      start('/never', PENDING) + start('/quick', PENDING + 4),
      must('http_req.pending_req_poll', at(PENDING), COUNT, RESPONSE, REPLY) + report(at(COUNT)),
      must('async_io.select', PENDING, 1, 1, COUNT) + report(at(COUNT)),
      must('http_req.pending_req_select', PENDING, 2, COUNT, RESPONSE, REPLY) + report(at(COUNT)),
    ),
  ).toEqual([0, -1, 1]);
});

test('a backend that is silent past its timeout fails with that cause', async () => {
  gate(upstream, '/silent');
  expect(
    await run(
      `(i32.store (i32.const ${DETAIL + 12}) (i32.const 5))`,
      must('http_req.register_dynamic_backend', 'hasty', upstream.host, 8, DETAIL) +
        create('/silent'),
      status('http_req.send_v3', at(REQUEST), at(BODY), 'hasty', DETAIL, RESPONSE, REPLY) +
        report(at(DETAIL)),
    ),
  ).toEqual([ERROR, 16]);
});

test('a backend obeys the outbound rules, and the log says why it failed', async () => {
  const other = await startUpstream();
  const sending = status(
    'http_req.send_v2',
    at(REQUEST),
    at(BODY),
    'origin',
    DETAIL,
    RESPONSE,
    REPLY,
  );
  const app = await server.deploy({
    ...reporting(create('/') + sending + report(at(DETAIL))),
    ...withOrigin(other.url),
  });
  const numbers = numbersOf(await app.get());
  other.close();
  expect([numbers, other.seen]).toEqual([[ERROR, 6], []]);
  await expect
    .poll(app.lines)
    .toEqual([expect.stringMatching(/"origin" failed.*private or reserved/)]);
});

test('a body that breaks off is not taken for a whole one', async () => {
  upstream.routes['/cut'] = (_, response) =>
    response.setHeader('content-length', 9).write('a', () => response.socket.end());
  const read = call('http_body.read', at(REPLY), BUFFER, 99, COUNT);
  expect(await run(create('/cut') + pass() + send() + `(drop ${read})`, report(read))).toEqual([
    INCOMPLETE,
  ]);
});

test.each([
  [0, gzipSync('leaf')],
  [1, Buffer.from('leaf')],
])('gzip is undone only on request: %d', async (flag, expected) => {
  upstream.routes['/gzip'] = (_, response) =>
    response.setHeader('content-encoding', 'gzip').end(gzipSync('leaf'));
  const choose = must('http_req.auto_decompress_response_set', at(REQUEST), flag);
  const app = await deploy(program(create('/gzip') + pass() + choose + send() + respond()));
  expect((await app.get()).bytes).toEqual(expected);
});

const DEVICES = `[local_server.device_detection]
format = "inline-toml"
user_agents.Book = { os.name = "Ink", device.is_ereader = true }`;

test.each([
  [
    must('device_detection.lookup', 'Book', BUFFER, 999, COUNT),
    /"os":{"name":"Ink"},"device":{"is_ereader":true}/,
  ],
  [must('http_req.downstream_client_request_id', BUFFER, 99, COUNT), /^0{16}[\da-f]{16}$/],
  [must('geo.lookup', '\x7f\0\0\x01', BUFFER, 999, COUNT), /"city":"San Francisco"/],
  [must('geo.lookup', '\xc0\0\x02\x01', BUFFER, 999, COUNT), /^$/],
  [
    must(
      'uap.parse',
      'Mozilla/5.0 Chrome/120.0.1 Safari/537.36 Edg/121.2.3',
      BUFFER,
      9,
      COUNT,
      0,
      9,
      12,
      0,
      9,
      12,
      0,
      9,
      12,
    ),
    /^Edge$/,
  ],
  [
    must('wasi.environ_sizes_get', 0, COUNT) + must('wasi.environ_get', DETAIL, BUFFER),
    /FASTLY_HOSTNAME=localhost.*FASTLY_POP=mine/,
  ],
])('a program learns of its visitor and its surroundings: %#', async (body, expected) => {
  const app = await deploy(program(body + answer(BUFFER, at(COUNT))), DEVICES, {
    FASTLY_POP: 'mine',
  });
  expect((await app.get()).text).toMatch(expected);
});

test('a program goes on after its response, sleeps, and logs to an endpoint', async () => {
  const sleep =
    `(i64.store (i32.const ${DETAIL + 24}) (i64.const 2000000))` +
    must('wasi.poll_oneoff', DETAIL, BUFFER, 1, COUNT);
  const log =
    must('log.endpoint_get', 'audit', PENDING) + must('log.write', at(PENDING), 'late', COUNT);
  const app = await deploy(program(answer('early') + sleep + log + call('wasi.proc_exit', 0)));
  expect((await app.get()).text).toBe('early');
  await expect.poll(app.lines).toEqual(['audit :: late']);
});

test('a panic of Rust gives its message and its place, and an exit its status', async () => {
  const words = "thread 'main' (1) panicked at src/main.rs:3:5:\ndry\nnote: run with\n";
  const print = must('wasi.fd_write', 2, `(call $vector «${words}»)`, 1, COUNT);
  const vector = `(memory 1) (func $vector (param i32 i32) (result i32)
    (i32.store (i32.const 0) (local.get 0)) (i32.store (i32.const 4) (local.get 1)) (i32.const 0))`;
  const panics = await deploy(program(`${print} unreachable`, vector));
  expect((await panics.get()).text).toContain('The program panicked: dry');
  await expect
    .poll(async () => (await panics.events('error'))[0]?.stack)
    .toContain('src/main.rs:3:5');
  const exits = await deploy(program(call('wasi.proc_exit', 3)));
  expect((await exits.get()).text).toContain('exited with status 3');
});
