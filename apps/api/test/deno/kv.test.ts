import { beforeAll, expect, test } from 'vitest';
import { pooledServer } from '../support/server.ts';

const server = pooledServer();

/** Each is a route of one program. */
const CASES = {
  order: `
    const parts = [new Uint8Array(), Uint8Array.of(0), Uint8Array.of(255), '', '\\0', ' ', '!', 'a', 'a b', 'ab', '\\uffff', '😀',
      -(10n ** 30n), -10n, -9n, 0n, 9n, 10n, -Infinity, -1.5, -0, 0, 1e-300, 2, 10, Infinity, NaN, false, true];
    const keys = parts.flatMap((part) => [['k', part], ['k', part, 'below']]);
    for (const key of [['k'], ['k '], ...keys.toReversed()]) await kv.set(key, 1);
    const listed = async (options) => Deno.inspect(await Array.fromAsync(kv.list({ prefix: ['k'] }, options), ({ key }) => key));
    return [await listed({ batchSize: 7 }) === Deno.inspect(keys), await listed({ reverse: true, batchSize: 7 }) === Deno.inspect(keys.toReversed())];`,
  values: `
    const shared = { $: ['Date', 1], ['__proto__']: 2 };
    const value = { shared, again: shared, list: [undefined, -0, NaN, 2n, , null], date: new Date(5), pattern: /a/gi,
      map: new Map([[shared, new Set([1])]]), bytes: Uint8Array.of(1, 255), floats: Float64Array.of(0.5), text: '\\ud800' };
    value.self = value;
    await kv.atomic().set(['v'], value).set(['e'], new RangeError('far')).set(['u'], undefined).commit();
    const [v, e, u, none] = await kv.getMany([['v'], ['e'], ['u'], ['none']]);
    return [Deno.inspect(v.value) === Deno.inspect(value), v.value.map.has(v.value.again), e.value instanceof RangeError && e.value.message,
      [typeof u.value, u.versionstamp === v.versionstamp], none, await attempt(() => kv.set(['f'], { f() {} }))];`,
  pages: `
    for (const n of [1, 2, 3, 4]) await kv.set(['p', n], n);
    const page = async (selector, options) => {
      const entries = kv.list(selector, options);
      return [await Array.fromAsync(entries, ({ value }) => value), entries.cursor];
    };
    const [first, cursor] = await page({ prefix: ['p'] }, { limit: 3 });
    return [first, await page({ prefix: ['p'] }, { limit: 3, cursor }), (await page({ prefix: ['p'] }, { cursor, reverse: true }))[0],
      (await page({ start: ['p', 2], end: ['p', 4] }))[0], (await page({ prefix: ['p'], start: ['p', 4] }))[0],
      await attempt(() => page({ prefix: ['q'] }, { cursor })), await attempt(() => page({ prefix: ['p'], end: ['q'] }))];`,
  atomic: `
    const absent = await kv.get(['a']);
    const first = await kv.atomic().check(absent).set(['a'], 1).commit();
    const stale = await kv.atomic().check(absent).set(['b'], 1).commit();
    const second = await kv.atomic().check({ key: ['a'], versionstamp: first.versionstamp }).set(['a'], 1).commit();
    const sameValue = await kv.atomic().check({ key: ['a'], versionstamp: first.versionstamp }).delete(['a']).commit();
    const noU64 = await attempt(() => kv.atomic().set(['b'], 1).sum(['a'], 1n).commit());
    await kv.atomic().sum(['n'], 2n ** 64n - 1n).sum(['n'], 8n).min(['n'], 9n).max(['m'], 3n).commit();
    const { versionstamp } = await kv.set(['log', kv.commitVersionstamp()], 'line');
    return [stale, second.versionstamp > first.versionstamp, sameValue, noU64, (await kv.get(['b'])).value,
      String((await kv.get(['n'])).value.value), String((await kv.get(['m'])).value), (await kv.get(['log', versionstamp])).value];`,
  watch: `
    const reader = kv.watch([['w']]).getReader();
    const seen = [(await reader.read()).value[0].value];
    await kv.set(['w'], 'brief', { expireIn: 1500 });
    while (seen.length < 3) seen.push((await reader.read()).value[0].value);
    await reader.cancel();
    return seen;`,
  others: `
    using other = await Deno.openKv('./other.db');
    await other.set(['only there'], 1);
    return [(await kv.get(['only there'])).value, await attempt(() => kv.enqueue(1)), await attempt(() => kv.set([], 1)),
      await attempt(() => kv.get('text')), await attempt(() => kv.getMany(Array(11).fill(['a'])))];`,
  count: `
    for (let done = false; !done; ) {
      const entry = await kv.get(['checked']);
      done = (await kv.atomic().check(entry).set(['checked'], entry.value + 1).sum(['summed'], 1n).commit()).ok;
    }
    return (await kv.getMany([['checked'], ['summed']])).map(({ value }) => Number(value));`,
};

let run;
beforeAll(async () => {
  const app = await server.deploy({
    'main.ts': `const kv = await Deno.openKv();
const attempt = async (work) => { try { return await work(); } catch (error) { return error.name; } };
const cases = { ${Object.entries(CASES)
      .map(([name, body]) => `async ${name}() { ${body} }`)
      .join()} };
Deno.serve(async (request) => Response.json(await cases[new URL(request.url).pathname.slice(1)]()));`,
  });
  run = async (name) => {
    const reply = await app.get(`/${name}`);
    return reply.status === 200 ? reply.json : reply.text;
  };
});

test('keys sort by type and then by value, and come back as they were', async () => {
  expect(await run('order')).toEqual([true, true]);
});

test('values keep their types and what they share', async () => {
  const none = { key: ['none'], value: null, versionstamp: null };
  expect(await run('values')).toEqual([true, true, 'far', ['undefined', true], none, 'TypeError']);
});

test('a listing takes selectors and cursors', async () => {
  expect(await run('pages')).toEqual([
    [1, 2, 3],
    [[4], ''],
    [2, 1],
    [2, 3],
    [4],
    'TypeError',
    'TypeError',
  ]);
});

test('an atomic operation checks versions, and writes all or nothing', async () => {
  const failed = { ok: false };
  expect(await run('atomic')).toEqual([failed, true, failed, 'TypeError', null, '7', '3', 'line']);
});

test('requests that race lose no update', async () => {
  await Promise.all(Array.from({ length: 12 }, () => run('count')));
  expect(await run('count')).toEqual([13, 13]);
});

test('watch tells of a write, and of its expiry', async () => {
  expect(await run('watch')).toEqual([null, 'brief', null]);
});

test('a path is a database of its own, and mistakes are refused', async () => {
  expect(await run('others')).toEqual([
    null,
    'NotSupported',
    'TypeError',
    'TypeError',
    'TypeError',
  ]);
});

test('what top-level code writes is stored once, and versions go on from there', async () => {
  const app = await server.deploy({
    'main.ts': `const kv = await Deno.openKv();
      const all = () => Array.fromAsync(kv.list({ prefix: [] }, { reverse: true }), ({ key, value }) => key + '=' + value);
      await kv.atomic().set(['a'], 1).set(['gone'], 1).sum(['n'], 2n).sum(['n'], 3n).commit();
      await kv.delete(['gone']);
      const [a, atDeploy] = [await kv.get(['a']), await all()];
      Deno.serve(async () => {
        const { ok, versionstamp } = await kv.atomic().check(a).delete(['a']).sum(['n'], 1n).commit();
        return Response.json([atDeploy, ok && versionstamp > a.versionstamp, await all()]);
      });`,
  });
  const replies = await Promise.all([app.get(), app.get(), app.get()]);
  expect(replies.map(({ json }) => json).sort((a, b) => a[1] - b[1])).toEqual(
    [false, false, true].map((won) => [['n=5', 'a=1'], won, ['n=6']]),
  );
});
