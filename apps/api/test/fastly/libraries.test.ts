import { json } from 'node:stream/consumers';
import { FASTLY_MODULES } from '@cloche/guest/fastly';
import { parseSync } from 'oxc-parser';
import { afterAll, expect, test } from 'vitest';
import { startUpstream } from '../support/mocks.ts';
import { startRegistry } from '../support/registry.ts';
import { sharedServer } from '../support/server.ts';

const [registry, upstream] = [await startRegistry(), await startUpstream()];
afterAll(() => [registry, upstream].forEach(({ close }) => close()));
const server = sharedServer(() => ({ NPM_REGISTRY: registry.url, EGRESS_ALLOW: upstream.host }));

test('@fastly/http-compute-js serves with createServer and with toReqRes', async () => {
  registry.publishInstalled('@fastly/http-compute-js');
  const listener = `async (req, res) => { let body = ''; for await (const chunk of req) body += chunk;
    res.statusCode = 201; res.setHeader('x-method', req.method); res.write(req.url); res.end(' ' + body); }`;
  for (const source of [
    `import http from '@fastly/http-compute-js'; http.createServer(${listener}).listen();`,
    `import { toReqRes, toComputeResponse } from '@fastly/http-compute-js';
     addEventListener('fetch', (event) => { const { req, res } = toReqRes(event.request); (${listener})(req, res); event.respondWith(toComputeResponse(res)); });`,
  ]) {
    const app = await server.deploy({ 'src/index.js': source, 'fastly.toml': '' });
    expect(await app.get('/a?b', { method: 'POST', body: 'sent' })).toMatchObject({
      status: 201,
      headers: { 'x-method': 'POST' },
      text: '/a?b sent',
    });
  }
});

test('@fastly/compute-js-opentelemetry exports its spans to a backend', async () => {
  registry.publishInstalled('@fastly/compute-js-opentelemetry');
  const spans = [];
  upstream.routes['/v1/traces'] = async (request, response) => {
    for (const { scopeSpans } of (await json(request)).resourceSpans)
      spans.push(...scopeSpans.flatMap((scope) => scope.spans));
    response.end('{}');
  };
  const app = await server.deploy({
    'fastly.toml': `[local_server.backends]\ncollector.url = "${upstream.url}"\norigin.url = "${upstream.url}"`,
    'src/index.js': `import { FastlySDK } from '@fastly/compute-js-opentelemetry/sdk-fastly';
      import { OTLPTraceExporter } from '@fastly/compute-js-opentelemetry/exporter-trace-otlp-fastly-backend';
      import { getComputeJsAutoInstrumentations } from '@fastly/compute-js-opentelemetry/auto-instrumentations-compute-js';
      await new FastlySDK({ traceExporter: new OTLPTraceExporter({ backend: 'collector' }), instrumentations: [getComputeJsAutoInstrumentations()] }).start();
      addEventListener('fetch', (event) => event.respondWith(fetch('https://origin.test/page', { backend: 'origin' })));`,
  });
  expect((await app.get()).text).toBe('origin /page');
  await expect
    .poll(() => spans.map(({ name }) => name))
    .toEqual(expect.arrayContaining(['FetchEvent', 'Backend Fetch']));
  expect(upstream.seen[0].headers.traceparent).toContain(spans[0].traceId);
  expect(await app.events('error')).toEqual([]);
});

test("the editor's types declare every module, and all that they declare exists", async () => {
  const { files } = (await server.api('/api/types/package?name=@fastly/js-compute')).json;
  const modules = Object.entries(files)
    .flatMap(([path, text]) => parseSync(path, text).program.body)
    .filter(({ type }) => type === 'TSModuleDeclaration');
  expect(modules.map(({ id }) => id.value).sort()).toEqual(
    FASTLY_MODULES.map((name) => `fastly:${name}`).sort(),
  );
  const paths = modules.flatMap(({ id, body }) =>
    body.body
      .flatMap(({ declaration }) =>
        /^(ClassDeclaration|TSDeclareFunction)$/.test(declaration?.type) ? declaration : [],
      )
      .flatMap((node) => {
        const methods = node.body?.body.filter(({ kind }) => kind === 'method') ?? [];
        const members = methods.map(
          (method) => `${method.static ? '' : '.prototype'}.${method.key.name}`,
        );
        return ['', ...members].map((member) => `require('${id.value}').${node.id.name}${member}`);
      }),
  );
  expect(paths.length).toBeGreaterThan(70);
  const types = await server.evaluate(`return [${paths.map((path) => `typeof ${path}`).join()}]`);
  expect(paths.filter((_, index) => types[index] !== 'function')).toEqual([]);
});
