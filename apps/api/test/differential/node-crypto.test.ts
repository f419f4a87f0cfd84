import { compareWithNode } from './compare.ts';

compareWithNode({
  ciphers: ({ each, node: { crypto } }) => {
    const key = Buffer.alloc(32, 7);
    const modes = [
      ['aes-256-cbc', 16],
      ['AES-256-CTR', 16],
      ['aes-256-gcm', 12],
      ['chacha20-poly1305', 12],
      ['aes-256-ecb', 0],
    ];
    return each(
      ...modes.map(([name, ivBytes]) => () => {
        const iv = ivBytes ? Buffer.alloc(ivBytes, 1) : null;
        const cipher = crypto.createCipheriv(name, crypto.createSecretKey(key), iv);
        const decipher = crypto.createDecipheriv(name, key, iv);
        if (ivBytes === 12) for (const side of [cipher, decipher]) side.setAAD(Buffer.from('to'));
        const parts = [
          cipher.update('é'.repeat(10), 'utf8', 'base64'),
          cipher.update('z', 'utf8', 'base64'),
          cipher.final('base64'),
        ];
        if (ivBytes === 12) decipher.setAuthTag(cipher.getAuthTag());
        return [parts, decipher.update(parts.join(''), 'base64', 'utf8') + decipher.final('utf8')];
      }),
      () =>
        crypto.hash(
          'sha1',
          crypto.createCipheriv('aes-256-ctr', key, key.subarray(16)).update(Buffer.alloc(300_001)),
        ),
      () => crypto.createDecipheriv('aes-256-gcm', key, key).setAuthTag(key.subarray(16)).final(),
      () => crypto.createCipheriv('aes-256-cbc', 'short', key.subarray(16)),
      () => crypto.createCipheriv('rot13', key, null),
    );
  },
  'hashes and ciphers as streams': async ({ node }) => {
    const { crypto, stream } = node;
    const hash = crypto.createHash('sha256');
    await node['stream/promises'].pipeline(stream.Readable.from(['a', 'b']), hash);
    const hmac = crypto.createHmac('sha1', 'key').setEncoding('hex');
    hmac.end('text');
    const cipher = crypto.createCipheriv('aes-128-cbc', Buffer.alloc(16), Buffer.alloc(16));
    return [
      hash.digest('hex'),
      hmac.read(),
      await node['stream/consumers'].buffer(cipher.end('seed')),
    ];
  },
  derivation: ({ each, node: { crypto, util } }) =>
    each(
      () => crypto.pbkdf2Sync('word', 'salt', 100, 40, 'sha512'),
      () => util.promisify(crypto.pbkdf2)('word', 'salt', 3, 20, 'SHA1'),
      () => util.promisify(crypto.scrypt)('word', 'salt', 16, { N: 64, p: 2 }),
      () => crypto.scryptSync('word', 'salt', 16, { N: 3 }),
      () => crypto.hkdfSync('sha256', 'key', 'salt', 'info', 42),
    ),
  keys: async ({ each, node: { crypto, util } }) => {
    const der = Buffer.from(`302e020100300506032b657004220420${'07'.repeat(32)}`, 'hex');
    const key = crypto.createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
    const rsa = await util.promisify(crypto.generateKeyPair)('rsa', { modulusLength: 1024 });
    const ec = crypto.generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const lock = { cipher: 'aes-256-cbc', passphrase: 'open' };
    const again = (original, options) => () =>
      crypto[original.type === 'public' ? 'createPublicKey' : 'createPrivateKey']({
        ...options,
        key: original.export(options),
      }).equals(original);
    const pss = { padding: crypto.constants.RSA_PKCS1_PSS_PADDING, saltLength: 8 };
    return each(
      () => [
        key.export({ format: 'jwk' }),
        crypto.createPublicKey(key).export({ format: 'pem', type: 'spki' }),
      ],
      () => [
        key.type,
        key.asymmetricKeyType,
        rsa.publicKey.asymmetricKeyDetails,
        ec.privateKey.asymmetricKeyDetails,
      ],
      () => crypto.sign(null, Buffer.from('leaf'), key),
      ...['pem', 'der'].flatMap((format) => [
        again(rsa.privateKey, { format, type: 'pkcs1' }),
        again(rsa.publicKey, { format, type: 'pkcs1' }),
        again(ec.publicKey, { format, type: 'spki' }),
        again(rsa.privateKey, { format, type: 'pkcs8', ...lock }),
      ]),
      again(rsa.privateKey, { format: 'pem', type: 'pkcs1', ...lock }),
      again(rsa.privateKey, { format: 'jwk' }),
      ...[
        [rsa, {}],
        [rsa, pss],
        [ec, { dsaEncoding: 'ieee-p1363' }],
      ].map(([pair, options]) => () => {
        const signature = crypto
          .createSign('RSA-SHA256')
          .update('leaf')
          .sign({ key: pair.privateKey, ...options }, 'hex');
        const check = (text) =>
          crypto
            .createVerify('sha256')
            .update(text)
            .verify({ key: pair.publicKey, ...options }, signature, 'hex');
        return [signature.length, check('leaf'), check('loaf')];
      }),
      () =>
        crypto.createPrivateKey(ec.privateKey.export({ format: 'pem', type: 'sec1' }))
          .asymmetricKeyType,
      () =>
        crypto.privateDecrypt(
          rsa.privateKey,
          crypto.publicEncrypt(rsa.publicKey, Buffer.from('leaf')),
        ),
      () => crypto.createPrivateKey('a shared secret'),
      () => crypto.createPrivateKey(rsa.publicKey.export({ format: 'pem', type: 'spki' })),
      async () =>
        crypto.KeyObject.from(
          await crypto.subtle.importKey('raw', der, { name: 'HMAC', hash: 'SHA-1' }, true, [
            'sign',
          ]),
        ).export(),
    );
  },
  agreement: ({ node: { crypto } }) => {
    const [a, b] = [1, 2].map((fill) =>
      crypto.createECDH('secp256k1').setPrivateKey(Buffer.alloc(32, fill)),
    );
    const [c, d] = [1, 2].map(() => crypto.generateKeyPairSync('x25519'));
    const secret = ({ privateKey }, { publicKey }) =>
      crypto.diffieHellman({ privateKey, publicKey });
    return [
      a.computeSecret(b.getPublicKey('hex', 'compressed'), 'hex'),
      secret(c, d).equals(secret(d, c)),
    ];
  },
});
