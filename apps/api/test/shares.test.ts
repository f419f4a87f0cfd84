import { expect, test } from 'vitest';
import { ownServer, pooledServer } from './support/server.ts';

const server = pooledServer();
const share = (on, project, headers?) => on.api('/api/shares', { json: project, headers });
/** A project whose stored form has exactly this many bytes. */
const sized = (bytes, fill) => ({ files: { a: fill.repeat(bytes - '{"files":{"a":""}}'.length) } });

test('a share gives the project back without its env, and one project has one link', async () => {
  const files = { 'src/index.ts': 'é', 'assets/a': { base64: '/w==' } };
  const made = await share(server, {
    files,
    language: 'typescript',
    env: { KEY: 'top-secret' },
    extra: 'top-secret',
  });
  expect([made.status, made.json.url]).toEqual([
    201,
    `http://localhost:${server.port}/?share=${made.json.id}`,
  ]);
  expect((await server.api(`/api/shares/${made.json.id}`)).json).toEqual({
    files,
    language: 'typescript',
  });

  const reordered = { 'assets\\a': files['assets/a'], 'src/index.ts': 'é' };
  expect((await share(server, { files: reordered, language: 'typescript' })).json).toEqual(
    made.json,
  );
  expect((await share(server, { files: { a: '' } })).json.id).not.toBe(made.json.id);
  expect([
    (await server.api('/api/shares/none')).status,
    (await share(server, { files: { '../a': '' } })).status,
  ]).toEqual([404, 400]);
});

test('a share outlives a restart', async () => {
  const first = await ownServer({ DATA_DIR: `${server.dataDir}/kept` });
  const { id } = (await share(first, { files: { a: 'b' } })).json;
  await first.stop();
  const second = await ownServer({ DATA_DIR: `${server.dataDir}/kept` });
  expect((await second.api(`/api/shares/${id}`)).json).toEqual({ files: { a: 'b' } });
});

test('SHARE_STORE_BYTES refuses new shares and keeps the old', async () => {
  const own = await ownServer({ LIMIT_SHARE_STORE_BYTES: 5000 });
  const first = await share(own, sized(3000, 'a'));
  expect(await share(own, sized(2001, 'b'))).toMatchObject({
    status: 507,
    json: {
      error: {
        message: expect.stringContaining(
          '5001 bytes; the limit is 5000 (CLOCHE_LIMIT_SHARE_STORE_BYTES)',
        ),
      },
    },
  });
  expect([
    (await share(own, sized(2000, 'b'))).status,
    (await share(own, sized(3000, 'a'))).json,
  ]).toEqual([201, first.json]);
  // The operator is told, too.
  expect(own.hostErrors.splice(0)).toHaveLength(1);
});

test('SHARE_BYTES_PER_DAY, and ACCESS_TOKEN', async () => {
  const own = await ownServer({ LIMIT_SHARE_BYTES_PER_DAY: 5000, ACCESS_TOKEN: 'sesame' });
  const statusOf = async (project) =>
    (await share(own, project, { authorization: 'Bearer sesame' })).status;
  expect((await share(own, sized(3000, 'a'))).status).toBe(401);
  expect([
    await statusOf(sized(5001, 'a')),
    await statusOf(sized(5000, 'a')),
    await statusOf(sized(20, 'b')),
  ]).toEqual([429, 201, 429]);
});
