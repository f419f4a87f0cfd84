// Real packages, served by a mock registry from the workspace's own node_modules.
import { createHmac } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { startRegistry } from './support/registry.ts';
import { sharedServer } from './support/server.ts';

const registry = await startRegistry();
afterAll(registry.close);
const server = sharedServer(() => ({
  NPM_REGISTRY: registry.url,
  EGRESS_ALLOW: registry.host,
  LIMIT_CPU_MS: 10_000,
}));

async function use(packages: string[], imports: string, body: string) {
  for (const name of packages) registry.publishInstalled(name);
  const reply = await (
    await server.deploy(handler(`return Response.json(await (async () => { ${body} })())`, imports))
  ).get();
  return reply.json ?? reply.text;
}

test('hono, with JSX and its cookie, JWT, CORS and ETag middleware', async () => {
  const app = await server.deploy({
    'src/index.tsx': `import { Hono } from 'hono';
      import { getSignedCookie, setSignedCookie } from 'hono/cookie';
      import { cors } from 'hono/cors';
      import { etag } from 'hono/etag';
      import { jwt, sign } from 'hono/jwt';
      export default new Hono().use(cors({ origin: 'https://a.test' }))
        .get('/page', etag(), (c) => c.html(<ul>{['<a>'].map((item) => <li>{item}</li>)}</ul>))
        .get('/login', async (c) => { await setSignedCookie(c, 'who', 'Ada', 'key'); return c.text(await sign({ sub: 'Ada' }, 'key')); })
        .get('/me', jwt({ secret: 'key', alg: 'HS256' }), async (c) => c.json([c.get('jwtPayload').sub, await getSignedCookie(c, 'key', 'who')]));`,
  });
  const page = await app.get('/page', { headers: { origin: 'https://a.test' } });
  expect(page).toMatchObject({
    text: '<ul><li>&lt;a&gt;</li></ul>',
    headers: { 'access-control-allow-origin': 'https://a.test' },
  });
  expect((await app.get('/page', { headers: { 'if-none-match': page.headers.etag } })).status).toBe(
    304,
  );

  const login = await app.get('/login');
  const [head, payload, signature] = login.text.split('.');
  expect(signature).toBe(
    createHmac('sha256', 'key').update(`${head}.${payload}`).digest('base64url'),
  );
  const cookie = login.headers['set-cookie'][0].split(';')[0];
  expect(
    (await app.get('/me', { headers: { cookie, authorization: `Bearer ${login.text}` } })).json,
  ).toEqual(['Ada', 'Ada']);
  expect(
    (await app.get('/me', { headers: { authorization: `Bearer ${head}.${payload}.AAAA` } })).status,
  ).toBe(401);
});

test('itty-router', async () => {
  registry.publishInstalled('itty-router');
  const app = await server.deploy(
    `import { AutoRouter } from 'itty-router'; export default AutoRouter().get('/hi/:name', ({ name, query }) => ({ name, query }));`,
  );
  expect([(await app.get('/hi/Ada?a=1')).json, (await app.get()).status]).toEqual([
    { name: 'Ada', query: { a: '1' } },
    404,
  ]);
});

test('zod', async () => {
  expect(
    await use(
      ['zod'],
      `import { z } from 'zod'; const User = z.object({ mail: z.email(), age: z.coerce.number().int(), mood: z.emoji(), site: z.url() });`,
      `return [User.parse({ mail: 'a@b.org', age: '3', mood: '😀', site: 'https://a.test' }).age, User.safeParse({ mail: 'a', age: 1.5, mood: 'x', site: 'y' }).error.issues.map(({ path }) => path[0])]`,
    ),
  ).toEqual([3, ['mail', 'age', 'mood', 'site']]);
});

test('jose signs and encrypts what jose on Node verifies and decrypts', async () => {
  const jose = await import('jose');
  const rsa = await jose.generateKeyPair('RSA-OAEP-256');
  const { signed, sealed, opened } = await use(
    ['jose'],
    `import * as jose from 'jose';`,
    `const signed = [];
    for (const alg of ['ES256', 'EdDSA', 'PS256']) {
      const { publicKey, privateKey } = await jose.generateKeyPair(alg);
      signed.push([alg, await jose.exportJWK(publicKey), await new jose.SignJWT({ alg }).setProtectedHeader({ alg }).sign(privateKey)]);
    }
    const encrypt = (alg, enc, key) => new jose.EncryptJWT({ secret: 7 }).setProtectedHeader({ alg, enc }).encrypt(key);
    const ec = await jose.generateKeyPair('ECDH-ES+A256KW');
    const opened = (await jose.jwtDecrypt(await encrypt('ECDH-ES+A256KW', 'A128CBC-HS256', ec.publicKey), ec.privateKey)).payload;
    return { signed, opened, sealed: await encrypt('RSA-OAEP-256', 'A256GCM', await jose.importSPKI(${JSON.stringify(await jose.exportSPKI(rsa.publicKey))}, 'RSA-OAEP-256')) };`,
  );
  expect(signed).toHaveLength(3);
  for (const [alg, jwk, token] of signed)
    expect((await jose.jwtVerify(token, await jose.importJWK(jwk, alg))).payload).toEqual({ alg });
  expect([opened, (await jose.jwtDecrypt(sealed, rsa.privateKey)).payload]).toEqual([
    { secret: 7 },
    { secret: 7 },
  ]);
});

test('marked', async () => {
  const text =
    '# Größe\n\n*«quoted»* and __bold__, snake_case_é ~~gone~~ [a](http://a.test)\n\n| a |\n|---|\n| `1` |\n';
  expect(
    await use(
      ['marked'],
      `import { marked } from 'marked';`,
      `return marked.parse(${JSON.stringify(text)})`,
    ),
  ).toBe((await import('marked')).marked.parse(text));
});

test('date-fns', async () => {
  expect(
    await use(
      ['date-fns'],
      `import { addMonths, format, formatDistance, intlFormat } from 'date-fns'; import { de } from 'date-fns/locale';`,
      `const day = new Date('2024-01-31T12:00Z'); return [format(addMonths(day, 1), 'PPPP', { locale: de }), formatDistance(day, 0), intlFormat(day, { month: 'long' }, { locale: 'fr' })]`,
    ),
  ).toEqual(['Donnerstag, 29. Februar 2024', 'about 54 years', 'janvier']);
});

test('lodash', async () => {
  expect(
    await use(
      ['lodash'],
      `import _, { groupBy } from 'lodash'; import camelCase from 'lodash/camelCase';`,
      `return [groupBy([1.2, 1.8, 2], Math.floor), camelCase('déjà vu'), _.template('<%- a %>')({ a: '<' }), _.isEqual(_.cloneDeep({ r: /a/, m: new Map([[1, 2]]) }), { r: /a/, m: new Map([[1, 2]]) }), await new Promise((done) => _.debounce(done, 5)('late'))]`,
    ),
  ).toEqual([{ 1: [1.2, 1.8], 2: [2] }, 'dejaVu', '&lt;', true, 'late']);
});

test('preact-render-to-string', async () => {
  for (const name of ['preact', 'preact-render-to-string']) registry.publishInstalled(name);
  const app = await server.deploy({
    'tsconfig.json': '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "preact" } }',
    'index.tsx': `import { useState } from 'preact/hooks'; import { render } from 'preact-render-to-string';
      const Count = () => <b style={{ marginTop: 2 }}>{useState('<1>')[0]}</b>;
      export default () => new Response(render(<Count />));`,
  });
  expect((await app.get()).text).toBe('<b style="margin-top:2px;">&lt;1></b>');
});

test("aws4fetch gives the signature of AWS's get-vanilla case, and sends its request", async () => {
  const client = `new AwsClient({ accessKeyId: 'AKIDEXAMPLE', secretAccessKey: 'wJalrXUtnFEMI/K7MDENG+bPxRfiCYEXAMPLEKEY', service: 'service', region: 'us-east-1' })`;
  expect(
    await use(
      ['aws4fetch'],
      `import { AwsClient } from 'aws4fetch'; const aws = ${client};`,
      `await aws.fetch('${registry.url}/signed', { method: 'PUT', body: 'data' });
      return (await aws.sign('https://example.amazonaws.com/', { aws: { datetime: '20150830T123600Z' } })).headers.get('authorization')`,
    ),
  ).toMatch(/Signature=5fa00fa31553b73ebf1942676e86291e8372ff2a2260956d9b8aae1d763fbf31$/);
  expect(registry.seen.at(-1).headers.authorization).toMatch(/^AWS4-HMAC-SHA256 /);
});
