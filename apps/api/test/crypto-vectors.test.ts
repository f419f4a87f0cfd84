// Published vectors, so that an error which both directions share cannot hide.
import { constants, generateKeyPairSync, publicEncrypt, sign, verify } from 'node:crypto';
import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { AMPLE_CPU, ownServer, pooledServer } from './support/server.ts';

const server = pooledServer(AMPLE_CPU);
const run = (expression) =>
  server.evaluate(`const { subtle } = crypto; const h = Uint8Array.fromHex; const t = (text) => new TextEncoder().encode(text);
    const b = (hex) => h(hex).toBase64({ alphabet: 'base64url', omitPadding: true });
    const key = (format, data, algorithm, usage) => subtle.importKey(format, data, algorithm, usage === 'encrypt', [usage]);
    const result = await attempt(async () => ${expression}); return result instanceof ArrayBuffer ? new Uint8Array(result).toHex() : result;`);

const AES = `h('2b7e151628aed2a6abf7158809cf4f3c')`;
const BLOCK = `h('6bc1bee22e409f96e93d7e117393172a')`;
const P256 = `{ kty: 'EC', crv: 'P-256', x: b('60fed4ba255a9d31c961eb74c6356d68c049b8923b61fa6ce669622e60f29fb6'), y: b('7903fe1008b8bc99a41ae9e95628bc64f2f1b20c2d7e9f5177a3c294d4462299') }`;

test.each([
  [
    'SHA-256, FIPS 180-4',
    `subtle.digest('SHA-256', t('abc'))`,
    'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
  ],
  [
    'HMAC with a JWK, RFC 4231 case 2',
    `subtle.sign('HMAC', await key('jwk', { kty: 'oct', k: 'SmVmZQ' }, { name: 'HMAC', hash: 'SHA-256' }, 'sign'), t('what do ya want for nothing?'))`,
    '5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843',
  ],
  [
    'AES-CBC, SP 800-38A F.2.1',
    `(await subtle.encrypt({ name: 'AES-CBC', iv: h('000102030405060708090a0b0c0d0e0f') }, await key('raw', ${AES}, 'AES-CBC', 'encrypt'), ${BLOCK})).slice(0, 16)`,
    '7649abac8119b246cee98e9b12e9197d',
  ],
  [
    'AES-CTR, SP 800-38A F.5.1',
    `subtle.encrypt({ name: 'AES-CTR', counter: h('f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff'), length: 64 }, await key('raw', ${AES}, 'AES-CTR', 'encrypt'), ${BLOCK})`,
    '874d6191b620e3261bef6864990db6ce',
  ],
  [
    'AES-GCM, McGrew and Viega case 2',
    `subtle.encrypt({ name: 'AES-GCM', iv: new Uint8Array(12) }, await key('raw', new Uint8Array(16), 'AES-GCM', 'encrypt'), new Uint8Array(16))`,
    '0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf',
  ],
  [
    'AES-KW, RFC 3394 4.1',
    `subtle.wrapKey('raw', await key('raw', h('00112233445566778899aabbccddeeff'), 'AES-CBC', 'encrypt'), await key('raw', h('000102030405060708090a0b0c0d0e0f'), 'AES-KW', 'wrapKey'), 'AES-KW')`,
    '1fa68b0a8112b447aef34bd8fb5a7b829d3e862371d2cfe5',
  ],
  [
    'PBKDF2, RFC 6070',
    `subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-1', salt: t('salt'), iterations: 4096 }, await key('raw', t('password'), 'PBKDF2', 'deriveBits'), 160)`,
    '4b007901b765489abead49d926f721d065a429c1',
  ],
  [
    'HKDF, RFC 5869 case 1',
    `subtle.deriveBits({ name: 'HKDF', hash: 'SHA-256', salt: h('000102030405060708090a0b0c'), info: h('f0f1f2f3f4f5f6f7f8f9') }, await key('raw', new Uint8Array(22).fill(11), 'HKDF', 'deriveBits'), 336)`,
    '3cb25f25faacd57a90434f64d0362f2a2d2d0a90cf1a5a4c5db02d56ecc4c5bf34007208d5b887185865',
  ],
  [
    'Ed25519, RFC 8032 test 1',
    `subtle.sign('Ed25519', await key('pkcs8', h('302e020100300506032b6570042204209d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60'), 'Ed25519', 'sign'), t(''))`,
    'e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e065224901555fb8821590a33bacc61e39701cf9b46bd25bf5f0595bbe24655141438e7a100b',
  ],
  [
    'ECDSA, RFC 6979 A.2.5',
    `Promise.all(['sample', 'simple'].map(async (text) => subtle.verify({ name: 'ECDSA', hash: 'SHA-256' }, await key('jwk', ${P256}, { name: 'ECDSA', namedCurve: 'P-256' }, 'verify'), h('efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8'), t(text))))`,
    [true, false],
  ],
  [
    'ECDH, RFC 5903 8.1',
    `{ const curve = { name: 'ECDH', namedCurve: 'P-256' };
    const own = await key('pkcs8', h('3041020100301306072a8648ce3d020106082a8648ce3d030107042730250201010420c88f01f510d9ac3f70a292daa2316de544e9aab8afe84049c62a9c57862d1433'), curve, 'deriveBits');
    const other = await subtle.importKey('raw', h('04d12dfb5289c8d4f81208b70270398c342296970a0bccb74c736fc7554494bf6356fbf3ca366cc23e8157854c13c58d6aac23f046ada30f8353e74f33039872ab'), curve, true, []);
    return subtle.deriveBits({ name: 'ECDH', public: other }, own, 256); }`,
    'd6840f6b42f6edafd13116e0e12565202fef8e9ece7dce03812464d04b9442de',
  ],
])('%s', async (_, expression, expected) => {
  expect(await run(expression)).toEqual(expected);
});

test('RSA agrees with OpenSSL outside the guest', async () => {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const own = (name, usage) =>
    `await key('jwk', ${JSON.stringify(privateKey.export({ format: 'jwk' }))}, { name: '${name}', hash: 'SHA-256' }, '${usage}')`;
  const message = Buffer.from('hi');
  expect(
    await run(`subtle.sign('RSASSA-PKCS1-v1_5', ${own('RSASSA-PKCS1-v1_5', 'sign')}, t('hi'))`),
  ).toBe(sign('sha256', message, privateKey).toString('hex'));
  const pss = await run(
    `subtle.sign({ name: 'RSA-PSS', saltLength: 32 }, ${own('RSA-PSS', 'sign')}, t('hi'))`,
  );
  expect(
    verify(
      'sha256',
      message,
      { key: publicKey, padding: constants.RSA_PKCS1_PSS_PADDING },
      Buffer.from(pss, 'hex'),
    ),
  ).toBe(true);
  const sealed = publicEncrypt({ key: publicKey, oaepHash: 'sha256' }, message).toString('hex');
  expect(
    await run(`subtle.decrypt('RSA-OAEP', ${own('RSA-OAEP', 'decrypt')}, h('${sealed}'))`),
  ).toBe(message.toString('hex'));
});

test('a key made by top-level code is the same in every request', async () => {
  const app = await server.deploy(
    handler(
      `return new Response(new Uint8Array(await crypto.subtle.sign('HMAC', key, new Uint8Array())).toHex())`,
      `const key = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-1' }, false, ['sign']);`,
    ),
  );
  const texts = await Promise.all([1, 2, 3].map(async () => (await app.get()).text));
  expect([...new Set(texts)]).toEqual([expect.stringMatching(/^[\da-f]{40}$/)]);
});

const derive = (iterations, bits) =>
  `subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-256', salt: t(''), iterations: ${iterations} }, await key('raw', t('a'), 'PBKDF2', 'deriveBits'), ${bits})`;

test.each([
  [derive(2_000_001, 256), 2_000_000],
  [derive(1_000_001, 257), 2_000_000],
  [
    `subtle.generateKey({ name: 'RSA-PSS', modulusLength: 4104, publicExponent: h('010001'), hash: 'SHA-1' }, true, ['sign'])`,
    4096,
  ],
  [`subtle.generateKey({ name: 'HMAC', hash: 'SHA-1', length: 2 ** 31 }, true, ['sign'])`, 65_536],
  [
    `key('jwk', { kty: 'RSA', e: 'AQAB', n: b('ff'.repeat(1025)) }, { name: 'RSA-PSS', hash: 'SHA-1' }, 'verify')`,
    8192,
  ],
  [`subtle.digest('SHA-1', new Uint8Array(2 ** 25 + 1))`, 2 ** 25],
  [`[...new Intl.Segmenter().segment('a'.repeat(65_537))]`, 65_536],
  [`('a' + '\\u0301\\u0323'.repeat(501)).normalize()`, 1000],
])('work for the host is bounded: %s', async (expression, limit) => {
  expect(await run(expression)).toMatch(new RegExp(`the limit is ${limit}$`));
});

test.each([
  `const key = await crypto.subtle.importKey('raw', new Uint8Array(1), 'PBKDF2', false, ['deriveBits']);
   for (let n = 0; n < 30; n++) await crypto.subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-512', salt: new Uint8Array(), iterations: 300_000 }, key, 8);`,
  `for (;;) new Intl.Segmenter('en', { granularity: 'word' }).segment('a '.repeat(10_000));`,
])("the host's time counts as the request's: %s", async (body) => {
  const app = await (
    await ownServer({ LIMIT_CPU_MS: 300, WORKERS: 1 })
  ).deploy(handler(`${body} return new Response()`));
  expect((await app.get()).fault).toBe('CPU_LIMIT');
});
