import { compareWithNode } from './compare.ts';

compareWithNode({
  'the members of an algorithm or a key may be inherited, or be getters': async ({ each }) => {
    const hidden = (members) =>
      Object.create(
        Object.defineProperties(
          {},
          Object.fromEntries(
            Object.entries(members).map(([name, value]) => [name, { get: () => value }]),
          ),
        ),
      );
    const { subtle } = crypto;
    const data = new Uint8Array(16).fill(1);
    const jwk = hidden({ kty: 'oct', k: 'AQEBAQEBAQEBAQEBAQEBAQ', key_ops: new Set(['encrypt']) });
    const key = await subtle.importKey('jwk', jwk, hidden({ name: 'AES-GCM' }), false, ['encrypt']);
    const secret = await subtle.importKey('raw', data, 'PBKDF2', false, ['deriveBits']);
    const hash = hidden({ name: 'SHA-256' });
    return each(
      () =>
        subtle.encrypt(
          hidden({ name: 'AES-GCM', iv: data, additionalData: data, tagLength: 96 }),
          key,
          data,
        ),
      () =>
        subtle.deriveBits(
          hidden({ name: 'PBKDF2', hash, salt: data, iterations: { valueOf: () => 2 } }),
          secret,
          64,
        ),
      () => subtle.encrypt({ name: 'AES-GCM', iv: data, additionalData: [1] }, key, data),
    );
  },

  'generating, exporting and importing every kind of key': ({ each }) => {
    const rsa = { modulusLength: 1024, publicExponent: new Uint8Array([1, 0, 1]), hash: 'SHA-256' };
    const facts = (key) => [
      key instanceof CryptoKey,
      key.type,
      key.extractable,
      key.algorithm,
      key.usages.toSorted(),
    ];
    async function again(key, format) {
      const exported = await crypto.subtle.exportKey(format, key);
      return [
        Object.keys(exported).sort(),
        exported.alg,
        facts(await crypto.subtle.importKey(format, exported, key.algorithm, false, key.usages)),
      ];
    }
    return each(
      ...[
        [{ name: 'aes-gcm', length: 256 }, ['encrypt']],
        [{ name: 'AES-CBC', length: 128 }, ['decrypt']],
        [{ name: 'AES-CTR', length: 192 }, ['encrypt']],
        [{ name: 'AES-KW', length: 128 }, ['wrapKey']],
        [{ name: 'HMAC', hash: { name: 'SHA-384' } }, ['sign', 'verify']],
        [{ name: 'ECDSA', namedCurve: 'P-521' }, ['sign', 'verify']],
        [{ name: 'ECDH', namedCurve: 'P-384' }, ['deriveBits']],
        ['Ed25519', ['sign', 'verify']],
        ['X25519', ['deriveKey']],
        [{ name: 'RSA-PSS', ...rsa }, ['sign']],
        [{ name: 'RSASSA-PKCS1-v1_5', ...rsa }, ['sign', 'verify']],
        [{ name: 'RSA-OAEP', ...rsa }, ['encrypt', 'decrypt']],
      ].map(([algorithm, usages]) => async () => {
        const made = await crypto.subtle.generateKey(algorithm, true, usages);
        const keys = made.privateKey
          ? [
              [made.publicKey, 'spki'],
              [made.privateKey, 'pkcs8'],
            ]
          : [[made, 'raw']];
        return Promise.all(
          keys.map(async ([key, format]) => [
            facts(key),
            await again(key, format),
            await again(key, 'jwk'),
          ]),
        );
      }),
    );
  },

  'agreeing on, deriving and wrapping keys': async () => {
    const { subtle } = crypto;
    const ecdh = { name: 'ECDH', namedCurve: 'P-256' };
    const [a, b] = await Promise.all(
      [1, 2].map(() => subtle.generateKey(ecdh, false, ['deriveKey'])),
    );
    const agree = (own, other) =>
      subtle.deriveKey(
        { name: 'ECDH', public: other.publicKey },
        own.privateKey,
        { name: 'AES-GCM', length: 256 },
        false,
        ['wrapKey', 'unwrapKey'],
      );
    const password = await subtle.importKey('raw', new Uint8Array([1]), 'PBKDF2', false, [
      'deriveKey',
    ]);
    const hmac = { name: 'HMAC', hash: 'SHA-512' };
    const secret = await subtle.deriveKey(
      { name: 'PBKDF2', hash: 'SHA-1', salt: new ArrayBuffer(0), iterations: 3 },
      password,
      hmac,
      true,
      ['sign'],
    );
    const gcm = { name: 'AES-GCM', iv: new Uint8Array(12) };
    const unwrapped = await subtle.unwrapKey(
      'jwk',
      await subtle.wrapKey('jwk', secret, await agree(a, b), gcm),
      await agree(b, a),
      gcm,
      hmac,
      false,
      ['sign'],
    );
    return subtle.sign(
      'HMAC',
      structuredClone(unwrapped),
      new DataView(new Uint8Array([1, 2, 3]).buffer, 1),
    );
  },

  mistakes: async ({ each }) => {
    const { subtle } = crypto;
    const bytes = new Uint8Array(16);
    const key = await subtle.importKey('raw', bytes, 'AES-GCM', false, ['decrypt']);
    key.usages.push?.('encrypt');
    return each(
      () => subtle.digest('MD5', bytes),
      () => subtle.digest('SHA-1', 'text'),
      () => subtle.digest(),
      () => subtle.exportKey('raw', key),
      () => subtle.encrypt({ name: 'AES-GCM', iv: bytes }, key, bytes),
      () => subtle.decrypt({ name: 'AES-GCM', iv: bytes }, key, bytes),
      () => subtle.decrypt({ name: 'AES-CBC', iv: bytes }, key, bytes),
      () => subtle.importKey('raw', new Uint8Array(5), 'AES-GCM', false, ['encrypt']),
      () => subtle.importKey('raw', bytes, 'AES-GCM', false, ['sign']),
      () => subtle.importKey('spki', bytes, 'Ed25519', false, ['verify']),
      () => subtle.sign('HMAC', {}, bytes),
      () => new CryptoKey(),
      () => crypto.getRandomValues(new Uint8Array(65_537)),
      () => crypto.getRandomValues(new Float32Array(1)),
    );
  },
});
