import { afterAll, describe, expect, test } from 'vitest';
import { handler } from '../support/client.ts';
import { gate, startUpstream } from '../support/mocks.ts';
import { sharedServer } from '../support/server.ts';
import { fastlyApp, run } from './programs.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
const server = sharedServer(() => ({
  EGRESS_ALLOW: upstream.host,
  LIMIT_CACHE_VALUE_BYTES: 100_000,
  LIMIT_CACHE_BYTES: 250_000,
}));

describe('SimpleCache', () => {
  test('keeps a value between requests, for one deployment, and shows hits and misses', async () => {
    const files = fastlyApp(
      `const before = await SimpleCache.get('k')?.text(); SimpleCache.set('k', new Blob(['kept']).stream(), 60, 4); return before`,
    );
    const [app, other] = [await server.deploy(files), await server.deploy(files)];
    expect((await app.get()).json).toBe(null);
    await expect.poll(() => app.events('request')).toHaveLength(1);
    expect([(await app.get()).json, (await other.get()).json]).toEqual(['kept', null]);
    await expect
      .poll(async () => (await app.events('request')).map(({ spans }) => spans[0]))
      .toMatchObject([{ kind: 'cache', name: 'lookup k', result: 'miss' }, { result: 'hit' }]);
  });

  test('takes keys of 1 to 8,135 characters, and refuses what it cannot keep', async () => {
    const body = `const key = 'é'.repeat(8135); SimpleCache.set(key, 'long', 60); SimpleCache.set('gone', '', 0);
      const kept = await SimpleCache.get(key).text(); SimpleCache.purge(key, { scope: 'pop' });
      return [kept, SimpleCache.get(key), SimpleCache.get('gone'), ...await Promise.all([() => SimpleCache.get(''), () => CoreCache.lookup(key + 'x'),
        () => SimpleCache.set('k', '', NaN), () => SimpleCache.purge('k', {}), () => SimpleCache.set('k', 'x'.repeat(100_001), 1)].map(attempt))]`;
    expect(await run(server, body)).toEqual([
      'long',
      null,
      null,
      ...[
        /^TypeError.*not 0/,
        /^TypeError.*not 8136/,
        /^TypeError: ttl/,
        /^TypeError: scope/,
        /^RangeError.*100001.*CACHE_VALUE_BYTES/,
      ].map((pattern) => expect.stringMatching(pattern)),
    ]);
  });

  test('getOrSet makes a value once, even within a request, and again after a failure', async () => {
    const body = `let made = 0; const make = async () => ({ value: 'number ' + ++made, ttl: 60 });
      const failed = await attempt(() => SimpleCache.getOrSet('k', () => Promise.reject(new Error('no'))));
      return [failed, ...new Set(await Promise.all(Array.from({ length: 9 }, async () => (await SimpleCache.getOrSet('k', make)).text())))]`;
    expect(await run(server, body)).toEqual(['Error: no', 'number 1']);
  });

  test('what was used longest ago makes room', async () => {
    const body = `for (const key of 'abc') { SimpleCache.set(key, 'x'.repeat(100_000), 60); await new Promise((go) => setTimeout(go, 3)); SimpleCache.get('a'); }
      return [...'abc'].filter((key) => SimpleCache.get(key))`;
    expect(await run(server, body)).toEqual(['a', 'c']);
  });
});

describe('CoreCache', () => {
  const put = `const put = (key, value, options) => { const writer = CoreCache.insert(key, { maxAge: 60_000, ...options }); writer.append(value); writer.close(); };`;

  test('an item has its metadata, age, hits and ranges, and is seen only once it is closed', async () => {
    const body = `const writer = CoreCache.insert('k', { maxAge: 60_000, initialAge: 5000, staleWhileRevalidate: 7, userMetadata: 'é' });
      writer.append('cde'); writer.prepend('ab');
      const early = CoreCache.lookup('k'); writer.close(); CoreCache.lookup('k');
      const item = CoreCache.lookup('k');
      return [early, await text(item.body()), await text(item.body({ start: 1, end: 3 })), await text(item.body({ start: 9, end: 10 })), new TextDecoder().decode(item.userMetadata()),
        item.length(), item.maxAge(), item.staleWhileRevalidate(), item.age() >= 5000, item.hits(), item.state().stale(), await SimpleCache.get('k').text()]`;
    expect(await run(server, body)).toEqual([
      null,
      'abcde',
      'bcd',
      'abcde',
      'é',
      5,
      60_000,
      7,
      true,
      2,
      false,
      'abcde',
    ]);
  });

  test('vary chooses between items, and a surrogate key purges them all', async () => {
    const body = `${put} for (const tongue of ['en', 'fr']) put('k', tongue, { vary: ['Tongue'], headers: { tongue, other: '1' }, surrogateKeys: ['all', tongue] });
      const look = () => Promise.all(['en', 'fr', 'de'].map((tongue) => { const item = CoreCache.lookup('k', { headers: { tongue } }); return item && (item.state().stale() ? 'stale' : text(item.body())); }));
      return [await look(), (purgeSurrogateKey('fr', true), await look()), (purgeSurrogateKey('all'), await look())]`;
    expect(await run(server, body)).toEqual([
      ['en', 'fr', null],
      ['en', 'stale', null],
      [null, null, null],
    ]);
  });

  test('a stale item is usable within its period, and only one transaction must renew it', async () => {
    const body = `${put} put('k', 'old', { initialAge: 61_000, staleWhileRevalidate: 60_000 }); put('dead', '', { initialAge: 61_000, staleWhileRevalidate: 1000 });
      const [one, two] = [CoreCache.transactionLookup('k'), CoreCache.transactionLookup('k')];
      const states = [one, two].map((entry) => ['usable', 'stale', 'mustInsertOrUpdate'].map((name) => entry.state()[name]()));
      const refusal = await attempt(() => two.insert({ maxAge: 1 })); one.update({ maxAge: 90_000 });
      const renewed = CoreCache.transactionLookup('k');
      return [states, refusal.split(':')[0], renewed.state().stale(), renewed.maxAge(), await text(renewed.body()), CoreCache.lookup('dead')]`;
    expect(await run(server, body)).toEqual([
      [
        [true, true, true],
        [true, true, false],
      ],
      'TypeError',
      false,
      90_000,
      'old',
      null,
    ]);
  });

  test('concurrent misses collapse, and the next takes over from one that fails', async () => {
    const [failing, working] = [gate(upstream, '/failing'), gate(upstream, '/working')];
    const app = await server.deploy(
      fastlyApp(`console.log('asking'); const entry = CoreCache.transactionLookup('k');
        if (!entry.state().mustInsertOrUpdate()) return 'waited for ' + await text(entry.body());
        const response = await fetch('${upstream.url}' + (url.search ? '/failing' : '/working'));
        if (url.search) throw new Error('failed');
        const [writer, back] = entry.insertAndStreamBack({ maxAge: 60_000, length: 2 }); writer.append(response.body); writer.close();
        return 'made ' + back.length() + await text(back.body())`),
    );
    const first = app.get('/?fail');
    await expect.poll(() => failing.waiting.length).toBe(1);
    const others = Promise.all(Array.from({ length: 6 }, () => app.get()));
    await expect.poll(() => app.lines()).toHaveLength(7);
    expect(working.waiting).toHaveLength(0);
    failing.open();
    await expect.poll(() => working.waiting.length).toBe(1);
    working.open();
    expect([(await first).status, (await others).map(({ json }) => json).sort()]).toEqual([
      500,
      ['made 2go', ...Array(5).fill('waited for go')],
    ]);
  });

  test('a pending transaction can time out, and a request never waits for itself', async () => {
    const body = `const held = CoreCache.transactionLookup('k'), again = CoreCache.transactionLookup('k'), pending = CoreCache.transactionLookupAsync('k');
      const late = await attempt(() => pending.wait(5)); held.cancel();
      return [again.state().mustInsertOrUpdate(), late.split(':')[0], (await CoreCache.transactionLookupAsync('k').wait()).state().mustInsertOrUpdate()]`;
    expect(await run(server, body)).toEqual([true, 'TimeoutError', true]);
  });

  test('a request that blocks on the cache is still held to its limits', async () => {
    const spinning = await server.deploy(
      fastlyApp(`for (;;) { SimpleCache.get('k'); for (let n = 0; n < 50_000; n++); }`),
    );
    expect((await spinning.get()).fault).toBe('CPU_LIMIT');
  });
});

describe('caches.default', () => {
  test('goes by the headers of each response, in any TypeScript guest', async () => {
    const body = `const cache = caches.default, at = (path) => 'https://a.test/' + path;
      const kinds = { plain: {}, fresh: { 'cache-control': 'max-age=0, s-maxage=60' }, old: { 'cache-control': 'max-age=60', age: '60' }, expired: { expires: '0' },
        private: { 'cache-control': 'Private' }, cookie: { 'set-cookie': 'a=b' }, none: { 'cache-control': 'no-store' } };
      const kept = [];
      for (const [path, headers] of Object.entries(kinds)) { await cache.put(at(path), new Response(path, { headers })); kept.push(await (await cache.match(at(path) + '#part'))?.text()); }
      await cache.put(new Request(at('v'), { headers: { tongue: 'en' } }), new Response('en', { headers: { vary: 'Tongue', etag: '"1"' } }));
      const ask = async (headers) => (await cache.match(new Request(at('v'), { headers })))?.status;
      return [kept.filter(Boolean), await ask({ tongue: 'en' }), await ask({}), await ask({ tongue: 'en', 'if-none-match': 'W/"1"' }), await (await caches.open('other')).match(at('plain')),
        await cache.delete(at('v')), await cache.delete(at('v')), await attempt(() => cache.put(new Request(at(''), { method: 'POST' }), new Response()))]`;
    expect(await server.evaluate(body)).toEqual([
      ['plain', 'fresh'],
      200,
      null,
      304,
      null,
      true,
      false,
      expect.stringMatching(/^TypeError.*POST/),
    ]);
  });

  test('lasts from one request to the next', async () => {
    const app = await server.deploy(
      handler(`const found = await caches.default.match(request); if (found) return found;
        const made = Response.json(Math.random(), { status: 203 }); await caches.default.put(request, made.clone()); return made`),
    );
    const [first, second] = [await app.get(), await app.get()];
    expect(second).toMatchObject({
      status: 203,
      json: first.json,
      headers: { age: expect.any(String), 'content-type': 'application/json' },
    });
  });
});
