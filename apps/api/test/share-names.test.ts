import { hash } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ownServer, pooledServer } from './support/server.ts';
import { HAS_REDIS, startRedis } from './support/tools.ts';

const OPERATOR_TOKEN = 'an-operator-token-for-tests';
const server = pooledServer();
const share = (json, on = server) => on.api('/api/shares', { json });
const read = async (id, on = server) => (await on.api(`/api/shares/${id}`)).json;
const files = { 'a.ts': 'named', 'lib/b.ts': '' };

test('a share keeps its name and open file, and one with neither is as it was released', async () => {
  const id = hash('sha256', JSON.stringify({ files }), 'buffer').toString('base64url', 0, 15);
  const plain = { id, url: `http://localhost:${server.port}/?share=${id}` };
  const name = '<b>"Fougère"</b> 🌿';
  const named = (await share({ files, name, openFile: 'lib\\b.ts' })).json;
  expect(await read(named.id)).toEqual({ files, name, openFile: 'lib/b.ts' });
  expect((await share({ openFile: 'lib/b.ts', name, files })).json).toEqual(named);

  const other = (await share({ files, name: ' Two\r\n\u202elines\0' })).json;
  expect(await read(other.id)).toEqual({ files, name: 'Two lines' });
  expect([(await share({ files })).json, (await share({ files, name: ' ' })).json]).toEqual([
    plain,
    plain,
  ]);
  expect(await read(id)).toEqual({ files });
  expect((await read(`${id}0123456789`)).error.message).toContain('no share with this link');
});

test('a bad name or open file is refused, and an open file of secrets is left out', async () => {
  const refusals = await Promise.all(
    [{ name: 'n'.repeat(201) }, { name: 1 }, { openFile: 'constructor' }, { openFile: '../a' }].map(
      async (more) => (await share({ files, ...more })).status,
    ),
  );
  expect(refusals).toEqual([400, 400, 400, 400]);
  const name = 'n'.repeat(200);
  const made = await share({
    files: { ...files, '.dev.vars': 'A=b' },
    name,
    openFile: '.dev.vars',
  });
  expect(await read(made.json.id)).toEqual({ files, name });
});

describe.for(['sqlite', 'redis'])('%s', (kind) => {
  const skip = kind === 'redis' && !HAS_REDIS;

  test('files are stored once and banned once, whatever their name', { skip }, async () => {
    const redis = kind === 'redis' && (await startRedis());
    if (redis) onTestFinished(redis.close);
    const own = await ownServer({
      OPERATOR_TOKEN,
      LIMIT_SHARE_STORE_BYTES: 9000,
      ...(redis && { REDIS_URL: redis.url }),
    });
    const admin = (path, link) =>
      own.api(`/api/admin/${path}/${encodeURIComponent(link)}`, {
        method: 'DELETE',
        headers: { authorization: `Bearer ${OPERATOR_TOKEN}` },
      });
    const large = { a: 'a'.repeat(5000 - '{"files":{"a":""}}'.length) };
    const shareAs = (name) => share({ files: large, name }, own);
    const names = ['One', 'Two', undefined];
    const made = [];
    for (const name of names) made.push((await shareAs(name)).json);
    const [one, , plain] = made;

    async function expectRemoved() {
      for (const { id } of made)
        expect((await read(id, own)).error.message).toContain('operator has removed');
      for (const name of [...names, 'New']) expect((await shareAs(name)).status).toBe(403);
    }
    const removed = await admin('shares', `https://a.example/embed/${one.id}?theme=dark`);
    expect(removed.json).toEqual({ id: one.id, freedBytes: 5000 + 1024 });
    await expectRemoved();
    expect((await admin('shares', one.url)).json.error.message).toContain('removed already');

    expect((await admin('share-bans', plain.url)).status).toBe(200);
    expect((await shareAs('One')).json).toEqual(one);
    expect(await read(one.id, own)).toEqual({ files: large, name: 'One' });

    expect((await admin('shares', plain.url)).json.freedBytes).toBe(5000);
    await expectRemoved();
    expect((await admin('share-bans', one.url)).status).toBe(200);
    expect((await shareAs('New')).status).toBe(201);
  });
});
