import { randomBytes } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { startUpstream } from '../support/mocks.ts';
import { AMPLE_CPU, ownServer, sharedServer } from '../support/server.ts';
import {
  CELL,
  STATUS,
  put,
  putText,
  putWide,
  reportBody,
  status,
  textOf,
  write,
} from './records.ts';
import {
  BUFFER,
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
const server = sharedServer(() => ({
  ...AMPLE_CPU,
  EGRESS_ALLOW: upstream.host,
  LIMIT_CACHE_VALUE_BYTES: 65_536,
}));

const { INVAL, BADF, BUFLEN, NONE } = STATUS;
const { HANDLE, OTHER, BODY, WRITER, COUNT, ERROR, WIDE, REQUEST, RESPONSE, RECORD } = CELL;
const [USABLE, STALE, OBLIGED] = [3, 4, 8];
const RANGE = 512;

const deploy = (files) => server.deploy({ ...withOrigin(upstream.url), ...files });
const run = async (...steps: string[]) =>
  numbersOf(await (await deploy(reporting(steps.join('')))).get());
const minute = putWide(RECORD, 60e9);
const state = (cell = HANDLE) => must('cache.get_state', at(cell), COUNT) + report(at(COUNT));
const lookup = (key = 'k') => must('cache.lookup', key, 0, 0, HANDLE) + state();
const finish = must('http_body.close', at(WRITER));
const getBody = (mask = 0, cell = HANDLE) => must('cache.get_body', at(cell), mask, RANGE, BODY);
const range = (mask: number, from: number, to: number) =>
  putWide(RANGE, from) +
  putWide(RANGE + 8, to) +
  getBody(mask) +
  reportBody() +
  must('http_body.close', at(BODY));

test('an item can be read while it is written, in ranges afterwards, and purged', async () => {
  expect(
    await run(
      lookup() +
        status('cache.get_length', at(HANDLE), WIDE) +
        status('cache.transaction_cancel', at(HANDLE)),
      minute +
        putText(RECORD + 40, 'a b') +
        putText(RECORD + 56, 'meta') +
        must('cache.insert', 'k', 160, RECORD, WRITER),
      write(WRITER, 'abc') +
        lookup() +
        getBody() +
        reportBody() +
        status('cache.get_body', at(HANDLE), 0, 0, OTHER),
      write(WRITER, 'def') + reportBody() + finish + lookup(),
      status('cache.get_user_metadata', at(HANDLE), BUFFER, 3, COUNT) + report(at(COUNT)),
      range(6, 1, 2) + range(2, 4, 0) + range(4, 0, 1) + range(6, 2, 6),
      putWide(RANGE, 7) + status('cache.get_body', at(HANDLE), 6, RANGE, BODY),
      must('purge.purge_surrogate_key', 'a', 1, 0) +
        lookup() +
        must('purge.purge_surrogate_key', 'b', 0, 0) +
        lookup(),
    ),
  ).toEqual(
    [
      [0, NONE, BADF, USABLE, ...textOf('abc'), BADF, ...textOf('def'), USABLE, BUFLEN, 4],
      [...textOf('bc' + 'ef' + 'f' + 'abcdef'), INVAL, USABLE | STALE, 0],
    ].flat(),
  );
});

test('an item that is abandoned, too long, or not of its announced length is not stored', async () => {
  const begin = (key: string, mask = 0) =>
    must('cache.insert', key, mask, RECORD, WRITER) + write(WRITER, 0, 65_536);
  const app = await deploy(
    reporting(
      minute +
        putWide(RECORD + 48, 9) +
        begin('fits') +
        finish +
        begin('long') +
        write(WRITER, 'x') +
        finish +
        begin('wrong', 64) +
        finish +
        begin('left') +
        must('http_body.abandon', at(WRITER)) +
        ['fits', 'long', 'wrong', 'left'].map((key) => lookup(key)).join(''),
    ),
  );
  expect(numbersOf(await app.get())).toEqual([USABLE, 0, 0, 0]);
  expect((await app.lines()).join()).toMatch(/CACHE_VALUE_BYTES.*9 bytes that were announced/);
});

test('a busy handle gets the obligation that another gives up, or the item that it inserts', async () => {
  const busy =
    must('cache.transaction_lookup_async', 'k', 0, 0, OTHER) +
    must('async_io.is_ready', at(OTHER), COUNT) +
    report(at(COUNT));
  const waited = must('cache.cache_busy_handle_wait', at(OTHER), HANDLE) + state();
  expect(
    await run(
      must('cache.transaction_lookup', 'k', 0, 0, HANDLE) + state() + busy,
      must('cache.close', at(HANDLE)) + waited + busy,
      minute + must('cache.transaction_insert', at(HANDLE), 0, RECORD, WRITER) + waited,
      write(WRITER, 'new') + finish + getBody() + reportBody(),
    ),
  ).toEqual([OBLIGED, 0, OBLIGED, 0, USABLE, ...textOf('new')]);
});

test('replaces that wait for each other can count', async () => {
  const app = await deploy(
    reporting(
      put(RANGE + 4, 3) +
        must('cache.replace', 'n', 4, RANGE, HANDLE) +
        `(drop ${call('cache.replace_get_length', at(HANDLE), WIDE)})` +
        report(at(WIDE)) +
        minute +
        must('cache.replace_insert', at(HANDLE), 0, RECORD, WRITER) +
        write(WRITER, 0, at(WIDE)) +
        write(WRITER, '+') +
        finish,
    ),
  );
  const replies = await Promise.all(Array.from({ length: 6 }, () => app.get()));
  expect(replies.flatMap(numbersOf).sort((a, b) => a - b)).toEqual([0, 1, 2, 3, 4, 5]);
});

test('an item that is made to feed itself is stopped by the CPU limit', async () => {
  const strict = await ownServer({ WORKERS: 1, LIMIT_CPU_MS: 100 });
  const steps =
    must('cache.transaction_lookup', 'k', 0, 0, HANDLE) +
    minute +
    must('cache.transaction_insert_and_stream_back', at(HANDLE), 0, RECORD, WRITER, OTHER) +
    write(WRITER, 'x') +
    getBody(0, OTHER) +
    must('http_body.append', at(WRITER), at(BODY)) +
    must('async_io.select', 0, 0, 60_000, COUNT);
  expect((await (await strict.deploy(program(steps))).get()).text).toMatch(/^CPU_LIMIT/);
});

const receive = must('http_req.body_downstream_get', REQUEST, BODY);
const respond = must('http_resp.send_downstream', at(RESPONSE), at(BODY), 0);
const found = (cell: number) => call('http_cache.get_found_response', at(cell), 1, RESPONSE, BODY);
const storing = [at(HANDLE), at(RESPONSE), 142, RECORD];

/** The steps that Fastly's Rust SDK takes in `send`. */
const BY_GUEST = `${receive} ${must('http_cache.transaction_lookup', at(REQUEST), 0, 0, HANDLE)}
  (if ${found(HANDLE)} (then
    ${must('http_cache.get_suggested_backend_request', at(HANDLE), REQUEST)}
    ${must('http_req.send_v3', at(REQUEST), at(BODY), 'origin', RANGE, RESPONSE, BODY)}
    (if ${call('http_cache.prepare_response_for_storage', at(HANDLE), at(RESPONSE), ERROR, RESPONSE)} (then
      ${must('http_cache.transaction_choose_stale', at(HANDLE))} (drop ${found(HANDLE)}) ${respond} return))
    ${put(RECORD + 8, BUFFER) + put(RECORD + 12, 99)}
    ${must('http_cache.get_suggested_cache_options', ...storing, COUNT, RECORD)}
    (if (i32.eqz ${at(ERROR)}) (then
      ${must('http_cache.transaction_insert_and_stream_back', ...storing, WRITER, OTHER)}
      ${must('http_body.append', at(WRITER), at(BODY)) + finish} (drop ${found(OTHER)})))
    (if (i32.eq ${at(ERROR)} (i32.const 1)) (then
      ${must('http_cache.transaction_update_and_return_fresh', ...storing, OTHER)} (drop ${found(OTHER)})))
    (if (i32.eq ${at(ERROR)} (i32.const 3)) (then
      ${must('http_cache.transaction_record_not_cacheable', at(HANDLE), 0, RECORD)}))))
  ${respond}`;
const byHost = (override = '') =>
  receive +
  override +
  must('http_req.send', at(REQUEST), at(BODY), 'origin', RESPONSE, BODY) +
  respond;

let paths = 0;
/** A path whose answers count its requests. `reply` may change the response first. */
function origin(headers, reply = (_request, _response, count) => `v${count}`) {
  const [path, seen] = [`/${++paths}`, []];
  upstream.routes[path] = (request, response) => {
    response.setHeaders(new Map(Object.entries(headers)));
    response.write(reply(request, response, seen.push(request.headers)));
    response.end();
  };
  return { path, seen };
}

test.for([
  ['the host', byHost()],
  ['the guest', BY_GUEST],
])('a read-through by %s follows the rules of HTTP', async ([, source]) => {
  const app = await deploy(program(source));
  const texts = async (path: string, ...all) => {
    const results = [];
    for (const headers of all) results.push((await app.get(path, { headers })).text);
    return results;
  };
  const shared = origin({ etag: '"1"' });
  const crowd = await Promise.all([1, 2, 3, 4].map(() => app.get(shared.path)));
  expect(crowd.map(({ text }) => text)).toEqual(['v1', 'v1', 'v1', 'v1']);
  expect((await app.get(shared.path, { headers: { 'if-none-match': '"1"' } })).status).toBe(304);
  expect(await texts(origin({ 'cache-control': 'private' }).path, {}, {})).toEqual(['v1', 'v2']);
  expect(await texts(origin({ 'set-cookie': 'a=b' }).path, {}, {})).toEqual(['v1', 'v2']);
  const [en, fr] = [{ tongue: 'en' }, { tongue: 'fr' }];
  expect(await texts(origin({ vary: 'Tongue' }).path, en, fr, en, fr)).toEqual([
    'v1',
    'v2',
    'v1',
    'v2',
  ]);

  const stale = origin(
    { 'cache-control': 'max-age=0, stale-if-error=60', etag: '"1"' },
    (_, response, count) => {
      response.statusCode = [200, 304, 503][count - 1];
      return `v${count}`;
    },
  );
  expect(await texts(stale.path, {}, {}, {})).toEqual(['v1', 'v1', 'v1']);
  expect(stale.seen.map((headers) => headers['if-none-match'])).toEqual([undefined, '"1"', '"1"']);

  const long = randomBytes(200_000).toString('hex');
  const tooLong = origin({}, () => long);
  expect((await texts(tooLong.path, {}, {})).map((text) => text === long)).toEqual([true, true]);
  expect(tooLong.seen).toHaveLength(2);
});

test('an override sets the lifetime or passes, and the guest gets ranges from the cache', async () => {
  const twice = async (source: string, headers, second = {}) => {
    const [app, { path }] = [await deploy(program(source)), origin(headers)];
    await app.get(path);
    const reply = await app.get(path, { headers: second });
    return [reply.text, reply.headers['x-cache'] ?? reply.headers['content-range']];
  };
  const override = (tag: number) =>
    byHost(must('http_req.cache_override_set', at(REQUEST), tag, 60, 0));
  expect(await twice(override(2), { 'cache-control': 'no-store' })).toEqual(['v1', 'HIT']);
  expect(await twice(override(1), {})).toEqual(['v2', undefined]);
  expect(await twice(BY_GUEST, {}, { range: 'bytes=1-' })).toEqual(['1', 'bytes 1-1/2']);
});
