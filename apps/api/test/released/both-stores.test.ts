// Data as the release with SQLite schema 2 and Redis layout 1 wrote it, given a very long lifetime.
// Each line of layout-1.ndjson is a command, with one character for each byte.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ownServer } from '../support/server.ts';
import { HAS_REDIS, startRedis } from '../support/tools.ts';
import OWNERS from './owners.json' with { type: 'json' };

const OPERATOR_TOKEN = 'an-operator-token-for-tests';
const read = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8');

/** Each fills a store from a dump, and gives the settings that name it. */
const STORES = {
  async 'schema-2'(edit) {
    const DATA_DIR = mkdtempSync(join(tmpdir(), 'cloche-released-'));
    onTestFinished(() => rmSync(DATA_DIR, { recursive: true }));
    using database = new DatabaseSync(join(DATA_DIR, 'cloche.db'));
    database.exec(edit(read('schema-2.sql')));
    return { DATA_DIR };
  },
  async 'layout-1'(edit) {
    const redis = await startRedis();
    onTestFinished(redis.close);
    for (const line of edit(read('layout-1.ndjson')).trim().split('\n'))
      await redis.command(...JSON.parse(line).map((part) => Buffer.from(part, 'latin1')));
    return { REDIS_URL: redis.url };
  },
};

async function open(name: string, edit = (dump: string) => dump, settings = {}) {
  const server = await ownServer({ ...(await STORES[name](edit)), OPERATOR_TOKEN, ...settings });
  const { share, ...owners } = OWNERS[name];
  const [script, module, site] = [owners.script, owners.module, owners.site].map((owner) =>
    server.attach({ ...owner, url: `http://${owner.id}.localhost` }),
  );
  const admin = (path, options = {}) =>
    server.api(`/api/admin/${path}`, {
      ...options,
      headers: { authorization: `Bearer ${OPERATOR_TOKEN}` },
    });
  return { script, module, site, admin, share: () => server.api(`/api/shares/${share}`) };
}

describe.for(Object.keys(STORES))('%s', (name) => {
  const skip = name === 'layout-1' && !HAS_REDIS;

  test('opens whole, and runs', { skip }, async () => {
    const { script, module, site, share, admin } = await open(name);
    const { deployments } = (await admin('deployments')).json;
    expect(deployments).toHaveLength(3);
    for (const { client, usage } of deployments)
      expect([client, usage.requests, usage.codeBytes > 0]).toEqual([undefined, 0, true]);
    expect((await script.get()).json).toEqual(['kept', 3, 'value', 'about', 'cached', 'é']);
    expect(await script.lines()).toEqual(['seen', 'seen', 'seen']);
    expect((await script.get('/a.txt')).text).toBe('asset');
    await script.get('/throw');
    expect(await script.events('error')).toMatchObject([
      { stack: expect.stringContaining('src/index.ts:5:47') },
    ]);
    expect([(await module.get()).status, (await module.get()).status]).toEqual([202, 202]);
    expect((await site.get('/about')).text).toBe('about');
    expect((await share()).json.files).toEqual({ 'index.ts': 'shared' });
    expect((await script.owner('', { method: 'DELETE' })).status).toBe(204);
  });

  test('can be updated and extended', { skip }, async () => {
    // Their expiries are as late as any setting allows, which would leave nothing to extend.
    const sooner = (dump: string) => dump.replace(/\b3(797\d{9})\b/g, '2$1');
    const { script, site } = await open(name, sooner, { LIMIT_LIFETIME_SECONDS: 2e9 });
    const before = (await site.owner()).json;
    const extended = (await site.extend()).json;
    expect([extended.version, extended.expiresAt > before.expiresAt]).toEqual([1, true]);
    expect((await site.owner()).json).toEqual(extended);
    expect((await site.get('/about')).text).toBe('about');

    const keys = (await script.owner('/kv')).json;
    const files = { 'assets/a.txt': 'asset', 'assets/b.txt': 'added' };
    expect((await script.update(files)).json.version).toBe(2);
    for (const [path, text] of Object.entries(files))
      expect((await script.get(path.slice('assets'.length))).text).toBe(text);
    expect((await script.owner('/kv')).json).toEqual(keys);
    expect(await script.lines()).toEqual(['seen', 'seen', expect.stringContaining('version 2')]);
  });

  test(
    'a format from a later release is refused by name, and the rest still runs',
    { skip },
    async () => {
      const { script, module, share } = await open(name, (dump) =>
        dump.replace('script/1', 'script/9').replace('project/1', 'project/9'),
      );
      expect([await script.get(), await share()]).toMatchObject([
        { status: 500, text: expect.stringMatching(/format "script\/9".*Upgrade the server/) },
        { status: 500, text: expect.stringMatching(/project\/9.*Upgrade the server/) },
      ]);
      expect((await module.get()).status).toBe(202);
    },
  );
});
