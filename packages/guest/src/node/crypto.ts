// node:crypto. The host's OpenSSL does the work, within the bounds of the `crypto` capability.
import { CIPHERS } from '@cloche/runtime/abi/ciphers';
import { viewBytes } from '../engine-api.ts';
import { requireCallback } from './internal/arguments.ts';
import { Cipher, type CipherOptions } from './internal/crypto/cipher.ts';
import { DERIVATION } from './internal/crypto/derivation.ts';
import { HASHES, Hash, Hmac } from './internal/crypto/hash.ts';
import { KEY_PAIRS } from './internal/crypto/key-pairs.ts';
import {
  KeyObject,
  createPrivateKey,
  createPublicKey,
  createSecretKey,
  secretBytes,
} from './internal/crypto/keys.ts';
import { RANDOM, deliver } from './internal/crypto/random.ts';

class Cipheriv extends Cipher {
  constructor(algorithm: unknown, key: unknown, iv: unknown, options?: CipherOptions) {
    super('encrypt', algorithm, secretBytes(key), iv, options);
  }
}

class Decipheriv extends Cipher {
  constructor(algorithm: unknown, key: unknown, iv: unknown, options?: CipherOptions) {
    super('decrypt', algorithm, secretBytes(key), iv, options);
  }
}

function generateKeySync(type: unknown, { length }: { length: number }): KeyObject {
  if (type !== 'hmac' && !(type === 'aes' && [128, 192, 256].includes(length)))
    throw new TypeError('A secret key is of the type "hmac", or "aes" with 128, 192 or 256 bits');
  return createSecretKey(RANDOM.randomBytes(length >>> 3));
}

function timingSafeEqual(a: unknown, b: unknown): boolean {
  const [left, right] = [viewBytes(a), viewBytes(b)];
  if (!left || !right) throw new TypeError('timingSafeEqual compares bytes');
  if (left.length !== right.length)
    throw new RangeError('Input buffers must have the same byte length');
  return (
    left.reduce((difference, byte, index) => difference | (byte ^ (right[index] ?? 0)), 0) === 0
  );
}

const MISSING = {
  'Use createECDH.': ['createDiffieHellman', 'createDiffieHellmanGroup', 'getDiffieHellman'],
  'Use scrypt or pbkdf2.': ['argon2', 'argon2Sync'],
  'Use generateKeyPair to make keys.': [
    'generatePrime',
    'generatePrimeSync',
    'checkPrime',
    'checkPrimeSync',
  ],
  "createPublicKey reads a certificate's key.": ['X509Certificate'],
};

function refusal(name: string, advice: string): () => never {
  return function () {
    throw new Error(`${name} of node:crypto is not available in Cloche. ${advice}`);
  };
}

export default {
  ...Object.fromEntries(
    Object.entries(MISSING).flatMap(([advice, names]) =>
      names.map((name) => [name, refusal(name, advice)]),
    ),
  ),
  ...DERIVATION,
  ...KEY_PAIRS,
  ...RANDOM,
  Hash,
  Hmac,
  createHash: (algorithm: unknown): Hash => new Hash(algorithm),
  createHmac: (algorithm: unknown, key: unknown, options?: { encoding?: string }): Hash =>
    new Hmac(algorithm, secretBytes(key, options?.encoding)),
  hash: (algorithm: unknown, data: unknown, encoding = 'hex'): unknown =>
    new Hash(algorithm).update(data).digest(encoding),
  getHashes: (): string[] => [...HASHES],
  Cipheriv,
  Decipheriv,
  createCipheriv: (...args: ConstructorParameters<typeof Cipheriv>): Cipher =>
    new Cipheriv(...args),
  createDecipheriv: (...args: ConstructorParameters<typeof Cipheriv>): Cipher =>
    new Decipheriv(...args),
  getCiphers: (): string[] => CIPHERS.toSorted(),
  KeyObject,
  createSecretKey,
  createPublicKey,
  createPrivateKey,
  generateKeySync,
  generateKey: (type: unknown, options: { length: number }, callback: unknown): unknown =>
    deliver(generateKeySync(type, options), requireCallback(callback)),
  constants: {
    RSA_PKCS1_PADDING: 1,
    RSA_NO_PADDING: 3,
    RSA_PKCS1_OAEP_PADDING: 4,
    RSA_X931_PADDING: 5,
    RSA_PKCS1_PSS_PADDING: 6,
    RSA_PSS_SALTLEN_DIGEST: -1,
    RSA_PSS_SALTLEN_MAX_SIGN: -2,
    RSA_PSS_SALTLEN_AUTO: -2,
  },
  getFips: (): number => 0,
  timingSafeEqual,
  webcrypto: crypto,
  get subtle(): SubtleCrypto {
    return crypto.subtle;
  },
};
