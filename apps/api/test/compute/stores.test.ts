import { expect, test } from 'vitest';
import { fastlyApp } from '../fastly/programs.ts';
import { AMPLE_CPU, sharedServer } from '../support/server.ts';
import { BUFFER, at, call, must, numbersOf, report, reporting } from './wat.ts';
import { CELL, STATUS, bodyOf, put, putText, reportBody, status, textOf } from './records.ts';

const server = sharedServer(() => ({ ...AMPLE_CPU, LIMIT_KV_VALUE_BYTES: 4096 }));
const { OK, INVAL, BADF, BUFLEN, NONE } = STATUS;
const { STORE, HANDLE, BODY, COUNT, ERROR, WIDE, RECORD } = CELL;
const [KV_OK, BAD_REQUEST, NOT_FOUND, PRECONDITION_FAILED, TOO_LARGE] = [1, 2, 3, 4, 5];

const TOML = `[local_server]
kv_stores.box = [{ key = "seed", data = "sown", metadata = "note" }]
secret_stores.vault = [{ key = "a", data = "hush" }, { key = "b", env = "TOKEN" }, { key = "c", env = "constructor" }]
acls.office = "acl.json"
config_stores.words = { format = "inline-toml", contents = { dog = "woof" } }`;
const entries = [
  { prefix: '10.0.0.0/8', action: 'block' },
  { prefix: '10.1.2.3/20', action: 'allow' },
];
const FILES = { 'fastly.toml': TOML, 'acl.json': JSON.stringify({ entries }) };

const project = (...steps: string[]) => ({ ...FILES, ...reporting(steps.join('')) });
const run = async (...steps: string[]) =>
  numbersOf(await (await server.deploy(project(...steps), { TOKEN: 'token' })).get());

const open = must('kv_store.open', 'box', STORE);
const beginInsert = (key: string, value, mask = 0) =>
  bodyOf(...[value].flat()) +
  must('kv_store.insert', at(STORE), key, at(BODY), mask, RECORD, HANDLE);
const insert = (key: string, value, mode = 0, mask = 0) =>
  put(RECORD, mode) +
  beginInsert(key, value, mask) +
  must('kv_store.insert_wait', at(HANDLE), ERROR) +
  report(at(ERROR));
const wait = (size: number) =>
  call('kv_store.lookup_wait_v2', at(HANDLE), BODY, BUFFER, size, COUNT, WIDE, ERROR);
const beginLookup = (key: string) => must('kv_store.lookup', at(STORE), key, 0, 0, HANDLE);
const lookup = (key: string) => beginLookup(key) + report(wait(99)) + report(at(ERROR));

test('config stores, secrets and ACLs are read from fastly.toml', async () => {
  const word = (key: string, size: number) =>
    status('config_store.get', at(STORE), key, BUFFER, size, COUNT) + report(at(COUNT));
  const secret = (key: string) =>
    status('secret_store.get', at(STORE), key, HANDLE) +
    status('secret_store.plaintext', at(HANDLE), BUFFER, 4, COUNT) +
    report(at(COUNT));
  const verdict = (address: string) =>
    status('acl.lookup', at(STORE), address, BODY, ERROR) + report(at(ERROR));
  expect(
    await run(
      status('config_store.open', 'absent', STORE) + must('dictionary.open', 'words', STORE),
      word('dog', 3) + word('dog', 4) + word('constructor', 99),
      status('secret_store.get', at(STORE), 'a', HANDLE),
      status('secret_store.open', 'absent', STORE) + must('secret_store.open', 'vault', STORE),
      secret('a') + secret('b') + status('secret_store.get', at(STORE), 'c', HANDLE),
      must('acl.open', 'office', STORE) + verdict('\x0b\0\0\x01') + verdict('\x0a\0\0'),
      verdict('\x0a\x01\x0f\x01') + reportBody(),
    ),
  ).toEqual(
    [
      [BADF, BUFLEN, 4, OK, 4, NONE, 4],
      [BADF, NONE, OK, OK, 4, OK, BUFLEN, 5, NONE],
      [OK, 2, INVAL, 2, OK, 1],
      textOf(JSON.stringify({ prefix: '10.1.0.0/20', action: 'ALLOW' }, null, 2)),
    ].flat(),
  );
});

test('KV has modes, generations, pages and limits', async () => {
  const remove =
    must('kv_store.delete', at(STORE), 'k', 0, 0, HANDLE) +
    must('kv_store.delete_wait', at(HANDLE), ERROR) +
    report(at(ERROR));
  const list = (mask: number) =>
    must('kv_store.list', at(STORE), mask, RECORD, HANDLE) +
    must('kv_store.list_wait', at(HANDLE), BODY, ERROR) +
    report(at(ERROR));
  const cursor = Buffer.from('box/p2').toString('base64url');
  expect(
    await run(
      status('kv_store.open', 'absent', STORE) +
        open +
        status('kv_store.lookup', at(STORE), 'a#b', 0, 0, HANDLE),
      beginLookup('seed') +
        report(wait(3)) +
        report(at(COUNT)) +
        report(wait(4)) +
        reportBody() +
        report(wait(4)),
      insert('k', 'b', 1) + insert('k', 'x', 1) + insert('k', 'a', 3) + lookup('k'),
      `(i64.store (i32.const ${RECORD + 24}) (i64.load (i32.const ${WIDE})))`,
      insert('k', 'c', 2, 32) + insert('k', 'd', 2, 32) + lookup('k') + reportBody(),
      remove + remove + lookup('k') + insert('long', [0, 4096]) + insert('long', [0, 4097]),
      // More than may be open at once.
      [1, 2, 3, 4, 5, 6].map((n) => beginInsert(`q${n}`, 'v')).join('') +
        insert('p1', 'v') +
        insert('p2', 'v') +
        insert('p3', 'v'),
      put(RECORD + 12, 2) + putText(RECORD + 16, 'p') + list(12) + reportBody(),
      putText(RECORD + 4, cursor) + list(14) + reportBody() + putText(RECORD + 4, '!') + list(2),
      must('object_store.lookup', at(STORE), 'q6', BODY) + reportBody(),
      must('object_store.delete_async', at(STORE), 'k', HANDLE) +
        status('object_store.pending_delete_wait', at(HANDLE)),
    ),
  ).toEqual(
    [
      [INVAL, INVAL, BUFLEN, 4, OK, ...textOf('sown'), BADF],
      [KV_OK, PRECONDITION_FAILED, KV_OK, OK, KV_OK],
      [KV_OK, PRECONDITION_FAILED, OK, KV_OK, ...textOf('abc')],
      [KV_OK, NOT_FOUND, OK, NOT_FOUND, KV_OK, TOO_LARGE, KV_OK, KV_OK, KV_OK],
      [
        KV_OK,
        ...textOf(`{"data":["p1","p2"],"meta":{"limit":2,"prefix":"p","next_cursor":"${cursor}"}}`),
      ],
      [KV_OK, ...textOf('{"data":["p3"],"meta":{"limit":2,"prefix":"p"}}'), BAD_REQUEST],
      [...textOf('v'), NONE],
    ].flat(),
  );
});

test('a deployment keeps its KV, with metadata and generations, when its language changes', async () => {
  const source = `const kv = new KVStore('box');
    if (!await kv.get('js')) await kv.put('js', 'one', { metadata: 'abc' });
    const other = await kv.get('wasm');
    return [(await kv.get('js')).generation() % 2 ** 31, await other?.text(), other?.metadataText()]`;
  const script = fastlyApp(source, TOML, FILES);
  const app = await server.deploy(script);
  const [generation] = (await app.get()).json;
  const lowBits = report(`(i32.and ${at(WIDE)} (i32.const 0x7fffffff))`);
  // It does not wait for its insert, which is stored all the same.
  await app.update(
    project(
      open,
      lookup('js'),
      report(at(COUNT)),
      lowBits,
      reportBody(),
      putText(RECORD + 8, 'meta'),
      put(RECORD + 16, 600),
      beginInsert('wasm', 'two', 24),
    ),
  );
  expect(numbersOf(await app.get())).toEqual([OK, KV_OK, 3, generation, ...textOf('one')]);
  await app.update(script);
  expect((await app.get()).json).toEqual([generation, 'two', 'meta']);
});

test('an entry past its rate goes to the penalty box', async () => {
  const check = (entry: string, delta: number) =>
    must('erl.check_rate', 'hits', entry, delta, 60, 1, 'jail', 60, COUNT) + report(at(COUNT));
  const ask = (name: string, ...args) => must(`erl.${name}`, ...args, COUNT) + report(at(COUNT));
  expect(
    await run(
      check('a', 60) +
        check('a', 1) +
        check('b', 1) +
        must('erl.ratecounter_increment', 'hits', 'a', 60),
      ask('ratecounter_lookup_count', 'hits', 'a', 60) +
        ask('ratecounter_lookup_rate', 'hits', 'a', 60),
      ask('penaltybox_has', 'jail', 'a') + ask('penaltybox_has', 'jail', 'b'),
      must('erl.penaltybox_add', 'jail', 'b', 60) + check('b', 0),
      status('erl.ratecounter_lookup_rate', 'hits', 'a', 7, COUNT),
    ),
  ).toEqual([0, 1, 0, 121, 2, 1, 0, 1, INVAL]);
});
