import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { readConfig } from '../src/config/config.ts';
import { handler } from './support/client.ts';
import { spawnServer } from './support/process.ts';
import { sharedServer } from './support/server.ts';
import { HAS_REDIS, startRedis } from './support/tools.ts';

const TOKEN = 'an-operator-token-for-tests';
const SETTINGS = { OPERATOR_TOKEN: TOKEN, TRUST_PROXY: 'loopback', WORKERS: 1 };
const SITE = { 'assets/index.html': 'hello' };
const encode = encodeURIComponent;
const as = (address: string, token = '') => ({
  headers: { 'x-forwarded-for': address, authorization: `Bearer ${token}` },
});
const operate = (node, method: string, path: string, json?) =>
  node.api(`/api/admin/${path}`, { ...as('192.0.2.1', TOKEN), method, json });
const codeOf = (reply) => reply.json.error?.code;

describe.for(['SQLite', 'two nodes on Redis'])('%s', (kind) => {
  const shared = kind !== 'SQLite';
  describe.runIf(!shared || HAS_REDIS)('the operator', () => {
    let redis;
    beforeAll(async () => void (redis = shared ? await startRedis() : undefined));
    afterAll(() => redis?.close());
    const settings = () => ({ ...SETTINGS, REDIS_URL: redis?.url ?? '' });
    // Users come to one node, and the operator to the other.
    const server = sharedServer(settings);
    const other = shared ? sharedServer(settings) : server;
    const admin = (method, path, json?) => operate(other, method, path, json);
    const deploy = async (address, files = SITE) =>
      server.attach((await server.post(files, {}, as(address))).json);

    test('lists deployments in pages, by client, with their usage', async () => {
      const app = await deploy(
        '2001:db8:1:2::7',
        handler(`await env.KV.put('key', 'value'); for (let n = 0; n < 1e5; n++);
          await caches.default.put(url.href, new Response('x', { headers: { 'cache-control': 'max-age=60' } }));
          return new Response()`),
      );
      const [second] = [await deploy('2001:db8:1:3::7'), await deploy('198.51.100.1')];
      for (let n = 0; n < 3; n++) await app.get();
      const show = async () => (await admin('GET', `deployments/${app.id}`)).json;
      await expect.poll(async () => (await show()).usage.requests).toBe(3);

      const query = `deployments?limit=1&client=${encode('2001:db8:1::/48')}`;
      const first = (await admin('GET', query)).json;
      expect(first.deployments).toMatchObject([
        { id: app.id, language: 'typescript', client: '2001:db8:1:2::/64', usage: { kvBytes: 8 } },
      ]);
      const { usage } = first.deployments[0];
      expect(Object.keys(usage).filter((name) => !(usage[name] > 0))).toEqual([]);
      const spent = (await app.events('request')).reduce((sum, { cpuMs }) => sum + cpuMs, 0);
      expect(usage.cpuMs).toBeCloseTo(spent);
      expect((await admin('GET', `${query}&cursor=${first.cursor}`)).json).toMatchObject({
        deployments: [{ id: second.id, usage: { requests: 0, codeBytes: 5 } }],
        cursor: null,
      });
      for (const bad of ['cursor=x', 'client=me', 'limit=1001'])
        expect((await admin('GET', `deployments?${bad}`)).status).toBe(400);
    });

    test('ends one by its URL, and only its owner learns why', async () => {
      const app = await deploy('198.51.100.2');
      const log = app.follow();
      await Promise.all([log.opened, app.get()]);
      const path = `deployments/${encode(`${app.url}/login?a=b`)}?reason=Phishing`;
      expect((await admin('DELETE', path)).json).toMatchObject({ client: '198.51.100.2' });
      const strangers = [await app.get(), await app.owner('', as('198.51.100.2', 'wrong'))];
      expect(strangers.map(({ status }) => status)).toEqual([410, 410]);
      expect(strangers.map(({ text }) => text).join()).not.toContain('Phishing');
      expect((await app.owner('/logs')).json.error).toEqual({
        code: 'EXPIRED',
        message: "The server's operator ended this deployment: Phishing",
        reason: 'Phishing',
      });
      await log.closed;
      expect(log.events.at(-1)).toMatchObject({ type: 'expired', reason: 'Phishing' });
      expect(codeOf(await admin('DELETE', path))).toBe('EXPIRED');
      expect(codeOf(await admin('DELETE', 'deployments/a-b-c-d'))).toBe('NOT_FOUND');
    });

    test('removes a share, whose link stays dead until it is allowed again', async () => {
      const share = () => server.api('/api/shares', { json: { files: SITE } });
      const { id, url } = (await share()).json;
      const read = () => server.api(`/api/shares/${id}`);
      expect((await read()).headers['cache-control']).toBe('no-store');
      expect((await admin('DELETE', `shares/${encode(url)}`)).json).toEqual({
        id,
        freedBytes: 1024,
      });
      expect(codeOf(await share())).toBe('BLOCKED');
      expect(await read()).toMatchObject({
        status: 404,
        text: expect.stringContaining('operator'),
      });
      expect((await admin('DELETE', `shares/${id}`)).text).toContain('removed already');
      expect((await admin('DELETE', `share-bans/${id}`)).status).toBe(200);
      expect([(await share()).json.id, (await read()).status]).toEqual([id, 200]);
    });

    test('blocks a range from every costly route, and from nothing else', async () => {
      const [app, outside] = [await deploy('203.0.113.9'), await deploy('203.0.113.200')];
      const block = { client: '203.0.113.77/25', reason: 'Spam', seconds: 3600 };
      expect((await admin('POST', 'blocks', block)).json).toMatchObject({
        client: '203.0.113.0/25',
        ended: [],
      });
      const from = as('::ffff:203.0.113.9', app.token);
      const refusals = await Promise.all([
        server.post(SITE, {}, from),
        server.api('/api/shares', { ...from, json: { files: SITE } }),
        server.api('/api/types/package?name=a', from),
        app.owner('/component', from),
        app.owner('/requests', { ...from, json: { method: 'GET', path: '/' } }),
        app.owner('/kv/a', { ...from, method: 'PUT', body: 'a' }),
      ]);
      expect(refusals.map(codeOf)).toEqual(refusals.map(() => 'BLOCKED'));
      expect(refusals[0].json.error.message).toMatch(
        /\(203\.0\.113\.9\) until .*Z\. Reason: Spam$/,
      );
      const upload = await server.api('/deploy', { ...from, json: { tar: '' } });
      expect((await server.api(`/status/${upload.json.id}`, from)).json.message).toMatch(
        /^BLOCKED/,
      );
      expect([(await app.owner('/logs', from)).status, (await app.get('/', from)).status]).toEqual([
        200, 200,
      ]);

      const again = await admin('POST', 'blocks', { client: block.client, endDeployments: true });
      expect([again.json.ended, (await outside.get()).status]).toEqual([[app.id], 200]);
      expect((await admin('GET', 'blocks')).json.blocks).toEqual([
        { client: '203.0.113.0/25', createdAt: again.json.createdAt },
      ]);
      expect((await admin('DELETE', 'blocks/203.0.113.9')).text).toContain(
        'part of 203.0.113.0/25',
      );
      await admin('DELETE', `blocks/${encode(block.client)}`);
      expect((await server.post(SITE, {}, from)).status).toBe(201);
    });

    if (shared)
      test('can act while Redis is full', async () => {
        const app = await deploy('198.51.100.3');
        const { id } = (await server.api('/api/shares', { json: { files: { a: 'full' } } })).json;
        await redis.command('CONFIG', 'SET', 'maxmemory', '1');
        onTestFinished(() => redis.command('CONFIG', 'SET', 'maxmemory', '0'));
        expect((await admin('GET', `deployments/${app.id}`)).json.usage.codeBytes).toBe(5);
        const block = await admin('POST', 'blocks', {
          client: '198.51.100.3',
          endDeployments: true,
        });
        expect(block.json.ended).toEqual([app.id]);
        expect((await admin('DELETE', `shares/${id}`)).status).toBe(200);
      });

    test('a block stops a deploy that is already being built', async () => {
      const project = { files: new Map([['assets/a', Buffer.from('a')]]), env: {} };
      await admin('POST', 'blocks', { client: '2001:db8:9::1' });
      const options = {
        client: '2001:db8:9:0::/64',
        signal: new AbortController().signal,
        onStage() {},
      };
      await expect(server.services.deployer.deploy(project, options)).rejects.toMatchObject({
        code: 'BLOCKED',
      });
      expect((await admin('GET', 'deployments?client=2001:db8:9::2')).json.deployments).toEqual([]);
    });
  });
});

test('only the operator token opens the routes, each action is logged, and a block outlasts a restart', async () => {
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'cloche-admin-'));
  const settings = { ...SETTINGS, DATA_DIR, ACCESS_TOKEN: 'access', LOG_LEVEL: 'error' };
  let node = await spawnServer(settings);
  onTestFinished(() => node.kill().then(() => rmSync(DATA_DIR, { recursive: true })));
  const app = node.attach((await node.post(SITE, {}, as('192.0.2.1', 'access'))).json);
  expect((await app.get('/api/admin/blocks', as('192.0.2.1', TOKEN))).text).toContain(
    'no such file',
  );

  const statuses = [];
  const tokens = [
    ...Array(12).fill(TOKEN),
    'access',
    app.token,
    ...Array(8).fill('guess'),
    'more',
    TOKEN,
  ];
  for (const token of tokens)
    statuses.push((await node.api('/api/admin/blocks', as('192.0.2.66', token))).status);
  expect(statuses).toEqual([...Array(12).fill(200), ...Array(10).fill(401), 429, 429]);

  const { paths } = (await node.api('/api/openapi.json')).json;
  const routes = Object.keys(paths)
    .filter((path) => path.startsWith('/api/admin/'))
    .flatMap((path) => Object.keys(paths[path]).map((method) => [path, method]));
  expect(routes).toHaveLength(8);
  for (const [path, method] of routes)
    expect((await node.api(path, { ...as('192.0.2.67'), method })).status).toBe(401);

  await operate(node, 'POST', 'blocks', {
    client: '192.0.2.1',
    reason: 'a\nb',
    endDeployments: true,
  });
  expect((await operate(node, 'POST', 'blocks', { client: '192.0.2.1/99' })).status).toBe(400);
  await expect.poll(node.output).toContain('INVALID_REQUEST');
  const lines = node
    .output()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([lines[12], ...lines.slice(-2)]).toMatchObject([
    { msg: 'admin', operator: '192.0.2.66', action: 'blocks', outcome: 'UNAUTHORIZED' },
    {
      operator: '192.0.2.1',
      action: 'block',
      client: '192.0.2.1',
      reason: 'a\nb',
      ended: [app.id],
      outcome: 'done',
    },
    { action: 'block', outcome: 'INVALID_REQUEST' },
  ]);
  expect(node.output()).not.toContain(TOKEN);

  await node.kill();
  node = await spawnServer({ ...settings, OPERATOR_TOKEN: '' });
  expect(codeOf(await node.post(SITE, {}, as('192.0.2.1', 'access')))).toBe('BLOCKED');
  expect((await operate(node, 'GET', 'blocks')).json.error).toEqual({
    code: 'NOT_FOUND',
    message: expect.stringContaining('CLOCHE_OPERATOR_TOKEN'),
  });
});

test('an operator token that is short, or is another token too, is refused without being shown', () => {
  expect(() => readConfig({ CLOCHE_OPERATOR_TOKEN: 'secret' })).toThrow(
    /16 characters(?!.*secret)/,
  );
  for (const name of ['CLOCHE_ACCESS_TOKEN', 'CLOCHE_METRICS_TOKEN'])
    expect(() => readConfig({ CLOCHE_OPERATOR_TOKEN: TOKEN, [name]: TOKEN })).toThrow('different');
});
