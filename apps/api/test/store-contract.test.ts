import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '@cloche/protocol';
import * as fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { newDeploymentId } from '../src/deployments/secrets.ts';
import { openStore } from '../src/store/open-store.ts';
import { Connection } from '../src/store/redis/connection.ts';
import { LIVE, keysOf } from '../src/store/redis/keys.ts';
import { ASSET_CHUNK_BYTES } from '../src/store/store.ts';
import { ACL_LINE, asAclUser, startCluster } from './support/redis-servers.ts';
import { HAS_REDIS } from './support/tools.ts';

const bytes = (text: string) => Buffer.from(text);
const textOf = (found) => found && Buffer.from(found.value ?? found).toString();
const line = (message: string) => ({ type: 'log', level: 'log', message, time: 'now' });
const refusal = (code: string, part = '') => ({ code, message: expect.stringContaining(part) });

// Redis is at its strictest here: a cluster, with only the permissions that the manual gives.
describe.for(['SQLite', 'Redis'])('%s', (kind) => {
  const it = test.runIf(kind === 'SQLite' || HAS_REDIS);
  let redis;
  beforeAll(
    async () =>
      void (redis =
        kind === 'Redis' && HAS_REDIS ? await startCluster({ lines: [ACL_LINE] }) : undefined),
  );
  afterAll(() => redis?.stop());

  async function open(limits = {}) {
    await redis?.command('FLUSHALL');
    const dataDir = mkdtempSync(join(tmpdir(), 'cloche-store-'));
    const config = {
      dataDir,
      redisUrl: redis && asAclUser(redis.url),
      limits: { ...DEFAULT_LIMITS, ...limits },
    };
    const store = await openStore(config, expect.unreachable);
    onTestFinished(() => store.close().then(() => rmSync(dataDir, { recursive: true })));
    async function create(fields = {}, content = {}) {
      const record = {
        id: newDeploymentId(),
        tokenHash: Uint8Array.of(0, 255, 7),
        language: 'typescript',
        createdAt: Date.now(),
        expiresAt: Date.now() + 600_000,
        env: { NAME: 'é\0"' },
        hasProgram: false,
        assets: [],
        site: { cleanUrls: true, fallbacks: [['/', 'a.html']] },
        ...fields,
      };
      await store.deployments.create(record, { artifact: null, assets: new Map(), ...content });
      return record;
    }
    const record = await create();
    return {
      store,
      create,
      record,
      id: record.id,
      kv: store.kv(record.id),
      cache: store.cache(record.id),
    };
  }

  it('lists live deployments in pages, also those that expire together', async () => {
    const { store, create, record } = await open();
    const expiresAt = record.expiresAt + 1000;
    for (const id of ['ab-a', 'a-z', 'b', 'a'])
      await create({ id, expiresAt, client: '192.0.2.1' });
    await create({ expiresAt: Date.now() - 1 });
    const first = await store.deployments.list(undefined, 3);
    await store.deployments.end('a-z');
    const all = [...first, ...(await store.deployments.list(first.at(-1), 3))];
    expect(all.map(({ id }) => id)).toEqual([record.id, 'a', 'a-z', 'ab-a', 'b']);
    expect(all.slice(0, 2).map(({ client }) => client)).toEqual([undefined, '192.0.2.1']);
  });

  it('counts usage, and remembers a takedown', async () => {
    const { store, create } = await open();
    const artifact = { kind: 'javascript', code: '"é"', sourceMap: '{}' };
    const { id, tokenHash } = await create(
      {},
      { artifact, assets: new Map([['a', bytes('12345')]]) },
    );
    await store.kv(id).put('key', bytes('value'), {});
    for (const cpuMs of [1.5, 2])
      await store.events.append(id, [line('x'.repeat(1000))], 0, { requests: 2, cpuMs });
    const { logBytes, ...usage } = await store.deployments.usage(id);
    expect(usage).toEqual({ requests: 4, cpuMs: 3.5, codeBytes: 11, kvBytes: 8, cacheBytes: 0 });
    expect(logBytes).toBeGreaterThan(2000);
    await store.deployments.end(id, { reason: 'é', tokenHash });
    await store.deployments.end(id);
    expect((await store.deployments.ended(id)).takedown).toEqual({ reason: 'é', tokenHash });
    expect(await store.deployments.usage(id)).toBeNull();
  });

  it('gives back the room of a removed share, and refuses it until it is unbanned', async () => {
    const { shares } = (await open({ SHARE_STORE_BYTES: 10 })).store;
    await shares.add('a', bytes('{}'), 10);
    expect([await shares.remove('a'), await shares.remove('a')]).toEqual([10, 0]);
    expect([await shares.find('a'), await shares.banned()]).toEqual([null, ['a']]);
    await expect(shares.add('a', bytes('{}'), 10)).rejects.toMatchObject(refusal('BLOCKED'));
    expect([await shares.unban('a'), await shares.unban('a')]).toEqual([true, false]);
    await shares.add('a', bytes('{}'), 10);
    expect(await shares.isBanned('a')).toBe(false);
  });

  it('keeps blocks until they run out or are removed', async () => {
    const { blocks } = (await open()).store;
    const kept = { client: 'a', reason: 'é"', createdAt: 1, expiresAt: Date.now() + 60_000 };
    const others = [
      { client: 'b', createdAt: 2 },
      { client: 'c', createdAt: 3, expiresAt: 4 },
    ];
    for (const block of [{ client: 'a', createdAt: 0 }, kept, ...others]) await blocks.put(block);
    expect(await blocks.find(['b', 'c', 'd'])).toEqual([others[0]]);
    await blocks.remove('b');
    expect(await blocks.list()).toEqual([kept]);
  });

  it('gives back a deployment as it was stored', async () => {
    const { store, create, record } = await open();
    expect(await store.deployments.find(record.id)).toEqual(record);
    const large = Buffer.alloc(ASSET_CHUNK_BYTES + 3, '\xff\0asset', 'latin1');
    const script = { kind: 'javascript', code: '"é"', sourceMap: '{}' };
    const one = await create(
      { hasProgram: true },
      { artifact: script, assets: new Map([['a b/é', large]]) },
    );
    expect(await store.deployments.artifact(one.id)).toEqual(script);
    const chunks = await Promise.all(
      [0, 1].map((n) => store.deployments.assetChunk(one.id, 'a b/é', n)),
    );
    expect(Buffer.concat(chunks).equals(large)).toBe(true);
    const two = await create(
      { hasProgram: true },
      { artifact: { kind: 'terrarium', wasm: large } },
    );
    expect(large.equals((await store.deployments.artifact(two.id)).wasm)).toBe(true);
    expect([
      await store.deployments.find('no-such-one-here'),
      await store.deployments.ended(one.id),
    ]).toEqual([null, null]);
  });

  it('updates a deployment once for each version, and keeps the old ones while they are wanted', async () => {
    const { store, create } = await open();
    const { deployments } = store;
    const updates = vi.fn();
    deployments.watchUpdates(updates);
    const file = (path, storedAs?) => ({ path, size: 3, hash: storedAs ?? path, storedAs });
    const content = (code, files) => ({
      artifact: { kind: 'javascript', code, sourceMap: '' },
      assets: new Map(Object.entries<string>(files).map(([name, text]) => [name, bytes(text)])),
    });
    const first = await create(
      { hasProgram: true, assets: [file('a'), file('b')], schedules: [{ cron: '' }] },
      content('1', { a: 'old', b: 'bbb' }),
    );
    const { id } = first;
    const second = {
      ...first,
      version: 2,
      language: 'c',
      client: '192.0.2.1',
      expiresAt: first.expiresAt + 5,
      assets: [file('a', '/new'), file('b')],
      schedules: undefined,
      formerSecrets: ['é'],
      seedHash: 's',
    };
    const update = () => deployments.update(first, second, content('2', { '/new': 'new' }));
    expect(await Promise.all([update(), update()])).toEqual([true, false]);
    expect(await deployments.find(id)).toEqual(second);
    expect(await deployments.standing(id)).toEqual({ version: 2, expiresAt: second.expiresAt });
    expect((await deployments.list(undefined, 9)).at(-1)).toMatchObject({ id, language: 'c' });
    await expect.poll(() => updates.mock.calls).toEqual([[id]]);

    const read = () =>
      Promise.all(
        [
          ...[1, 2].map((version) => deployments.artifact(id, version).then(({ code }) => code)),
          ...['a', 'b', '/new'].map((name) => deployments.assetChunk(id, name, 0).then(textOf)),
          deployments.usage(id).then(({ codeBytes }) => codeBytes),
        ].map((reading) => reading.catch(({ code }) => code)),
      );
    const until = Date.now() + 500_000;
    expect(await deployments.keepVersion(id, 1, until)).toBe(true);
    await deployments.dropVersions(id, until - 1);
    expect(await read()).toEqual(['1', '2', 'old', 'bbb', 'new', 11]);
    await deployments.dropVersions(id, until);
    expect(await read()).toEqual(['OVERLOADED', '2', 'OVERLOADED', 'bbb', 'new', 7]);
    expect(await deployments.keepVersion(id, 1, until)).toBe(false);

    await deployments.update(second, { ...second, version: 3 }, content('3', {}));
    await deployments.end(id);
    await expect(update()).rejects.toMatchObject(refusal('EXPIRED'));
    if (redis) expect(await redis.command('KEYS', `*${id}*`)).toEqual([`cloche:{${id}}:state`]);
  });

  it('extends a deployment with all that it has, unless its time is up', async () => {
    const { store, create, record, id, kv, cache } = await open();
    const { deployments } = store;
    const later = record.expiresAt + 60_000;
    await kv.put('k', bytes('v'), { expiresAt: later, metadata: bytes('m') });
    await cache.put('k', { head: '', body: bytes('b'), tags: ['t'], size: 9, expiresAt: later });
    await store.events.append(id, [line('a')], 0);
    const assets = new Map([['a', bytes('a')]]);
    await deployments.update(record, { ...record, version: 2 }, { artifact: null, assets });
    for (const expiresAt of [later, later - 1]) await deployments.extend(id, expiresAt);
    expect([await deployments.find(id), ...(await deployments.list(undefined, 9))]).toMatchObject(
      Array(2).fill({ id, expiresAt: later }),
    );
    if (redis) {
      const direct = new Connection(redis.url, expect.unreachable);
      onTestFinished(() => direct.close());
      await direct.open();
      const expiries = keysOf(id).map((key) => direct.send('PEXPIRETIME', key));
      for (const expiry of await Promise.all(expiries)) expect(expiry).toBeGreaterThan(later);
      // As if the node had died before it moved the deployment in the list.
      await direct.send('ZADD', LIVE, 1, id);
    }
    expect([await deployments.due(later - 1), await deployments.countLive()]).toEqual([[], 1]);

    const over = await create({ expiresAt: Date.now() - 1 });
    await expect(deployments.extend(over.id, later)).rejects.toMatchObject(refusal('EXPIRED'));
    if (!redis) return;
    // A node whose clock is ahead has begun to end it.
    expect(await deployments.due(later)).toContain(id);
    await expect(deployments.extend(id, later + 1)).rejects.toMatchObject(refusal('EXPIRED'));
  });

  it('ends a deployment with all that it had, and remembers it', async () => {
    const { store, id, kv } = await open();
    const ends = vi.fn();
    store.deployments.watchEnds(ends);
    await Promise.all([
      kv.put('k', bytes('v'), { expiresAt: Date.now() + 60_000 }),
      store.events.append(id, [line('a')], 2),
    ]);
    await Promise.all([store.deployments.end(id), store.deployments.end(id)]);
    expect(await store.deployments.ended(id)).toEqual({ endedAt: expect.any(Number), lastSeq: 3 });
    await store.events.append(id, [line('late')], 0);
    await expect(kv.put('late', bytes('v'), {})).rejects.toMatchObject(refusal('EXPIRED'));
    await expect(store.deployments.artifact(id)).rejects.toMatchObject(refusal('EXPIRED'));
    const { deployments, events } = store;
    expect(
      await Promise.all([deployments.has(id), deployments.countLive(), events.read(id, 0)]),
    ).toEqual([false, 0, []]);
    await expect.poll(() => ends.mock.calls[0]).toEqual([id]);
    if (redis) expect(await redis.command('KEYS', `*${id}*`)).toEqual([`cloche:{${id}}:state`]);
  });

  it('counts live deployments against their limit, and names those that are due', async () => {
    const { store, create } = await open({ LIVE_DEPLOYMENTS: 3 });
    const over = await create({ expiresAt: Date.now() - 1 });
    const outcomes = await Promise.allSettled([create(), create(), create()]);
    expect(outcomes.flatMap(({ reason }) => reason ?? [])).toMatchObject([
      refusal('OVERLOADED', 'number 4'),
    ]);
    expect([await store.deployments.countLive(), await store.deployments.due(Date.now())]).toEqual([
      3,
      [over.id],
    ]);
  });

  it('keeps KV as a map would, in the order of the calls', async () => {
    const { store, create } = await open();
    const key = fc.constantFrom('a', 'a\0', 'ab', 'é', '😀', '\uffff', '[', '+');
    const step = fc.tuple(
      fc.constantFrom('put', 'ifAbsent', 'append', 'delete', 'get'),
      key,
      fc.string({ maxLength: 3 }),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(step, { maxLength: 30 }),
        fc.constantFrom('', 'a', '['),
        key,
        async (steps, prefix, after) => {
          const [kv, model] = [store.kv((await create()).id), new Map()];
          const given = steps.map(([op, name, value]) => {
            if (op === 'get') return kv.get(name).then(textOf);
            return op === 'ifAbsent'
              ? kv.put(name, bytes(value), { mode: 'add' })
              : kv[op](name, bytes(value), {});
          });
          const expected = steps.map(([op, name, value]) => {
            const old = model.get(name);
            if (op === 'get') return old ?? null;
            if (op === 'delete') return model.delete(name);
            model.set(
              name,
              { put: value, ifAbsent: old ?? value, append: (old ?? '') + value }[op],
            );
            return old === undefined;
          });
          expect(await Promise.all(given)).toEqual(expected);
          const names = [...model.keys()].sort((a, b) => bytes(a).compare(bytes(b)));
          for (const from of ['', after]) {
            const listed = names.filter(
              (name) => name.startsWith(prefix) && bytes(name).compare(bytes(from)) > 0,
            );
            expect(await kv.list(prefix, from, 3)).toEqual(
              listed.slice(0, 3).map((name) => ({ name, size: model.get(name).length })),
            );
          }
        },
      ),
      { numRuns: 60 },
    );
  });

  it('commits to KV all or nothing, and scans it, as a model does', async () => {
    const { store, create } = await open({ KV_STORE_BYTES: 90 });
    const u64 = (number) => `u64:${String(BigInt.asUintN(64, number)).padStart(20, '0')}`;
    const key = fc.constantFrom('a', 'a\0', 'é', '😀');
    const number = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(0n, 2n ** 64n)).map(u64);
    const text = fc.constantFrom('', 'x', '1');
    const mutation = fc.oneof(
      fc.tuple(key, fc.constantFrom('overwrite', 'append', 'prepend', 'delete'), text),
      fc.tuple(key, fc.constantFrom('sum', 'sum', 'min', 'max'), number),
    );
    const check = fc.tuple(key, fc.boolean(), fc.constantFrom('value', 'metadata', 'none'), text);
    const commit = fc.tuple(
      fc.array(check, { maxLength: 1 }),
      fc.array(mutation, { maxLength: 3 }),
    );
    const sizeOf = (model) =>
      bytes([...model].map(([name, { value, metadata }]) => name + value + metadata).join(''))
        .length;
    const read = (value) => BigInt(value.slice(4));
    const combine = {
      append: (old, value) => old + value,
      prepend: (old, value) => value + old,
      sum: (old, value) => u64(read(old) + read(value)),
      min: (old, value) => (old < value ? old : value),
      max: (old, value) => (old > value ? old : value),
    };
    function apply(model, [checks, mutations]) {
      for (const [name, exists, part, wanted] of checks) {
        if (model.has(name) !== exists) return [model, null];
        if (exists && part !== 'none' && model.get(name)[part] !== wanted) return [model, null];
      }
      const version = Number(model.get('#')?.value ?? 0) + 1;
      const next = new Map(model).set('#', { value: String(version), metadata: '' });
      for (const [name, mode, given] of mutations) {
        const old = next.get(name)?.value;
        if (old !== undefined && given.length > 1 && !/^u64:\d{20}$/.test(old))
          return [model, 'INVALID_REQUEST'];
        const value = old !== undefined && combine[mode] ? combine[mode](old, given) : given;
        if (mode === 'delete') next.delete(name);
        else next.set(name, { value, metadata: name === 'é' ? '' : String(version) });
      }
      return sizeOf(next) > 90 ? [model, 'TOO_LARGE'] : [next, version];
    }
    await fc.assert(
      fc.asyncProperty(fc.array(commit, { maxLength: 20, size: 'max' }), async (commits) => {
        const { id } = await create();
        const kv = store.kv(id);
        let model = new Map();
        const expected = commits.map((each) => ([model] = apply(model, each))[1]);
        const given = commits.map(([checks, mutations]) =>
          kv.commit({
            counter: '#',
            checks: checks.map(([key, exists, part, text]) => ({
              key,
              exists,
              [part]: bytes(text),
            })),
            mutations: mutations.map(([key, mode, text]) => ({
              key,
              mode,
              value: bytes(text),
              stamp: key !== 'é',
            })),
          }),
        );
        expect(await Promise.all(given.map((each) => each.catch(({ code }) => code)))).toEqual(
          expected,
        );
        expect((await store.deployments.usage(id)).kvBytes).toBe(sizeOf(model));
        const all = [...model].sort(([a], [b]) => bytes(a).compare(bytes(b)));
        const { ranges } = await kv.scan([
          { start: '', end: '😁', limit: 9 },
          { start: 'a', end: '😀', limit: 2, reverse: true },
        ]);
        expect(
          ranges.map((entries) =>
            entries.map((entry) => [
              entry.key,
              { value: textOf(entry), metadata: textOf(entry.metadata) ?? '' },
            ]),
          ),
        ).toEqual([
          all,
          all
            .filter(([name]) => !['#', '😀'].includes(name))
            .reverse()
            .slice(0, 2),
        ]);
      }),
      { numRuns: 60 },
    );
  });

  it('expires what a commit wrote, and ends a scan that has enough bytes', async () => {
    const { kv } = await open({ KV_VALUE_BYTES: 4 });
    const put = (key, expiresAt?) => ({ key, mode: 'overwrite', value: bytes('123'), expiresAt });
    await kv.commit({ checks: [], mutations: [put('a', 1), put('b'), put('c'), put('d')] });
    const { ranges, partial } = await kv.scan([{ start: 'a', end: 'z', limit: 9 }]);
    expect([ranges[0].map(({ key }) => key), partial]).toEqual([['b', 'c'], true]);
    expect(await kv.commit({ checks: [{ key: 'a', exists: false }], mutations: [] })).toBe(0);
    await expect(
      kv.commit({ checks: [], mutations: [put('e'), { ...put('b'), mode: 'append' }] }),
    ).rejects.toMatchObject(refusal('TOO_LARGE', 'KV_VALUE_BYTES'));
    expect(await kv.get('e')).toBeNull();
  });

  it('writes the sum of an increment as JavaScript does', async () => {
    const { kv } = await open();
    const number = fc.oneof(
      fc.integer(),
      fc.double({ min: -4e15, max: 4e15, noNaN: true }),
      fc.constantFrom(0.1, 0.2, 1e-6, 1e-7),
    );
    await fc.assert(
      fc.asyncProperty(number, number, async (first, by) => {
        await kv.put('n', bytes(` ${first}\n`), {});
        expect([(await kv.increment('n', by)) + 0, textOf(await kv.get('n'))]).toEqual([
          first + by + 0,
          String(first + by),
        ]);
      }),
      { numRuns: 300 },
    );
    for (const text of [
      '',
      'ten',
      '0x10',
      '1e5',
      '1 2',
      '1.',
      '1'.repeat(65),
      '9007199254740991',
    ]) {
      await kv.put('n', bytes(text), {});
      await expect(kv.increment('n', 1)).rejects.toMatchObject(
        refusal('INVALID_REQUEST', 'cannot be incremented'),
      );
      expect(textOf(await kv.get('n'))).toBe(text);
    }
  });

  it('refuses what passes a KV limit, and frees the room of expired keys', async () => {
    const { kv } = await open({ KV_VALUE_BYTES: 10, KV_STORE_BYTES: 20 });
    const soon = Date.now() + 60_000;
    await Promise.all([
      kv.put('a', bytes('123456789'), { expiresAt: soon }),
      kv.put('b', bytes('12345678'), { expiresAt: soon }),
    ]);
    await Promise.all([kv.increment('a', 1), kv.put('b', bytes('123456789'), {})]);
    await expect(kv.append('a', bytes('xx'))).rejects.toMatchObject(
      refusal('TOO_LARGE', '11 bytes'),
    );
    await expect(kv.put('c', bytes(''), {})).rejects.toMatchObject(
      refusal('TOO_LARGE', '21 bytes'),
    );
    const clock = vi.spyOn(Date, 'now').mockReturnValue(soon);
    onTestFinished(() => clock.mockRestore());
    expect([await kv.get('a'), await kv.put('c', bytes('123456789'), {})]).toEqual([null, true]);
    expect((await kv.list('', '', 9)).map(({ name }) => name)).toEqual(['b', 'c']);
  });

  it('keeps metadata with its value, and counts it', async () => {
    const { kv } = await open({ KV_STORE_BYTES: 12 });
    const read = async () => Object.values(await kv.get('k')).map((part) => textOf(part));
    await kv.put('k', bytes('2'), { mode: 'prepend', metadata: bytes('old') });
    await kv.put('k', bytes('1'), { mode: 'prepend', metadata: bytes('meta') });
    await Promise.all([kv.append('k', bytes('3')), kv.increment('k', 1)]);
    await expect(kv.put('j', bytes('12'), { metadata: bytes('34') })).rejects.toMatchObject(
      refusal('TOO_LARGE', '13 bytes'),
    );
    expect(await read()).toEqual(['124', 'meta']);
    await kv.put('k', bytes('5'), { mode: 'append' });
    expect([await read(), await kv.put('j', bytes('123456'), {})]).toEqual([
      ['1245', undefined],
      true,
    ]);
  });

  it('lists a full page of keys with their expiry and metadata', async () => {
    const { kv } = await open();
    const [soon, far] = [Date.now() + 60_123, Date.UTC(9999, 0)];
    await Promise.all([
      kv.put('a', bytes('1'), { expiresAt: soon, metadata: Buffer.of(0, 255) }),
      kv.put('b', bytes(''), { expiresAt: far }),
      kv.put('c', bytes('old'), { expiresAt: soon, metadata: bytes('old') }),
      kv.put('c', bytes('22'), {}),
      kv.put('d', bytes('gone'), { expiresAt: 1 }),
      kv.increment('a', 9),
      ...Array.from({ length: 998 }, (_, n) => kv.put(`k${n}`, bytes(''), {})),
    ]);
    const page = await kv.list('', '', 1001);
    expect([page.length, await kv.list('none', '', 9)]).toEqual([1001, []]);
    expect(
      page.slice(0, 3).map((key) => ({ ...key, metadata: key.metadata && [...key.metadata] })),
    ).toEqual([
      { name: 'a', size: 2, expiresAt: soon, metadata: [0, 255] },
      { name: 'b', size: 0, expiresAt: far },
      { name: 'c', size: 2 },
    ]);
  });

  const cached = (more = {}) => ({
    head: 'é',
    body: bytes('body'),
    tags: [],
    size: 100,
    expiresAt: Date.now() + 60_000,
    ...more,
  });

  it('bounds the cache by dropping what has expired, and then what was used longest ago', async () => {
    const { cache, store, id } = await open({ CACHE_BYTES: 300 });
    let now = Date.now();
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => now++);
    onTestFinished(() => clock.mockRestore());
    const kept = async (...keys) =>
      (await Promise.all(keys.map((key) => cache.get(key, false)))).map(Boolean);
    for (const key of ['a', 'b', 'b']) await cache.put(key, cached());
    await cache.put('brief', cached({ expiresAt: now + 500 }));
    now += 500;
    await cache.put('c', cached({ body: bytes('') }));
    expect(await kept('a', 'b', 'c', 'brief')).toEqual([true, true, true, false]);
    await cache.get('a', true);
    const hit = await cache.get('a', true);
    expect({ ...hit, body: textOf(hit.body) }).toEqual({
      head: 'é',
      body: 'body',
      hits: 2,
      purged: false,
    });
    await cache.put('d', cached({ size: 200 }));
    expect(await kept('a', 'b', 'c', 'd')).toEqual([true, false, false, true]);
    await store.deployments.end(id);
    await expect(cache.put('late', cached())).rejects.toMatchObject(refusal('EXPIRED'));
    expect(await kept('a')).toEqual([false]);
  });

  it('purges by tag, softly or for good, in one deployment alone', async () => {
    const { cache, store, create } = await open();
    const other = store.cache((await create()).id);
    await Promise.all([
      cache.put('a', cached({ tags: ['t', 'u'] })),
      cache.put('b', cached({ tags: ['t'] })),
      cache.put('c', cached({ tags: ['tt'] })),
      other.put('a', cached({ tags: ['t'] })),
    ]);
    await cache.put('b', cached());
    expect([
      await cache.purge('u', true),
      (await cache.get('a', true)).purged,
      await cache.purge('t', false),
    ]).toEqual([1, true, 1]);
    const left = await Promise.all([
      ...['a', 'b', 'c'].map((key) => cache.get(key, true)),
      other.get('a', true),
    ]);
    expect(left.map((found) => found?.purged)).toEqual([undefined, false, false, false]);
  });

  it('copes with thousands of keys that expire at once, or share a tag', async () => {
    const { kv, cache } = await open();
    const [names, soon] = [Array.from({ length: 2600 }, (_, n) => `k${n}`), Date.now() + 50_000];
    await Promise.all(
      names.flatMap((name) => [
        kv.put(name, bytes('v'), { expiresAt: soon }),
        cache.put(name, cached({ tags: ['t'] })),
      ]),
    );
    expect([
      await cache.purge('t', true),
      await cache.purge('t', false),
      await cache.purge('t', false),
    ]).toEqual([2600, 2600, 0]);
    const clock = vi.spyOn(Date, 'now').mockReturnValue(soon);
    onTestFinished(() => clock.mockRestore());
    expect([
      await kv.get('k999'),
      await kv.put('k998', bytes('new'), { mode: 'add' }),
      await kv.list('', '', 5),
    ]).toEqual([null, true, [{ name: 'k998', size: 3 }]]);
  });

  it('counts atomically, and gives a claim to one owner until it is released or lapses', async () => {
    const { cache } = await open();
    await Promise.all(Array.from({ length: 30 }, (_, n) => cache.count(`n${n % 3}`, 2, cached())));
    expect(await cache.sum(['n0', 'n1', 'none'])).toBe(40);
    expect(
      await Promise.all(['one', 'two'].map((owner) => cache.claim('k', owner, 60_000))),
    ).toEqual([true, false]);
    await cache.release('k', 'two');
    expect(await cache.isClaimed('k')).toBe(true);
    await cache.release('k', 'one');
    expect(await cache.claim('k', 'two', 20)).toBe(true);
    await expect.poll(() => cache.isClaimed('k')).toBe(false);
  });

  it('numbers events, keeps the newest, pages them and tells watchers', async () => {
    const { store, id } = await open({ LOG_EVENTS: 40 });
    const { events } = store;
    let seen = [];
    onTestFinished(
      events.watch(
        id,
        () =>
          void events.read(id, 0).then(
            (page) => (seen = page),
            () => {},
          ),
      ),
    );
    await events.append(id, [line('a'), line('é')], 0);
    await expect
      .poll(() => seen)
      .toEqual([
        { seq: 1, ...line('a') },
        { seq: 2, ...line('é') },
      ]);
    await events.append(id, Array(39).fill(line('x'.repeat(2000))), 0);
    const first = await events.read(id, 0);
    expect([
      first[0].seq,
      first.length < 20,
      (await events.read(id, first.at(-1).seq))[0].seq,
    ]).toEqual([2, true, first.at(-1).seq + 1]);
    await events.append(id, [line('after a gap')], 100);
    expect(await events.read(id, 0)).toEqual([{ seq: 142, ...line('after a gap') }]);
  });

  it('keeps shares unchanged, within their limit, and notes', async () => {
    const { shares, notes } = (await open({ SHARE_STORE_BYTES: 10 })).store;
    await Promise.all([
      shares.add('a', bytes('one'), 6),
      shares.add('a', bytes('two'), 6),
      notes.set('n', 'é'),
    ]);
    await expect(shares.add('b', bytes('more'), 5)).rejects.toMatchObject(
      refusal('STORAGE_FULL', '11 bytes'),
    );
    await shares.add('c', bytes('fits'), 4);
    expect((await Promise.all(['a', 'b', 'c'].map((id) => shares.find(id)))).map(textOf)).toEqual([
      'one',
      null,
      'fits',
    ]);
    expect([await notes.get('n'), await notes.get('other')]).toEqual(['é', undefined]);
  });

  it("carries a deployment's messages, in order, to its subscribers from when they are ready", async () => {
    const { store, id, create } = await open();
    const [channels, others] = [store.channels(id), store.channels((await create()).id)];
    const got = { first: [], second: [], other: [] };
    const subscribe = (to, name) => to.subscribe((message) => got[name].push([...message]));
    const [first, second, other] = [
      subscribe(channels, 'first'),
      subscribe(store.channels(id), 'second'),
      subscribe(others, 'other'),
    ];
    await Promise.all([first.ready, second.ready, other.ready]);
    const sent = Array.from({ length: 50 }, (_, n) => [n, 0, 255, 10]);
    for (const message of sent) await channels.publish(Uint8Array.from(message));
    await expect.poll(() => got).toEqual({ first: sent, second: sent, other: [] });
    first.stop();
    await Promise.all([channels.publish(Uint8Array.of(1)), others.publish(Uint8Array.of(2))]);
    await expect.poll(() => got).toEqual({ first: sent, second: [...sent, [1]], other: [[2]] });
  });

  it('takes from every bucket or from none', async () => {
    const { rateLimiter } = (await open()).store;
    const [wide, narrow] = [
      { key: 'wide', perSecond: 0.001, burst: 5 },
      { key: 'narrow', perSecond: 0.001, burst: 2 },
    ];
    const outcomes = await Promise.all([1, 2, 3].map(() => rateLimiter.take([wide, narrow])));
    expect(outcomes).toEqual([null, null, { index: 1, waitSeconds: expect.closeTo(1000, -2) }]);
    expect([
      await rateLimiter.take([{ ...wide, cost: 3 }]),
      (await rateLimiter.take([wide]))?.index,
    ]).toEqual([null, 0]);
  });
});
