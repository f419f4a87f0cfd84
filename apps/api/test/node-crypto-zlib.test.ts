import { X509Certificate, generateKeyPairSync } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { expect, test } from 'vitest';
import { AMPLE_CPU, pooledServer } from './support/server.ts';

const server = pooledServer(AMPLE_CPU);

test('work past a bound is refused, and top-level objects serve requests', async () => {
  const dsa = generateKeyPairSync('dsa', { modulusLength: 1024 }).privateKey.export({
    format: 'pem',
    type: 'pkcs8',
  });
  const app = await server.deploy({
    'index.js': `import crypto from 'node:crypto';
      import zlib from 'node:zlib';
      const key = crypto.scryptSync('word', 'salt', 16, { N: 16 });
      const early = crypto.createCipheriv('aes-128-ctr', key, key);
      const start = early.update('ab');
      const bomb = zlib.gzipSync(Buffer.alloc(2 ** 20));
      const tried = (work) => { try { return work(); } catch (error) { return error.message; } };
      export default async () => Response.json([
        () => Buffer.concat([start, early.update('c')]).equals(crypto.createCipheriv('aes-128-ctr', key, key).update('abc')),
        () => crypto.createPublicKey(${JSON.stringify(rootCertificates[0])}).export({ format: 'jwk' }),
        () => crypto.pbkdf2Sync('a', 'b', 1_000_001, 21, 'sha1'),
        () => crypto.scryptSync('a', 'b', 8, { N: 2 ** 18, maxmem: 2 ** 40 }),
        () => crypto.generateKeyPairSync('rsa', { modulusLength: 8192 }),
        () => crypto.createPrivateKey(${JSON.stringify(dsa)}),
        () => crypto.createPrivateKey({ format: 'jwk', key: { kty: 'RSA', n: 'AQAB', e: 'AQAB', d: 'AQAB', p: 'A'.repeat(400) } }),
        () => zlib.gunzipSync(Buffer.concat(Array(1000).fill(bomb)), { maxOutputLength: 100_000 }),
        () => Array.from({ length: 257 }, () => crypto.createCipheriv('aes-128-ctr', key, key)),
      ].map(tried));`,
  });
  expect((await app.get('/')).json).toEqual([
    true,
    new X509Certificate(rootCertificates[0]).publicKey.export({ format: 'jwk' }),
    ...[
      'limit is 2000000',
      'limit is 1048576',
      'limit is 4096',
      'kind that is not supported',
      'RSA key is not valid',
      'larger than 100000',
      'limit is 256',
    ].map((text) => expect.stringContaining(text)),
  ]);
});

test('Web Crypto does not read a kind of key that can take minutes, plain or wrapped', async () => {
  const app = await server.deploy({
    'index.js': `const der = Uint8Array.fromHex('301e020100301406072a8648ce380401300902011702010b0201040403020103');
      const [aes, rsa] = [{ name: 'AES-GCM', length: 128, iv: new Uint8Array(12) }, { name: 'RSA-PSS', hash: 'SHA-256' }];
      const { subtle } = crypto;
      export default async () => {
        const key = await subtle.generateKey(aes, false, ['encrypt', 'unwrapKey']);
        return Response.json(await Promise.all([
          subtle.importKey('pkcs8', der, rsa, false, ['sign']).catch(String),
          subtle.unwrapKey('pkcs8', await subtle.encrypt(aes, key, der), key, aes, rsa, false, ['sign']).catch(String),
        ]));
      };`,
  });
  expect((await app.get('/')).json).toEqual(
    Array(2).fill('DataError: The key data is not valid for this algorithm'),
  );
});

test('a context lasts through top-level await and a dynamic import, and stacks stay right', async () => {
  const app = await server.deploy({
    'index.js': `const { AsyncLocalStorage } = await import('node:async_hooks');
const storage = new AsyncLocalStorage();
storage.enterWith('top');
await Promise.all([storage.run('other', async () => await null), null]);
const atTop = storage.getStore();
const sent = async (value) => await value;
export default async () => Response.json([atTop, storage.getStore() ?? null, await (0, eval)(String(sent))(4),
  await null ?? await new Error('here').stack]);`,
  });
  const [atTop, inRequest, sent, stack] = (await app.get('/')).json;
  expect([atTop, inRequest, sent]).toEqual(['top', null, 4]);
  expect(stack).toContain('index.js:8:23');
});

test("Hono's context storage", async () => {
  const app = await server.deploy({
    'index.js': `import { Hono } from 'hono';
      import { contextStorage, getContext } from 'hono/context-storage';
      export default new Hono().use(contextStorage()).get('/:name', async (c) => {
        await c.env.KV.get('a');
        return c.text(getContext().req.param('name'));
      });`,
  });
  expect((await app.get('/fern')).text).toBe('fern');
});
