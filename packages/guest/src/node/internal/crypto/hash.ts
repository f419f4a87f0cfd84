import { ask, concatBytes } from '../../../engine-api.ts';
import { coded, encoded, toBytes } from '../arguments.ts';
import { LazyStream, settle } from './lazy-stream.ts';

export const HASHES = [
  'blake2b512',
  'blake2s256',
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

export function hashName(algorithm: unknown): string {
  const name = String(algorithm)
    .toLowerCase()
    .replace(/^rsa-|withrsaencryption$|^ecdsa-with-/, '')
    .replace(/^sha-/, 'sha');
  if (HASHES.includes(name)) return name;
  throw new Error(`Digest method not supported: ${String(algorithm)}`);
}

/** Keeps its input until the end, since the host keeps nothing between calls. */
export class Gatherer extends LazyStream {
  #parts: Uint8Array[] | null = [];

  static gathered(from: Gatherer, isLast = true): Uint8Array<ArrayBuffer> {
    const bytes = concatBytes(from.#unfinished() as Uint8Array<ArrayBuffer>[]);
    if (isLast) from.#parts = null;
    return bytes;
  }

  update(data: unknown, encoding?: unknown): this {
    const bytes = toBytes(data, encoding);
    this.#unfinished().push(typeof data === 'string' ? bytes : new Uint8Array(bytes));
    return this;
  }

  _transform(chunk: unknown, encoding: unknown, done: () => void): void {
    settle(done, () => this.update(chunk, encoding));
  }

  #unfinished(): Uint8Array[] {
    if (this.#parts) return this.#parts;
    throw coded(Error, 'ERR_CRYPTO_HASH_FINALIZED', 'Digest already called');
  }
}

export class Hash extends Gatherer {
  #algorithm: string;
  #key: Uint8Array<ArrayBuffer> | undefined;
  /** A hash that has ended as a stream can still be asked for its digest. */
  #streamed: Uint8Array | undefined;

  constructor(algorithm: unknown, key?: Uint8Array) {
    super();
    this.#algorithm = hashName(algorithm);
    this.#key = key instanceof Uint8Array ? new Uint8Array(key) : undefined;
  }

  copy(): Hash {
    return new Hash(this.#algorithm, this.#key).update(Gatherer.gathered(this, false));
  }

  digest(encoding?: unknown): Uint8Array | string {
    if (this.#streamed) return encoded(this.#streamed, encoding);
    const input = concatBytes([this.#key ?? new Uint8Array(), Gatherer.gathered(this)]);
    const args = { algorithm: this.#algorithm, keyBytes: this.#key?.length };
    return encoded(ask('hash', args, input).data, encoding);
  }

  _flush(done: () => void): void {
    settle(done, () => this.push((this.#streamed = this.digest() as Uint8Array)));
  }
}

export class Hmac extends Hash {}
