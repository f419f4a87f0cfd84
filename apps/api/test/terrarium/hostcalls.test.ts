import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { startDns, startUpstream } from '../support/mocks.ts';
import { sharedServer } from '../support/server.ts';
import { cProgram, call, watProgram } from './programs.ts';

const [upstream, closed, dns] = await Promise.all([startUpstream(), startUpstream(), startDns()]);
afterAll(() => [upstream, closed, dns].forEach((mock) => mock.close()));
const server = sharedServer(() => ({
  EGRESS_ALLOW: upstream.host,
  DNS_SERVER: dns.host,
  LIMIT_KV_VALUE_BYTES: 1000,
}));
const get = (path) => `hostcall_req_create(S("GET"), S("${upstream.url}${path}"))`;
const run = async (body, topLevel?) => (await server.deploy(cProgram(body, topLevel))).get();

test('the request: texts end in a zero, names come once, and the address cannot be forged', async () => {
  const dirty = 'static void *dirty(size_t n) { return memset(malloc(n + 8), 0x41, n + 8); }';
  const app = await server.deploy(
    cProgram(
      `
    hostcall_init_mm(dirty, free);
    hostcall_req_get_method(&text, &n, 0); say("%s %zu|", text, n); free(text);
    hostcall_req_get_path(&text, &n, 0); say("%s|", text);
    hostcall_req_get_header(&list, &n, 0, S("X-LEAF"));
    for (size_t i = 0; i < n; i++) { say("%s,", list[i].ptr); free((void *)list[i].ptr); }
    free(list);
    hostcall_req_get_header(&list, &n, 0, S("fastly-client-ip")); say("%zu %s|", n, list->ptr);
    hostcall_req_get_header(&list, &n, 0, S("x-fastly-client-ip")); say("%zu|", n);
    hostcall_req_get_header(&list, &n, 0, S("Host")); say("%s|", list->ptr);
    bytes = (uint8_t *)1; n = 9; hostcall_req_get_body(&bytes, &n, 0); say("%zu|", n); free(bytes);
    hostcall_req_get_headers(&list, &n, 0);
    for (size_t i = 0; i < n; i++) if (list[i].ptr[0] == 'x') say("%s", list[i].ptr);`,
      dirty,
    ),
  );
  const headers = [
    ['x-leaf', 'a'],
    ['X-Leaf', 'b'],
    ['x-fastly-client-ip', 'x'],
    ['Fastly-Client-IP', 'x'],
  ];
  const reply = await app.get('/a%20b?c=d', { method: 'PUT', headers });
  expect(reply.text).toBe(`PUT 3|/a%20b?c=d|a,b,1 127.0.0.1|0|${new URL(app.url).host}|0|x-leaf`);
});

test('the response: headers are replaced, bad ones refused, and exit sends what there is', async () => {
  const reply = await run(`
    struct string_slice two[] = {{S("a=1")}, {S("b=2")}}, bad = {S("x\\r\\ny: z")};
    hostcall_resp_set_header(0, S("Set-Cookie"), two + 1, 1);
    say("%d", hostcall_resp_set_header(0, S("set-cookie"), two, 2));
    say("%d%d", hostcall_resp_set_header(0, S("x"), &bad, 1), hostcall_resp_set_header(0, S("a b"), two, 1));
    say("%d%d", hostcall_resp_set_response_code(0, 99), hostcall_resp_set_response_code(0, 503));
    exit(1);`);
  expect(reply).toMatchObject({
    status: 503,
    text: '01110',
    headers: { 'set-cookie': ['a=1', 'b=2'] },
  });
});

test('a proxy carries large bodies both ways, sets Host, and may copy every header', async () => {
  upstream.routes['/echo'] = async (request, response) => {
    response.writeHead(201, { 'x-host': request.headers.host, 'transfer-encoding': 'chunked' });
    response.end(await buffer(request));
  };
  const app = await server.deploy(
    cProgram(`
    request_t out = hostcall_req_create(S("POST"), S("${upstream.url}/echo"));
    struct string_slice host = {S("garden.test")}, *values;
    hostcall_req_set_header(out, S("Host"), &host, 1);
    hostcall_req_get_body(&bytes, &n, 0);
    hostcall_req_set_body(out, bytes, n);
    response_t in = hostcall_req_send(out);
    hostcall_resp_set_response_code(0, hostcall_resp_get_response_code(in));
    hostcall_resp_get_headers(&list, &n, in);
    for (size_t i = 0, count; i < n; i++) {
      hostcall_resp_get_header(&values, &count, in, list[i].ptr, list[i].len);
      assert(hostcall_resp_set_header(0, list[i].ptr, list[i].len, values, count) == value_status_ok);
    }
    hostcall_resp_get_body(&bytes, &n, in);
    hostcall_resp_set_body(0, bytes, n);`),
  );
  const body = randomBytes(1_500_000).toString('hex');
  const reply = await app.get('/', { method: 'POST', body });
  expect([reply.status, reply.headers['x-host'], reply.text === body]).toEqual([
    201,
    'garden.test',
    true,
  ]);
  await expect
    .poll(() => app.events('request'))
    .toMatchObject([{ spans: [{ kind: 'fetch', status: 201 }] }]);
});

test('poll, select and wait each use up only what has ended', async () => {
  const released = Promise.withResolvers<void>();
  upstream.routes['/slow'] = (_, response) =>
    released.promise.then(() => response.writeHead(202).end());
  upstream.routes['/release'] = (_, response) => (released.resolve(), response.end());
  const reply = await run(`
    pending_request_t p[] = {hostcall_req_send_async(${get('/slow')}), hostcall_req_send_async(${get('/quick')})}, ended;
    response_t r = hostcall_pending_req_select(p, 2, &ended);
    say("%d %d|", ended == p[1], hostcall_resp_get_response_code(r));
    say("%d %d|", hostcall_pending_req_wait(p[1]), hostcall_pending_req_poll(p[0]));
    p[1] = hostcall_req_send_async(hostcall_req_create(S("GET"), S("${closed.url}")));
    r = hostcall_pending_req_select(p, 2, &ended);
    say("%d %d|", ended == p[1], r);
    pending_request_t release = hostcall_req_send_async(${get('/release')});
    while ((r = hostcall_pending_req_poll(p[0])) == RESPONSE_NOT_READY);
    say("%d %d", hostcall_resp_get_response_code(r), hostcall_resp_get_response_code(hostcall_pending_req_wait(release)));`);
  expect(reply.text).toBe('1 200|-1 -2|1 -1|202 200');
  expect(closed.seen).toEqual([]);
});

test('a request that is never awaited goes out, and does not hold back the response', async () => {
  const arrived = Promise.withResolvers();
  upstream.routes['/later'] = (_, response) => arrived.resolve(response);
  expect((await run(`hostcall_req_send_async(${get('/later')}); say("sent");`)).text).toBe('sent');
  (await arrived.promise).end('unread');
});

test('a body that nobody waits for is given up when the program ends', async () => {
  const [begun, cut] = [Promise.withResolvers<void>(), Promise.withResolvers()];
  upstream.routes['/endless'] = (_, response) =>
    response.on('close', cut.resolve).write(Buffer.alloc(16_000_000), () => begun.resolve());
  upstream.routes['/after'] = (_, response) => begun.promise.then(() => response.end());
  const app = await server.deploy(
    cProgram(`hostcall_req_send_async(${get('/endless')}); hostcall_req_send(${get('/after')});`),
  );
  await Promise.all([app.get(), cut.promise]);
  await expect.poll(() => app.events()).toMatchObject([{ type: 'request', status: 200 }]);
});

test('a wrong handle is refused by every call', async () => {
  const reply = await run(`
    request_t made = ${get('/')};
    response_t got = hostcall_req_send(${get('/')});
    pending_request_t ended;
    say("%d %d ", hostcall_req_create(S("G T"), S("${upstream.url}")), hostcall_req_create(S("GET"), S("/relative")));
    say("%d %d %d ", hostcall_req_set_body(0, S("")), hostcall_req_set_header(got, S("a"), NULL, 0), hostcall_req_send(0));
    say("%d %d ", hostcall_req_send_async(got), hostcall_req_send(-1));
    say("%d %d ", hostcall_pending_req_wait(made), hostcall_pending_req_poll(99));
    say("%d %d ", hostcall_pending_req_select(&made, 1, &ended), hostcall_pending_req_select(NULL, 0, &ended));
    say("%d %d %d ", hostcall_resp_set_body(got, S("")), hostcall_resp_set_response_code(got, 200), hostcall_resp_get_response_code(0));
    n = 9; hostcall_req_get_path(&text, &n, made); say("%zu", n);
    n = 9; hostcall_resp_get_body(&bytes, &n, 0); say("%zu", n);
    hostcall_req_send(made); say(" %d", hostcall_req_send(made));`);
  expect(reply.text).toBe('-1 -1 1 1 -1 -1 -1 -1 -1 -1 -1 1 1 -1 00 -1');
});

test('KV: each result, empty values, keys of any bytes, and a failed write is a fault', async () => {
  const app = await server.deploy(
    cProgram(`
    static char big[2000];
    if (path[1]) hostcall_kvstore_insert(S("big"), big, sizeof big);
    bytes = (uint8_t *)1; say("%d", hostcall_kvstore_get(&bytes, &n, S("k"))); say("%d|", bytes != NULL);
    say("%d", hostcall_kvstore_insert(S("k"), S("a"))); say("%d", hostcall_kvstore_insert(S("k"), S("b")));
    say("%d", hostcall_kvstore_upsert(S("k"), S("c"))); say("%d", hostcall_kvstore_append(S("k"), S("d")));
    hostcall_kvstore_get(&bytes, &n, S("k")); say("%s|", bytes);
    say("%d", hostcall_kvstore_remove(S("k"))); say("%d|", hostcall_kvstore_remove(S("k")));
    say("%d", hostcall_kvstore_upsert(S("\\xff"), S(""))); say("%d", hostcall_kvstore_append(S("\\xfe"), S("")));
    say("%d", hostcall_kvstore_upsert(S(""), S(""))); say("%d", hostcall_kvstore_upsert(S("\\0a"), S("")));
    say("%d|", hostcall_kvstore_upsert(S("\\0b"), S("")));
    say("%d", hostcall_kvstore_get(&bytes, &n, S("\\xff"))); say("%d%zu", bytes != NULL, n);
    say("%d", hostcall_kvstore_get(&bytes, &n, big, sizeof big));`),
  );
  expect((await app.get()).text).toBe('00|1000bd|10|11111|1100');
  expect((await app.get('/big')).text).toMatch(
    /hostcall_kvstore_insert.*CLOCHE_LIMIT_KV_VALUE_BYTES/,
  );
});

test('DNS gives addresses as bytes, and a zero address on failure', async () => {
  dns.zone['garden.test A'] = ['192.0.2.7'];
  dns.zone['garden.test AAAA'] = ['2606:2800::9'];
  const reply = await run(`
    say("%d", hostcall_dns_query_ip(&list, &n, S("garden.test"), true)); say(" %zu %zu %d|", n, list->len, list->ptr[15]);
    say("%d", hostcall_dns_query_ip(&list, &n, S("none.test"), false)); say("%d|", list != NULL);
    say("%d", hostcall_dns_query_raw(&bytes, &n, S("\\x12\\x34\\1\\0\\0\\1\\0\\0\\0\\0\\0\\0\\6garden\\4test\\0\\0\\1\\0\\1")));
    say(" %x%x|", bytes[0], bytes[1]);
    say("%d", hostcall_dns_query_raw(&bytes, &n, S("junk"))); say("%d", bytes != NULL);`);
  expect(reply.text).toBe('1 1 16 9|00|1 1234|00');
});

test('time, randomness, variables, fresh state, and every way to log', async () => {
  const app = await server.deploy(
    cProgram(`
    static int visits; uint32_t nanos;
    hostcall_time_now(&nanos);
    say("%d %llu %u %llu", ++visits, hostcall_time_now(NULL), nanos % 1000000, hostcall_rng_next_u64());
    hostcall_debug("zero-ended\\n", -1);
    printf("grü"); printf("ße %s\\n", getenv("TOKEN"));
    fprintf(stderr, "no file: %d\\n", fopen("/etc/passwd", "r") == NULL);
    printf("unfinished");`),
    { TOKEN: 'long enough to mask' },
  );
  const before = Math.floor(Date.now() / 1000);
  const [first, second] = [(await app.get()).text.split(' '), (await app.get()).text.split(' ')];
  expect([second[0], second[2]]).toEqual(['1', '0']);
  expect(Number(first[1])).toBeGreaterThanOrEqual(before);
  expect(Number(first[1])).toBeLessThanOrEqual(Date.now() / 1000);
  expect(first[3]).not.toBe(second[3]);
  expect((await app.lines()).slice(0, 4)).toEqual([
    'zero-ended',
    'grüße [secret]',
    'no file: 1',
    'unfinished',
  ]);
});

test('a failed assertion gives its text and the function names', async () => {
  const app = await server.deploy(
    cProgram('water(n);', '__attribute__((noinline)) void water(int n) { assert(n == 5); }'),
  );
  expect((await app.get()).text).toMatch(
    /trapped in water: Assertion failed: n == 5 \(src\/main\.c/,
  );
  expect(await app.events('error')).toMatchObject([
    { code: 'GUEST_TRAP', stack: expect.stringMatching(/at water\n.*at run/) },
  ]);
});

test('getters work with neither an exported memory nor an allocator', async () => {
  const app = await server.deploy(
    watProgram(
      `${call('req_get_path', 0, 4, 0)} (drop (call $resp_set_body (i32.const 0) (i32.load (i32.const 0)) (i32.load (i32.const 4))))`,
      { req_get_path: -3, resp_set_body: 3 },
    ),
  );
  expect((await app.get('/fern?a')).text).toBe('/fern?a');
  expect(await (await server.deploy(watProgram('', {}, ''))).get()).toMatchObject({
    status: 200,
    text: '',
  });
});
