import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { RELAY, openFeed, upTo } from './channels/support.ts';
import { GENERATION_RACE } from './fastly/programs.ts';
import { createClient, handler } from './support/client.ts';
import { freePort, gate, startUpstream } from './support/mocks.ts';
import { spawnServer } from './support/process.ts';
import { startRoundRobin } from './support/proxy.ts';
import { makeTarball } from './support/registry.ts';
import { HAS_REDIS, startRedis } from './support/tools.ts';

const counter = handler(
  `console.log(url.pathname); return Response.json(await env.KV.increment('n'))`,
);
const sequence = (length: number) => Array.from({ length }, (_, index) => index + 1);

describe.runIf(HAS_REDIS)('two nodes behind a round-robin proxy', () => {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-nodes-'));
  let redis, upstream, nodes, proxy, front;
  const ports: number[] = [];
  const startNode = (more = {}) =>
    spawnServer({
      DATA_DIR: mkdtempSync(join(folder, 'node-')),
      REDIS_URL: redis.url,
      APPS_URL: 'http://*.localhost:7878',
      WORKERS: 1,
      EGRESS_ALLOW: upstream.host,
      LIMIT_SHARE_BYTES_PER_DAY: 3 * 1024,
      ...more,
    });

  beforeAll(async () => {
    [redis, upstream] = await Promise.all([startRedis(), startUpstream()]);
    nodes = await Promise.all([startNode(), startNode()]);
    ports.push(...nodes.map(({ port }) => port));
    proxy = await startRoundRobin(ports);
    front = createClient(proxy.port);
  });
  afterAll(async () => {
    await Promise.all([
      ...nodes.map((node) => node.kill()),
      proxy.close(),
      upstream.close(),
      redis.close(),
    ]);
    rmSync(folder, { recursive: true });
  });

  test("Fastly's KV generations hold across them", async () => {
    const app = await front.deploy(GENERATION_RACE);
    await Promise.all(sequence(8).map(() => app.get()));
    expect((await app.get('/count')).json).toBe(8);
  });

  test('a deploy on one answers on the other at once, with its assets, env and KV', async () => {
    const source = handler(`return Response.json([env.NAME, await env.KV.get('k')])`);
    const made = await nodes[0].deploy(
      { 'index.ts': source, 'assets/a.txt': 'asset' },
      { NAME: 'shared' },
    );
    await made.owner('/kv/k', { method: 'PUT', body: 'kept' });
    const app = nodes[1].attach(made);
    expect([(await app.get()).json, (await app.get('/a.txt')).text]).toEqual([
      ['shared', 'kept'],
      'asset',
    ]);

    const keys = await redis.command('KEYS', `*${app.id}*`);
    const slots = await Promise.all(keys.map((key) => redis.command('CLUSTER', 'KEYSLOT', key)));
    const lives = await Promise.all(keys.map((key) => redis.command('TTL', key)));
    expect([keys.length > 4, new Set(slots).size, Math.min(...lives) > 0]).toEqual([true, 1, true]);
  });

  test('a broadcast reaches the listeners on both, from the moment that they have a head', async () => {
    const made = await front.deploy(RELAY);
    const apps = nodes.map((node) => node.attach(made));
    const feeds = [await openFeed(apps[0]), await openFeed(apps[1])];
    await apps[0].get('/post?count=50');
    await expect.poll(() => feeds.map(({ data }) => data)).toEqual([upTo(50), upTo(50)]);
    await apps[1].get('/post?text=back');
    await expect.poll(() => feeds.map(({ data }) => data.slice(50))).toEqual([['back'], ['back']]);
    for (const feed of feeds) feed.leave();
  });

  test('logs from both arrive in order on a socket to either', async () => {
    const app = await front.deploy(counter);
    const logs = nodes.map((node) => node.attach(app).follow());
    for (const n of sequence(40)) await app.get(`/${n}`);
    for (const { events } of logs) {
      await expect.poll(() => events.map(({ seq }) => seq)).toEqual(sequence(80));
      expect(events.flatMap(({ message }) => message ?? [])).toEqual(
        sequence(40).map((n) => `/${n}`),
      );
    }
    await app.owner('', { method: 'DELETE' });
    for (const { closed, events } of logs)
      expect([await closed, events.at(-1)]).toMatchObject([1000, { seq: 81, type: 'expired' }]);
  });

  test('a delete takes effect on both, and ends what is under way there', async () => {
    const door = gate(upstream, '/held');
    const made = await nodes[0].deploy(
      handler(`return url.search ? fetch('${door.url}') : new Response()`),
    );
    const app = nodes[1].attach(made);
    const held = app.get('/?wait');
    await expect.poll(() => door.waiting.length).toBe(1);
    await made.owner('', { method: 'DELETE' });
    expect([(await app.get()).status, (await made.get()).status, (await held).status]).toEqual([
      410, 410, 410,
    ]);
  });

  test('1,000 increments across both give 1,000', async () => {
    const app = await front.deploy(counter);
    const visitor = () => Array.fromAsync({ length: 50 }, async () => (await app.get()).json);
    const results = (await Promise.all(Array.from({ length: 20 }, visitor))).flat();
    expect(results.sort((a, b) => a - b)).toEqual(sequence(1000));
  });

  test('misses on both collapse into one fetch, and a purge on one is seen on the other', async () => {
    const door = gate(upstream, '/cached');
    const app = await front.deploy({
      'fastly.toml': `local_server.backends.origin.url = "${upstream.url}"`,
      'index.js': `import { purgeSurrogateKey } from 'fastly:compute';
        export default ({ method }) => method === 'POST' ? new Response(purgeSurrogateKey('k'))
          : (console.log('asking'), fetch('/cached', { backend: 'origin', cacheOverride: { surrogateKey: 'k' } }))`,
    });
    const replies = Promise.all(Array.from({ length: 8 }, () => app.get()));
    await expect
      .poll(async () => [(await app.lines()).length, door.waiting.length])
      .toEqual([8, 1]);
    door.open();
    expect((await replies).map(({ headers }) => headers['x-cache']).sort()).toEqual([
      ...Array(7).fill('HIT'),
      'MISS',
    ]);
    await nodes[0].attach(app).get('/', { method: 'POST' });
    expect((await nodes[1].attach(app).get()).headers['x-cache']).toBe('MISS');
  });

  test('shares and rate limits are shared', async () => {
    const share = (n: number) =>
      nodes[n % 2].api('/api/shares', { json: { files: { 'index.ts': `${n}` } } });
    const replies = await Array.fromAsync(sequence(5), share);
    expect(replies.map(({ status }) => status)).toEqual([201, 201, 201, 429, 429]);
    expect((await nodes[0].api(`/api/shares/${replies[0].json.id}`)).json.files).toEqual({
      'index.ts': '1',
    });
  });

  test("an upload's status is known to the other node", async () => {
    const tar = gunzipSync(await makeTarball([['index.ts', 'not a program']])).toString('base64');
    const { id } = (await nodes[0].api('/deploy', { json: { tar } })).json;
    const status = async () => (await nodes[1].api(`/status/${id}`)).json;
    expect((await status()).message).not.toContain('NOT_FOUND');
    await expect
      .poll(status)
      .toMatchObject({ done: true, message: expect.stringContaining('BUILD_FAILED') });
  });

  test('a deployment expires although the node that made it is gone', async () => {
    const brief = await startNode({ LIMIT_LIFETIME_SECONDS: 1 });
    const app = front.attach(await brief.deploy(counter));
    await brief.kill();
    await expect
      .poll(() => redis.command('KEYS', `*${app.id}*`))
      .toEqual([`cloche:{${app.id}}:state`]);
    expect((await app.get()).fault).toBe('EXPIRED');
  });

  test('killing one loses nothing acknowledged', async () => {
    const app = await front.deploy(
      handler(`await env.KV.put(url.pathname, 'yes'); return new Response('stored')`),
    );
    const acknowledged: string[] = [];
    let sent = 0;
    const writers = Array.from({ length: 8 }, async () => {
      while (acknowledged.length < 300) {
        const path = `/${sent++}`;
        if ((await app.get(path).catch(() => ({}))).text === 'stored') acknowledged.push(path);
        if (acknowledged.length >= 100) void nodes[0].kill();
      }
    });
    await Promise.all(writers);
    const names = (await app.owner('/kv')).json.keys.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(acknowledged));
    ports[0] = (nodes[0] = await startNode()).port;
  });

  test.each([
    ['down', () => redis.kill(), () => redis.start()],
    ['frozen', () => redis.signal('SIGSTOP'), () => redis.signal('SIGCONT')],
  ])(
    'while Redis is %s requests get 503, and then service returns by itself',
    async (_, stop, resume) => {
      const app = await front.deploy(counter);
      const log = app.follow();
      await Promise.all([app.get(), app.get(), log.opened]);
      await stop();
      const replies = await Promise.all([
        app.get(),
        app.get(),
        front.post(counter),
        front.api('/api/ready'),
        app.owner(),
      ]);
      await resume();
      expect(replies.map(({ status, headers }) => [status, headers['retry-after']])).toEqual(
        Array(5).fill([503, '1']),
      );
      expect(replies[0].text).toContain('Redis');

      for (const node of nodes)
        await expect.poll(async () => (await node.api('/api/ready')).status).toBe(200);
      expect([(await app.get()).json, (await app.get('/back')).json]).toEqual([3, 4]);
      await expect.poll(() => log.events.map(({ message }) => message)).toContain('/back');
      expect(nodes[1].output()).toContain('The connection to Redis was lost');
    },
  );

  test('a full Redis refuses writes with the reason, and still serves and deletes', async () => {
    const app = await front.deploy({ 'assets/index.html': 'there' });
    await redis.command('CONFIG', 'SET', 'maxmemory', '1');
    onTestFinished(() => redis.command('CONFIG', 'SET', 'maxmemory', '0'));
    expect((await app.owner('/kv/k', { method: 'PUT', body: 'v' })).json.error.code).toBe(
      'STORAGE_FULL',
    );
    expect([(await app.get()).text, (await app.owner('', { method: 'DELETE' })).status]).toEqual([
      'there',
      204,
    ]);
  });

  test('a Redis that is absent or newer stops the start, and its password is not shown', async () => {
    const absent = await startNode({
      REDIS_URL: `redis://:hunter2@127.0.0.1:${await freePort()}`,
    }).catch(String);
    expect(absent).toMatch(/cannot start.*CLOCHE_REDIS_URL.*ECONNREFUSED/);
    expect(absent).not.toContain('hunter2');
    await redis.command('SET', 'cloche:layout', '99');
    await expect(startNode()).rejects.toThrow('a newer Cloche wrote it (layout 99');
  });
});
