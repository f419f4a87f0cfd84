// A key's material stays in the guest and goes along with each call, as in Web Crypto.
import type { KeyPairHalf, KeyRecord } from '@cloche/runtime/operations/crypto';
import { isObject, viewBytes } from '../../../engine-api.ts';
import { coded, toBuffer, toBytes } from '../arguments.ts';
import { perform } from './host.ts';
import { plainDer, unreadableKey } from './key-text.ts';

declare const require: (name: 'subtle') => { recordOf(key: unknown): KeyRecord };

export type Options = Record<string, unknown>;
type Held =
  KeyPairHalf | (Partial<Omit<KeyPairHalf, 'type'>> & { type: 'secret'; material: Uint8Array });

let heldBy: (key: KeyObject) => Held;

function isCryptoKey(value: unknown): boolean {
  return isObject(value) && Reflect.get(value, Symbol.toStringTag) === 'CryptoKey';
}

export class KeyObject {
  #held: Held;

  static {
    heldBy = (key) => key.#held;
  }

  static from(key: unknown): KeyObject {
    if (!isCryptoKey(key))
      throw coded(TypeError, 'ERR_INVALID_ARG_TYPE', 'The key must be a CryptoKey');
    const { type, material } = require('subtle').recordOf(key);
    return type === 'secret' ? createSecretKey(material) : importKey(material, false);
  }

  constructor(held: Held) {
    if (!viewBytes(held?.material))
      throw new TypeError('Make a key with createSecretKey, createPublicKey or createPrivateKey');
    this.#held = held;
  }

  get type(): string {
    return this.#held.type;
  }
  get symmetricKeySize(): number | undefined {
    return this.type === 'secret' ? this.#held.material.length : undefined;
  }
  get asymmetricKeyType(): string | undefined {
    return this.#held.asymmetricKeyType;
  }
  get asymmetricKeyDetails(): object | undefined {
    return this.#held.details && { ...this.#held.details };
  }
  get [Symbol.toStringTag](): string {
    return 'KeyObject';
  }

  export(options: Options = {}): unknown {
    const { type, material } = this.#held;
    if (type === 'secret') {
      const copy = toBuffer(new Uint8Array(material));
      return options.format === 'jwk' ? { kty: 'oct', k: copy.toString('base64url') } : copy;
    }
    const exported = perform<unknown>('export', { ...options, key: material });
    return exported instanceof Uint8Array ? toBuffer(exported) : exported;
  }

  equals(other: KeyObject): boolean {
    return (
      this.type === other.type &&
      toBuffer(this.#held.material).equals(toBuffer(other.#held.material))
    );
  }
}

function wrongType(key: KeyObject, expected: string): Error {
  const message = `Invalid key object type ${key.type}, expected ${expected}.`;
  return coded(TypeError, 'ERR_CRYPTO_INVALID_KEY_OBJECT_TYPE', message);
}

function asKeyObject(value: unknown): KeyObject | undefined {
  if (value instanceof KeyObject) return value;
  return isCryptoKey(value) ? KeyObject.from(value) : undefined;
}

/** For HMAC, ciphers and HKDF. */
export function secretBytes(given: unknown, encoding?: unknown): Uint8Array {
  const key = asKeyObject(given);
  if (key && key.type !== 'secret') throw wrongType(key, 'secret');
  return key ? heldBy(key).material : toBytes(given, encoding, 'key');
}

/** A public or private key in any form that Node takes, as DER or a JWK, with the options beside it. */
export function keyForHost(given: unknown): Options {
  const isBare =
    !isObject(given) || viewBytes(given) || given instanceof KeyObject || isCryptoKey(given);
  const { key, format, passphrase, encoding, ...options } = isBare
    ? ({ key: given } as Options)
    : (given as Options);
  const object = asKeyObject(key);
  if (object?.type === 'secret') throw wrongType(object, 'private or public');
  if (object) return { ...options, key: heldBy(object).material };
  if (format === 'jwk') return { ...options, key };
  return { ...options, key: plainDer(toBytes(key, encoding, 'key'), format, passphrase) };
}

function importKey(key: unknown, asPublic: boolean): KeyObject {
  return new KeyObject(perform<KeyPairHalf>('import', { key, asPublic }));
}

export function createSecretKey(key: unknown, encoding?: unknown): KeyObject {
  return new KeyObject({ type: 'secret', material: new Uint8Array(toBytes(key, encoding, 'key')) });
}

export function createPublicKey(given: unknown): KeyObject {
  return importKey(keyForHost(given).key, true);
}

export function createPrivateKey(given: unknown): KeyObject {
  const key = importKey(keyForHost(given).key, false);
  if (key.type !== 'private') throw unreadableKey('it is a public key');
  return key;
}
