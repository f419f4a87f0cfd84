// What is done with public and private keys: making them, signing, encrypting and agreeing on a secret.
import type { KeyPairHalf } from '@cloche/runtime/operations/crypto';
import { type Callback, coded, encoded, requireCallback, toBuffer, toBytes } from '../arguments.ts';
import { Gatherer, hashName } from './hash.ts';
import { type Job, perform, run, runBlocking, runWithCallback } from './host.ts';
import { KeyObject, type Options, keyForHost } from './keys.ts';

type Pair = { publicKey: unknown; privateKey: unknown };

function generation(
  type: unknown,
  { publicKeyEncoding, privateKeyEncoding, ...options }: Options = {},
): Job<KeyPairHalf[]> {
  const present = (half: KeyPairHalf, encoding: unknown): unknown =>
    encoding ? new KeyObject(half).export(encoding as Options) : new KeyObject(half);
  return {
    method: 'generate',
    options: { ...options, type },
    finish: ([publicHalf, privateHalf]) => ({
      publicKey: present(publicHalf!, publicKeyEncoding),
      privateKey: present(privateHalf!, privateKeyEncoding),
    }),
  };
}

function generateKeyPair(type: unknown, ...rest: unknown[]): void {
  const callback = requireCallback(rest.pop()) as (...args: unknown[]) => void;
  const spread: Callback<Pair> = (error, pair) =>
    callback(error, pair?.publicKey, pair?.privateKey);
  runWithCallback(generation(type, rest[0] as Options), spread);
}

Object.defineProperty(generateKeyPair, Symbol.for('nodejs.util.promisify.custom'), {
  value: (type: unknown, options?: Options) =>
    new Promise((resolve, reject) =>
      runWithCallback(generation(type, options), (error: unknown, pair: Pair) =>
        error ? reject(error) : resolve(pair),
      ),
    ),
});

function signing(algorithm: unknown, data: unknown, key: unknown): Options {
  return {
    ...keyForHost(key),
    algorithm: algorithm ? hashName(algorithm) : null,
    data: toBytes(data),
  };
}

function sign(algorithm: unknown, data: unknown, key: unknown, callback?: unknown): unknown {
  return run(
    { method: 'sign', options: signing(algorithm, data, key), finish: toBuffer },
    callback,
  );
}

function verify(
  algorithm: unknown,
  data: unknown,
  key: unknown,
  signature: unknown,
  callback?: unknown,
): unknown {
  const options = {
    ...signing(algorithm, data, key),
    signature: toBytes(signature, undefined, 'signature'),
  };
  return run({ method: 'verify', options, finish: Boolean }, callback);
}

class Sign extends Gatherer {
  #algorithm: string;

  constructor(algorithm: unknown) {
    super();
    this.#algorithm = hashName(algorithm);
  }

  sign(key: unknown, encoding?: unknown): Buffer | string {
    if (!key) throw coded(Error, 'ERR_CRYPTO_SIGN_KEY_REQUIRED', 'No key provided to sign');
    return encoded(sign(this.#algorithm, Gatherer.gathered(this), key) as Buffer, encoding);
  }
}

class Verify extends Gatherer {
  #algorithm: string;

  constructor(algorithm: unknown) {
    super();
    this.#algorithm = hashName(algorithm);
  }

  verify(key: unknown, signature: unknown, encoding?: unknown): unknown {
    return verify(
      this.#algorithm,
      Gatherer.gathered(this),
      key,
      toBytes(signature, encoding, 'signature'),
    );
  }
}

function rsa(method: string): (key: unknown, data: unknown) => Buffer {
  return (key, data) => toBuffer(perform(method, { ...keyForHost(key), data: toBytes(data) }));
}

class ECDH {
  #curve: unknown;
  #keys: [privateKey: Uint8Array, publicKey: Uint8Array] | undefined;

  static convertKey(
    key: unknown,
    curve: unknown,
    inputEncoding?: unknown,
    outputEncoding?: unknown,
    format?: unknown,
  ): Buffer | string {
    return encoded(
      perform('convertPoint', { curve, point: toBytes(key, inputEncoding), format }),
      outputEncoding,
    );
  }

  constructor(curve: unknown) {
    this.#curve = curve;
  }

  generateKeys(encoding?: unknown, format?: unknown): Buffer | string {
    this.#keys = perform('ecdh', { curve: this.#curve });
    return this.getPublicKey(encoding, format);
  }

  setPrivateKey(key: unknown, encoding?: unknown): this {
    this.#keys = perform('ecdh', { curve: this.#curve, privateKey: toBytes(key, encoding) });
    return this;
  }

  getPrivateKey(encoding?: unknown): Buffer | string {
    return encoded(new Uint8Array(this.#pair()[0]), encoding);
  }

  getPublicKey(encoding?: unknown, format?: unknown): Buffer | string {
    const point = new Uint8Array(this.#pair()[1]);
    return format
      ? ECDH.convertKey(point, this.#curve, undefined, encoding, format)
      : encoded(point, encoding);
  }

  computeSecret(key: unknown, inputEncoding?: unknown, outputEncoding?: unknown): Buffer | string {
    const options = {
      curve: this.#curve,
      privateKey: this.#pair()[0],
      point: toBytes(key, inputEncoding),
    };
    return encoded(perform('ecdh', options), outputEncoding);
  }

  #pair(): [Uint8Array, Uint8Array] {
    if (this.#keys) return this.#keys;
    throw coded(Error, 'ERR_CRYPTO_OPERATION_FAILED', 'Call generateKeys or setPrivateKey first');
  }
}

function diffieHellman({ privateKey, publicKey }: Pair, callback?: unknown): unknown {
  const options = { privateKey: keyForHost(privateKey).key, publicKey: keyForHost(publicKey).key };
  return run({ method: 'diffieHellman', options, finish: toBuffer }, callback);
}

export const KEY_PAIRS = {
  generateKeyPair,
  generateKeyPairSync: (type: unknown, options?: Options): unknown =>
    runBlocking(generation(type, options)),
  sign,
  verify,
  Sign,
  Verify,
  createSign: (algorithm: unknown): Sign => new Sign(algorithm),
  createVerify: (algorithm: unknown): Verify => new Verify(algorithm),
  publicEncrypt: rsa('publicEncrypt'),
  publicDecrypt: rsa('publicDecrypt'),
  privateEncrypt: rsa('privateEncrypt'),
  privateDecrypt: rsa('privateDecrypt'),
  ECDH,
  createECDH: (curve: unknown): ECDH => new ECDH(curve),
  getCurves: (): string[] => ['prime256v1', 'secp256k1', 'secp384r1', 'secp521r1'],
  diffieHellman,
};
