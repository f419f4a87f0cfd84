import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '@cloche/protocol';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { openStore } from '../../src/store/open-store.ts';
import { ASSET_CHUNK_BYTES } from '../../src/store/store.ts';
import { HAS_REDIS, startRedis } from '../support/tools.ts';

export const KINDS = HAS_REDIS ? ['SQLite', 'Redis'] : ['SQLite'];
export const LATER = Date.now() + 3_600_000;
export const bytes = (text: string) => Buffer.from(text);

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-backup-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Gives the settings of an empty store. A file's tests share one Redis, which each call empties. */
export function emptyStores() {
  let redis;
  beforeAll(async () => void (redis = HAS_REDIS ? await startRedis() : undefined));
  afterAll(() => redis?.close());
  async function empty(kind: string, limits = {}) {
    if (kind === 'Redis') await redis.command('FLUSHALL');
    return {
      dataDir: newFolder(),
      redisUrl: kind === 'Redis' ? redis.url : undefined,
      limits: { ...DEFAULT_LIMITS, ...limits },
    };
  }
  return { empty, redis: (...command: string[]) => redis.command(...command) };
}

export async function withStore(config, work) {
  const store = await openStore(config, expect.unreachable);
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

export function create(store, id: string, fields = {}, content = {}) {
  const times = { createdAt: 1000, expiresAt: LATER };
  const record = { id, tokenHash: Uint8Array.of(0, 255), language: 'typescript', ...times };
  return store.deployments.create(
    { ...record, env: {}, hasProgram: false, assets: [], ...fields },
    { artifact: null, assets: new Map(), ...content },
  );
}

const line = (message: string) => ({ type: 'log', level: 'log', message, time: 'now' });

/** Puts something into every table and key. With `large`, each takes several pages. */
export async function fill(store, large = false, keepOld = false) {
  const assets = new Map([
    ['a b/é', Buffer.alloc(large ? ASSET_CHUNK_BYTES * 5 + 3 : 9, '\xff\0asset', 'latin1')],
    ['empty', Buffer.alloc(0)],
  ]);
  const fields = {
    env: { SECRET: 'é\0"' },
    hasProgram: true,
    client: '192.0.2.7',
    schedules: [{ name: 'é', cron: '* * * * *' }, { cron: '' }],
    site: { cleanUrls: true, fallbacks: [['/', 'a.html']] },
    assets: [...assets].map(([path, { length }]) => ({ path, size: length, hash: 'h' })),
  };
  const script = { kind: 'javascript', code: '"é"', sourceMap: '{}' };
  // It is in its second version, which has one file of its own and two paths for that.
  const replaced = { path: 'page', size: 8, hash: 'old' };
  await create(
    store,
    'script',
    { ...fields, assets: [...fields.assets, replaced], expiresAt: LATER - 2 },
    {
      artifact: { ...script, code: '"replaced"' },
      assets: new Map([...assets, ['page', bytes('replaced')]]),
    },
  );
  const first = await store.deployments.find('script');
  const pages = ['page', 'copy'].map((path) => ({ path, size: 3, hash: 'new', storedAs: '/new' }));
  const second = { version: 2, formerSecrets: ['é'], seedHash: 's', expiresAt: LATER - 1 };
  await store.deployments.update(
    first,
    { ...first, ...second, assets: [...fields.assets, ...pages] },
    { artifact: script, assets: new Map([['/new', bytes('new')]]) },
  );
  await store.deployments.extend('script', LATER);
  if (!keepOld) await store.deployments.dropVersions('script', LATER);
  await store.schedules.move('script', null, LATER - 1);
  const module = { kind: 'terrarium', wasm: Uint8Array.of(0, 97, 255) };
  await create(store, 'module', { hasProgram: true }, { artifact: module });
  for (const id of ['site', 'stopped', 'taken-down']) await create(store, id);

  const kv = store.kv('script');
  await kv.put('nul\0é', Uint8Array.of(0, 255), { expiresAt: LATER, metadata: bytes('about') });
  await kv.put('empty', new Uint8Array(), {});
  const many = Array.from({ length: large ? 1200 : 2 }, (_, n) => n);
  await Promise.all(
    many.map((n) => kv.put(`k${n}`, Buffer.alloc(n < 4 && large ? 7e5 : 3, n), {})),
  );
  const lines = many.map((n) => line(`line ${n}`));
  await store.events.append('script', lines, 3, { requests: 7, cpuMs: 1.5 });
  await store.events.append('script', [], 2);
  await store.events.append('stopped', [line('last')], 0);
  const entry = { head: '{}', body: bytes('cached-body'), tags: ['t'], size: 99, expiresAt: LATER };
  await store.cache('script').put('key', entry);

  await store.deployments.end('stopped');
  await store.deployments.end('taken-down', { reason: 'spam', tokenHash: Uint8Array.of(9) });
  await Promise.all(
    many.map((n) =>
      store.shares.add(`share${n}`, bytes(`{"n":${n}}`), 1024, n % 2 ? 'label/1' : 'project/1'),
    ),
  );
  await store.shares.remove('share0');
  await store.blocks.put({
    client: '192.0.2.0/24',
    reason: 'flood',
    createdAt: 5,
    expiresAt: LATER,
  });
  await store.blocks.put({ client: '198.51.100.1', createdAt: 6 });
}

const hex = (value) => value && Buffer.from(value).toString('base64');

/** All that `fill` stored, as a server would read it. */
export async function read(store) {
  const { deployments, events, shares, blocks } = store;
  const live = [];
  for (const summary of await deployments.list(undefined, 100)) {
    const { id } = summary;
    const record = await deployments.find(id);
    const chunks = record.assets.flatMap(({ path, size, storedAs = path }) =>
      Array.from({ length: Math.ceil(size / ASSET_CHUNK_BYTES) }, (_, n) =>
        deployments.assetChunk(id, storedAs, n).then(hex),
      ),
    );
    const artifact = record.hasProgram ? await deployments.artifact(id) : {};
    const kv = (await store.kv(id).list('', '', 2000)).map(async (entry) => ({
      ...entry,
      metadata: hex(entry.metadata),
      value: hex((await store.kv(id).get(entry.name)).value),
    }));
    const log = [];
    for (let page; (page = await events.read(id, log.at(-1)?.seq ?? 0)).length > 0;)
      log.push(...page);
    const { requests, cpuMs, kvBytes, codeBytes } = await deployments.usage(id);
    live.push({
      summary: { ...summary },
      record,
      artifact: { ...artifact, wasm: hex(artifact.wasm) },
      chunks: await Promise.all(chunks),
      kv: await Promise.all(kv),
      log,
      usage: { requests, cpuMs, kvBytes, codeBytes },
    });
  }
  const ids = Array.from({ length: 1200 }, (_, n) => `share${n}`);
  return {
    live,
    ended: await Promise.all(['stopped', 'taken-down'].map((id) => deployments.ended(id))),
    shares: (await Promise.all(ids.map((id) => shares.find(id).then(hex)))).filter(Boolean),
    alarms: (await store.schedules.due(LATER, 10)).map((alarm) => ({ ...alarm })),
    banned: await shares.banned(),
    blocks: (await blocks.list()).toSorted((a, b) => a.createdAt - b.createdAt),
  };
}
