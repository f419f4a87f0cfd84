import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { handler } from './support/client.ts';
import { freePort, startUpstream } from './support/mocks.ts';
import { spawnServer } from './support/process.ts';
import { ownServer } from './support/server.ts';

const [TRACE, PARENT] = ['4bf92f3577b34da6a3ce929d0e0e4736', '00f067aa0ba902b7'];
const traceparent = `00-${TRACE}-${PARENT}-01`;

async function start(settings) {
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'cloche-operations-'));
  onTestFinished(() => rmSync(DATA_DIR, { recursive: true }));
  const server = await spawnServer({ DATA_DIR, WORKERS: 1, ...settings });
  onTestFinished(() => server.kill());
  return { ...server, DATA_DIR };
}

/** A collector, and an origin at every other path. */
async function startCollector() {
  const upstream = await startUpstream();
  onTestFinished(upstream.close);
  const exports = [];
  upstream.routes['/v1/traces'] = async (request, response) => {
    exports.push({ headers: request.headers, body: await buffer(request) });
    response.end();
  };
  const settings = { OTEL_EXPORTER_OTLP_ENDPOINT: upstream.url, EGRESS_ALLOW: upstream.host };
  return { ...upstream, exports, settings };
}

test('metrics are off by default, and need their token', async () => {
  expect((await (await ownServer()).api('/metrics')).status).toBe(404);
  const server = await ownServer({ METRICS_TOKEN: 'scrape' });
  const app = await server.deploy(handler(`if (url.search) throw 1; return new Response()`));
  await Promise.all([app.get(), app.get(), app.get('/?throw'), server.post('not a program')]);
  expect((await server.api('/metrics')).status).toBe(401);

  const headers = { authorization: 'Bearer scrape', host: '192.0.2.7:7878' };
  const scrape = async () => (await server.api('/metrics', { headers })).text.split('\n');
  await expect
    .poll(scrape)
    .toEqual(
      expect.arrayContaining([
        'cloche_requests_total{host="deployment",status="2xx"} 2',
        'cloche_faults_total{host="deployment",code="GUEST_EXCEPTION"} 1',
        'cloche_faults_total{host="editor",code="BUILD_FAILED"} 1',
        'cloche_build_duration_seconds_count{language="typescript",outcome="built"} 1',
        'cloche_build_duration_seconds_count{language="typescript",outcome="failed"} 1',
        'cloche_queue_depth{queue="build"} 0',
        'cloche_deployments{state="live"} 1',
        expect.stringMatching(/^cloche_instances{state="idle"} [1-9]/),
        expect.stringMatching(/^cloche_memory_bytes{use="snapshots"} [1-9]/),
        expect.stringMatching(/^process_resident_memory_bytes [1-9]/),
      ]),
    );
  // Only the two probes answer under a bare address, and a deployment's host has neither.
  expect((await server.api('/api/examples', { headers })).status).toBe(404);
  expect((await app.get('/metrics', { headers: { authorization: 'Bearer scrape' } })).text).toBe(
    '',
  );
});

test('the log has a line of JSON for each request, with its id and no secret', async () => {
  const server = await start({ LOG_LEVEL: '' });
  const app = await server.deploy(handler('throw 1'), { KEY: 'long-secret' });
  const [visit, call] = [
    await app.get('/a/long-secret?token=private'),
    await app.owner('/kv/private'),
  ];
  await server.kill('SIGTERM');
  const lines = server
    .output()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const of = ({ headers }) =>
    lines.find(({ requestId }) => requestId === headers['x-cloche-request-id']);
  expect([of(visit), of(call)]).toMatchObject([
    {
      level: 'info',
      deployment: app.id,
      path: '/a/[secret]',
      status: 500,
      fault: 'GUEST_EXCEPTION',
    },
    { host: 'editor', deployment: app.id, route: '/api/deployments/:id/kv/:key', status: 404 },
  ]);
  expect(server.output()).not.toMatch(new RegExp(`private|long-secret|${app.token}`));
});

test('readiness fails while draining, and requests are still served', async () => {
  const server = await start({ DRAIN_SECONDS: 600 });
  const app = await server.deploy(handler(`return new Response('served')`));
  expect((await server.api('/api/ready')).json).toEqual({ status: 'ready' });
  void server.kill('SIGTERM');
  await expect.poll(async () => (await server.api('/api/ready')).status).toBe(503);
  expect((await app.get()).text).toBe('served');
});

test('a second server on the same data folder is refused, until the first has gone', async () => {
  const first = await start({});
  const app = await first.deploy(handler(`return new Response('first')`));
  const { DATA_DIR } = first;
  await expect(start({ DATA_DIR })).rejects.toThrow(`Another Cloche server is using ${DATA_DIR}`);
  expect((await app.get()).text).toBe('first');
  await first.kill();
  expect((await (await start({ DATA_DIR })).attach(app).get()).text).toBe('first');
});

test("a request's spans continue its trace, which its fetches pass on", async () => {
  const collector = await startCollector();
  const server = await start({
    ...collector.settings,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
    OTEL_EXPORTER_OTLP_HEADERS: 'x-key=abc',
    OTEL_SERVICE_NAME: 'playground',
  });
  const own = `00-${'1'.repeat(32)}-${'2'.repeat(16)}-01`;
  const app = await server.deploy(
    handler(`await env.KV.get(env.KEY);
      await fetch('${collector.url}/own', { headers: { traceparent: '${own}' } });
      return fetch('${collector.url}/origin', { headers: request.headers })`),
    { KEY: 'long-secret' },
  );
  await app.get('/traced', { headers: { traceparent, tracestate: 'a=b' } });
  await app.get('/unsampled', { headers: { traceparent: `00-${'3'.repeat(32)}-${PARENT}-00` } });
  await server.kill('SIGTERM');

  const batches = collector.exports.flatMap(({ body }) => JSON.parse(body).resourceSpans);
  const all = batches.flatMap(({ scopeSpans }) => scopeSpans[0].spans);
  const spans = all.filter(({ traceId }) => traceId === TRACE);
  const root = spans.at(-1);
  expect(spans).toMatchObject([
    ...['kv get', 'fetch GET', 'fetch GET'].map((name) => ({ name, parentSpanId: root.spanId })),
    { name: 'GET', parentSpanId: PARENT },
  ]);
  expect(root.attributes).toContainEqual({ key: 'url.path', value: { stringValue: '/traced' } });
  expect(
    collector.seen.slice(0, 2).map(({ headers }) => [headers.traceparent, headers.tracestate]),
  ).toEqual([
    [own, undefined],
    [`00-${TRACE}-${spans[2].spanId}-01`, 'a=b'],
  ]);
  expect(all.filter((span) => !spans.includes(span))).toMatchObject([
    { name: 'POST /api/deployments' },
  ]);
  expect(batches[0].resource.attributes).toContainEqual({
    key: 'service.name',
    value: { stringValue: 'playground' },
  });
  expect([
    collector.exports[0].headers['x-key'],
    JSON.stringify(all).includes('long-secret'),
  ]).toEqual(['abc', false]);
});

test('spans follow the conventions for HTTP, and keep the flag for a random id', async () => {
  const collector = await startCollector();
  collector.routes['/busy'] = (_, response) => response.writeHead(503).end();
  const server = await start({
    ...collector.settings,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
    PORT: await freePort(),
    PUBLIC_URL: 'https://play.example.com',
    APPS_URL: 'https://*.example.net',
  });
  const app = await server.deploy(
    handler(`await fetch('${collector.url}/busy?key=' + env.KEY + '&sig=abc&${'x'.repeat(300)}');
      await fetch('${collector.url}/', { method: 'PURGE' });
      await fetch('https://[::1]/').catch(() => {});
      return new Response(null, { status: 502 })`),
    { KEY: 'long-secret' },
  );
  const headers = { traceparent: `00-${TRACE}-${PARENT}-03`, 'user-agent': 'plum' };
  await app.get('/a', { method: 'PROPFIND', headers });
  await server.api('/api/shares/none', { headers: { ...headers, host: 'play.example.com' } });
  await server.kill('SIGTERM');

  const spans = collector.exports
    .flatMap(({ body }) => JSON.parse(body).resourceSpans[0].scopeSpans[0].spans)
    .filter(({ traceId }) => traceId === TRACE)
    .map(({ name, status, attributes }) => ({
      name,
      failed: status.code === 2,
      ...Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]])),
    }));
  expect(spans).toMatchObject([
    {
      name: 'fetch GET',
      failed: true,
      'error.type': '503',
      'http.request.method': 'GET',
      'server.address': '127.0.0.1',
      'server.port': collector.port,
      'url.full': `${collector.url}/busy?key=[secret]&sig=REDACTED&${'x'.repeat(300)}`,
    },
    {
      name: 'fetch HTTP',
      failed: false,
      'http.request.method': '_OTHER',
      'http.request.method_original': 'PURGE',
    },
    { failed: true, 'error.type': 'TypeError', 'server.address': '::1', 'server.port': 443 },
    {
      name: 'HTTP',
      failed: true,
      'error.type': '502',
      'http.request.method': '_OTHER',
      'http.request.method_original': 'PROPFIND',
      'url.scheme': 'https',
      'server.address': `${app.id}.example.net`,
      'server.port': 443,
      'user_agent.original': 'plum',
    },
    {
      name: 'GET /api/shares/:id',
      failed: false,
      'url.scheme': 'https',
      'cloche.fault': 'NOT_FOUND',
    },
  ]);
  expect(spans.at(-1)).not.toHaveProperty('error.type');
  expect(collector.seen[0].headers.traceparent).toMatch(/-03$/);
});

test('spans go as protobuf by default, and a protocol that is not HTTP stops the start', async () => {
  const { settings, exports } = await startCollector();
  const server = await start({ ...settings, OTEL_BSP_SCHEDULE_DELAY: 10 });
  await server.api('/api/health', { headers: { traceparent } });
  await expect.poll(() => exports[0]?.headers['content-type']).toBe('application/x-protobuf');
  expect(exports[0].body.includes(Buffer.from(TRACE, 'hex'))).toBe(true);
  await expect(start({ ...settings, OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' })).rejects.toThrow(
    'OTEL_EXPORTER_OTLP_PROTOCOL must be http/protobuf or http/json, not "grpc"',
  );
});
