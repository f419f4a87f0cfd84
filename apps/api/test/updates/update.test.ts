import { buffer } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { MAX_OLD_VERSIONS } from '../../src/store/versions.ts';
import { RELAY, openFeed, upTo } from '../channels/support.ts';
import { handler } from '../support/client.ts';
import { gate, startUpstream } from '../support/mocks.ts';
import { REPL, connect } from '../support/sockets.ts';
import { watProgram } from '../terrarium/programs.ts';
import { fastClock, marked, onBothStores } from './support.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
const settings = () => ({
  EGRESS_ALLOW: upstream.host,
  LIMIT_KV_STORE_BYTES: 1000,
  LIMIT_SOCKETS_PER_DEPLOYMENT: MAX_OLD_VERSIONS + 1,
});
const saying = (text: string) => handler(`return new Response('${text}')`);
const READ_MARK = `return (await env.ASSETS.fetch('http://a/mark.txt')).text()`;

onBothStores(settings, ({ server, other, deploy }) => {
  const toVersion = (app, n, more?) => app.update(marked(n, more), { env: { MARK: String(n) } });

  test('gets new code at its URL, and keeps its data and its log', async () => {
    const counter = (word) =>
      handler(
        `return new Response('${word} ' + await env.KV.increment('n'))`,
        `console.log('${word}')`,
      );
    const [app, seen] = await deploy(counter('one'));
    const follower = seen.follow();
    expect((await app.get()).text).toBe('one 1');
    const { status, json } = await app.update(counter('two'));
    const { id, url, maxExpiresAt } = app;
    const expiresAt = expect.toSatisfy((time) => time > app.expiresAt);
    expect([status, json]).toEqual([
      200,
      { id, url, expiresAt, maxExpiresAt, version: 2, warnings: [] },
    ]);
    expect((await app.get()).text).toBe('two 2');
    expect(await app.lines()).toEqual([
      'one',
      expect.stringMatching(/^Updated to version 2/),
      'two',
    ]);
    await expect
      .poll(() => follower.events.flatMap(({ change }) => change ?? []))
      .toEqual([{ kind: 'update', version: 2, expiresAt: json.expiresAt }]);
    follower.socket.close();
    expect((await seen.owner()).json).toMatchObject({ version: 2, expiresAt: json.expiresAt });

    const staged = await app.update(
      saying('three'),
      {},
      { headers: { accept: 'application/x-ndjson' } },
    );
    const lines = staged.text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines.map((line) => line.stage ?? line.version)).toEqual([
      'queued',
      'building',
      'starting',
      'publishing',
      3,
    ]);
    expect((await seen.get()).text).toBe('three');
  });

  test('is not changed by an update that fails', async () => {
    const [app, seen] = await deploy(marked(1), { MARK: '1' });
    const before = [(await app.owner()).json, await app.events()];
    const failures = [
      await app.update('const = 1'),
      await app.update(marked(2, { 'src/index.ts': 'console.log("x"); throw new Error("no")' })),
      await app.update(`Deno.cron('job', 'never', () => {}); ${saying('')}`),
      await app.update({ '../out': '' }),
      await app.update(marked(2), {}, { headers: { authorization: 'Bearer wrong' } }),
    ];
    expect(failures.map(({ status }) => status)).toEqual([422, 422, 422, 400, 401]);
    expect([(await app.owner()).json, await app.events()]).toEqual(before);
    for (const each of [app, seen]) expect((await each.get()).json).toEqual(['1', '1', '1']);
    await app.owner('', { method: 'DELETE' });
    expect([(await toVersion(seen, 2)).status, (await seen.extend()).status]).toEqual([410, 410]);
  });

  test('never mixes versions under traffic, and serves the new one once the update has answered', async () => {
    const [app, seen] = await deploy(marked(1), { MARK: '1' });
    const state = { least: 1, isOn: true, replies: 0 };
    const visitors = upTo(6).map(async (n) => {
      while (state.isOn) {
        const { least } = state;
        const { json, text } = await [app, seen][n % 2].get();
        expect(json ?? text).toEqual(Array(3).fill(json?.[0]));
        expect(Number(json[0])).toBeGreaterThanOrEqual(least);
        state.replies++;
      }
    });
    const updates = (async () => {
      for (let n = 2; n <= 12; n++) {
        expect((await toVersion([app, seen][n % 2], n)).json.version).toBe(n);
        state.least = n;
      }
    })().finally(() => (state.isOn = false));
    await Promise.all([updates, ...visitors]);
    expect(state.replies).toBeGreaterThan(11);
  });

  test('takes updates that arrive together one by one', async () => {
    const [app, seen] = await deploy(marked(0), { MARK: '0' });
    const replies = await Promise.all(upTo(6).map((n) => toVersion([app, seen][n % 2], n)));
    const versions = replies.map(({ json }) => json.version);
    expect(versions.toSorted((a, b) => a - b)).toEqual([2, 3, 4, 5, 6, 7]);
    for (const each of [app, seen])
      expect((await each.get()).json).toEqual(Array(3).fill(String(versions.indexOf(7))));
  });

  test('finishes a slow request and a download on the old version, and then frees that', async () => {
    const skip = fastClock();
    const size = 12 * 1024 * 1024;
    const large = (byte: string) => ({ 'assets/large.bin': byte.repeat(size) });
    const [app, seen] = await deploy(marked(1, large('a')), { MARK: '1' });
    const door = gate(upstream, `/${app.id}`);
    const slow = seen.get(`/?wait=${door.url}`);
    const { request, response } = seen.open('/large.bin');
    request.end();
    const download = await response;
    await expect.poll(() => door.waiting).toHaveLength(1);

    await toVersion(app, 2, large('b'));
    for (let n = 3; n < MAX_OLD_VERSIONS + 5; n++) await toVersion(app, n);
    door.open();
    expect((await slow).json).toEqual(['1', '1', '1']);
    expect((await buffer(download)).equals(Buffer.alloc(size, 'a'))).toBe(true);
    expect((await seen.get('/large.bin')).bytes.length).toBeLessThan(100);

    const stored = async () => (await server.services.store.deployments.usage(app.id)).codeBytes;
    expect(await stored()).toBeGreaterThan(size);
    await expect.poll(() => (skip(8), stored()), { interval: 250 }).toBeLessThan(10_000);
  });

  test('leaves sockets on their versions, within one limit, until too many versions are in use', async () => {
    const version = (n) => ({ 'src/index.ts': REPL, 'assets/mark.txt': `v${n}` });
    const [app] = await deploy(version(0));
    const sockets = [];
    for (const n of upTo(MAX_OLD_VERSIONS + 1)) {
      if (n > 0) await app.update(version(n));
      sockets.push(await connect(other, app));
    }
    for (const [n, { ask }] of sockets.entries()) expect(await ask(READ_MARK)).toBe(`"v${n}"`);
    expect((await connect(other, app)).text).toContain('SOCKETS_PER_DEPLOYMENT');
    await app.update(version('last'));
    expect(await Promise.race(sockets.map(({ closed }) => closed))).toMatchObject({ code: 1013 });
  });

  test("passes the new version's messages to the old one's feeds", async () => {
    const [app, seen] = await deploy(RELAY);
    const old = await openFeed(seen);
    await app.update(`console.log('new'); ${RELAY}`);
    const fresh = await openFeed(seen);
    await app.get('/post?text=hello');
    await expect.poll(() => [old.data, fresh.data]).toEqual([['hello'], ['hello']]);
    for (const feed of [old, fresh]) feed.leave();
  });

  test('changes between a site, a program and another language, with ETags by content', async () => {
    const [app, seen] = await deploy({ 'assets/same.txt': 'same', 'assets/a.txt': 'one' });
    const [same, changed] = [await seen.get('/same.txt'), await seen.get('/a.txt')];
    const again = (path, { headers }) =>
      seen.get(path, { headers: { 'if-none-match': headers.etag } });
    const files = { 'assets/same.txt': 'same', 'assets/a.txt': 'two', 'assets/moved.txt': 'one' };
    await app.update({ ...files, 'src/index.ts': saying('program') });
    expect([
      await again('/same.txt', same),
      await again('/a.txt', changed),
      await seen.get('/moved.txt'),
      await seen.get('/'),
    ]).toMatchObject([{ status: 304 }, { text: 'two' }, { text: 'one' }, { text: 'program' }]);

    const body = '(drop (call $resp_set_body (i32.const 0) (i32.const 0) (i32.const 3)))';
    await app.update(
      watProgram(body, { resp_set_body: 3 }, '(memory 1) (data (i32.const 0) "wat")'),
    );
    expect([(await seen.get('/a.txt')).text, (await seen.owner()).json.language]).toEqual([
      'wat',
      'wasm',
    ]);
    await app.update({ 'assets/a.txt': 'one' });
    expect([(await seen.get('/a.txt')).text, (await seen.get('/')).status]).toEqual(['one', 404]);
  });

  test('still masks a secret that it no longer has, and starts with an empty cache', async () => {
    const source = handler(`
      if (env.KEY) await env.KV.put('key', env.KEY);
      console.log(await env.KV.get('key'));
      const hit = await caches.default.match('http://a/');
      await caches.default.put('http://a/', new Response('', { headers: { 'cache-control': 'max-age=60' } }));
      return Response.json([env.KEY ?? null, Boolean(hit)]);`);
    const [app, seen] = await deploy(source, { KEY: 'a-secret-of-old' });
    await seen.get();
    await app.extend();
    expect((await seen.get()).json).toEqual(['a-secret-of-old', true]);
    await app.update(source);
    await app.update(source);
    expect((await seen.get('/a-secret-of-old')).json).toEqual([null, false]);
    expect((await app.get()).json).toEqual([null, true]);
    expect(await app.lines()).toHaveLength(7);
    expect(JSON.stringify(await app.events())).not.toContain('a-secret-of-old');
  });

  test('is seeded only with keys that it lacks', async () => {
    const seeded = (items) => ({
      'src/index.js': `addEventListener('fetch', (event) => event.respondWith(new Response('')))`,
      'fastly.toml': `[local_server.kv_stores]\ns = [${Object.entries(items)
        .map(([key, data]) => `{ key = "${key}", data = "${String(data)}" }`)
        .join()}]`,
    });
    const [app] = await deploy(seeded({ a: 'A', b: 'B' }));
    const names = async () => (await app.owner('/kv')).json.keys.map(({ name }) => name);
    const [a, b] = (await names()).map((name) => `/kv/${encodeURIComponent(name)}`);
    await app.owner(a, { method: 'PUT', body: 'changed' });
    await app.owner(b, { method: 'DELETE' });
    expect((await app.update(seeded({ a: 'A', b: 'B' }))).json.warnings).toEqual([]);
    expect(await names()).toHaveLength(1);

    expect((await app.update(seeded({ a: 'A', c: 'C' }))).json.warnings).toMatchObject([
      { message: expect.stringContaining('already has another value') },
    ]);
    expect([(await app.owner(a)).text, (await names()).length]).toEqual(['changed', 2]);
    await app.owner('/kv/filler', { method: 'PUT', body: 'x'.repeat(800) });
    expect((await app.update(seeded({ d: 'D', e: 'E'.repeat(400) }))).status).toBe(413);
    expect([(await names()).length, (await app.owner()).json.version]).toEqual([3, 3]);
  });
});
