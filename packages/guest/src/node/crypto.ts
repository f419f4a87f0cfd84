// The hashes, HMAC and random functions of node:crypto. The rest is in `crypto.subtle`.
import { Buffer } from 'node:buffer';
import { ask, concatBytes, viewBytes } from '../engine-api.ts';

const HASHES = [
  'md5',
  'ripemd160',
  'sha1',
  'sha224',
  'sha256',
  'sha384',
  'sha512',
  'sha512-224',
  'sha512-256',
  'sha3-224',
  'sha3-256',
  'sha3-384',
  'sha3-512',
];
const MAX_RANDOM_BYTES = 65_536;
const RANDOM_INT_RANGE = 2 ** 48;

type Callback<Value> = (error: null, value: Value) => void;

function toBytes(data: unknown, encoding?: BufferEncoding): Uint8Array {
  const bytes = typeof data === 'string' ? Buffer.from(data, encoding) : viewBytes(data)?.slice();
  if (bytes) return bytes;
  throw new TypeError(`The data must be a string or bytes, not ${typeof data}`);
}

/** The parts are kept until `digest`, since the host keeps nothing between calls. */
class Hash {
  #algorithm: string;
  #key: Uint8Array | undefined;
  #parts: Uint8Array[] | null = [];

  constructor(algorithm: string, key?: Uint8Array) {
    this.#algorithm = String(algorithm)
      .toLowerCase()
      .replace(/^rsa-|(?<=^sha)-/g, '');
    this.#key = key;
    if (!HASHES.includes(this.#algorithm))
      throw new Error(`Digest method not supported: ${algorithm}`);
  }

  #unfinished(): Uint8Array[] {
    if (this.#parts) return this.#parts;
    throw Object.assign(new Error('Digest already called'), { code: 'ERR_CRYPTO_HASH_FINALIZED' });
  }

  update(data: unknown, encoding?: BufferEncoding): this {
    this.#unfinished().push(toBytes(data, encoding));
    return this;
  }

  copy(): Hash {
    return new Hash(this.#algorithm, this.#key).update(concatBytes(this.#unfinished()));
  }

  digest(encoding?: BufferEncoding | 'buffer'): Uint8Array | string {
    const input = concatBytes([this.#key ?? new Uint8Array(), ...this.#unfinished()]);
    this.#parts = null;
    const digest = Buffer.from(
      ask('hash', { algorithm: this.#algorithm, keyBytes: this.#key?.length }, input).data.buffer,
    );
    return encoding && encoding !== 'buffer' ? digest.toString(encoding) : digest;
  }
}

/** Node's random functions return their result, or give it to a callback if there is one. */
function deliver<Value>(value: Value, callback: unknown): Value | undefined {
  if (typeof callback !== 'function') return value;
  queueMicrotask(() => (callback as Callback<Value>)(null, value));
  return undefined;
}

function randomFillSync<Target>(target: Target, offset = 0, size?: number): Target {
  const unit = (target as { BYTES_PER_ELEMENT?: number }).BYTES_PER_ELEMENT ?? 1;
  const bytes = viewBytes(target)?.subarray(
    offset * unit,
    size === undefined ? undefined : (offset + size) * unit,
  );
  if (!bytes) throw new TypeError('Only an ArrayBuffer or a view of one can be filled');
  for (let at = 0; at < bytes.length; at += MAX_RANDOM_BYTES)
    crypto.getRandomValues(bytes.subarray(at, at + MAX_RANDOM_BYTES));
  return target;
}

function numbersIn(args: unknown[]): number[] {
  return args.filter((arg) => typeof arg === 'number');
}

function randomInt(...args: unknown[]): number | undefined {
  const [min = NaN, max = NaN] = [0, ...numbersIn(args)].slice(-2);
  const range = max - min;
  if (
    !Number.isSafeInteger(min) ||
    !Number.isSafeInteger(max) ||
    range < 1 ||
    range >= RANDOM_INT_RANGE
  ) {
    throw new RangeError(`There are no whole numbers to draw from ${min} up to ${max}`);
  }
  // Draws beyond the last whole multiple of the range would favour the low numbers.
  for (;;) {
    const drawn = crypto
      .getRandomValues(new Uint8Array(6))
      .reduce((sum, byte) => sum * 256 + byte, 0);
    if (drawn < RANDOM_INT_RANGE - (RANDOM_INT_RANGE % range))
      return deliver(min + (drawn % range), args.at(-1));
  }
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

const ELSEWHERE = [
  'createCipheriv',
  'createDecipheriv',
  'createECDH',
  'createPrivateKey',
  'createPublicKey',
  'createSecretKey',
  'createSign',
  'createVerify',
  'generateKeyPair',
  'generateKeyPairSync',
  'hkdf',
  'hkdfSync',
  'pbkdf2',
  'pbkdf2Sync',
  'privateDecrypt',
  'publicEncrypt',
  'scrypt',
  'scryptSync',
  'sign',
  'verify',
];

function refuse(name: string): () => never {
  return () => {
    throw new Error(`${name} of node:crypto is not available in Cloche. Use crypto.subtle.`);
  };
}

export default {
  ...Object.fromEntries(ELSEWHERE.map((name) => [name, refuse(name)])),
  createHash: (algorithm: string): Hash => new Hash(algorithm),
  createHmac: (algorithm: string, key: unknown): Hash => new Hash(algorithm, toBytes(key)),
  hash: (algorithm: string, data: unknown, encoding: BufferEncoding = 'hex'): unknown =>
    new Hash(algorithm).update(data).digest(encoding),
  getHashes: (): string[] => [...HASHES],
  randomBytes: (size: number, callback?: unknown): unknown =>
    deliver(randomFillSync(Buffer.alloc(size)), callback),
  randomFill: (target: unknown, ...rest: unknown[]): unknown =>
    deliver(randomFillSync(target, ...numbersIn(rest)), rest.at(-1)),
  randomFillSync,
  randomInt,
  randomUUID: (): string => crypto.randomUUID(),
  getRandomValues: crypto.getRandomValues.bind(crypto),
  timingSafeEqual,
  webcrypto: crypto,
  get subtle(): SubtleCrypto {
    return crypto.subtle;
  },
};
