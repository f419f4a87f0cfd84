// Web Crypto, carried out by the host. A key's material stays in the guest and goes along with each
// call, so keys made by top-level code are part of the snapshot and the host keeps none.
import type { KeyRecord } from '@cloche/runtime/operations/crypto';
import { callBulk, describeClass, pack, unpack, viewBytes } from '../engine-api.ts';

const INTERNAL = Symbol('internal');
const METHODS = [
  'decrypt',
  'deriveBits',
  'deriveKey',
  'digest',
  'encrypt',
  'exportKey',
  'generateKey',
  'importKey',
  'sign',
  'unwrapKey',
  'verify',
  'wrapKey',
] as const;

let recordOf: (key: CryptoKey) => KeyRecord;

export class CryptoKey {
  #record: KeyRecord;
  /** The program's own copies, which it can change without changing the key. */
  #shown: Pick<KeyRecord, 'algorithm' | 'usages'>;

  static {
    recordOf = (key) => key.#record;
  }

  constructor(key: symbol, record: KeyRecord) {
    if (key !== INTERNAL) throw new TypeError('Illegal constructor');
    const { algorithm, usages } = record;
    const exponent = viewBytes(algorithm.publicExponent)?.slice();
    this.#record = record;
    this.#shown = structuredClone({
      algorithm: { ...algorithm, ...(exponent && { publicExponent: exponent }) },
      usages,
    });
  }

  get type(): string {
    return this.#record.type;
  }
  get extractable(): boolean {
    return this.#record.extractable;
  }
  get algorithm(): object {
    return this.#shown.algorithm;
  }
  get usages(): string[] {
    return this.#shown.usages;
  }
}

/** Keys are arguments themselves, or members of an algorithm, as for ECDH. */
function toHost(value: unknown, nested = false): unknown {
  if (value instanceof CryptoKey) return { cryptoKey: recordOf(value) };
  if (typeof value !== 'object' || value === null || viewBytes(value)) return value;
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  return nested
    ? value
    : Object.fromEntries(
        Object.entries(value).map(([name, member]) => [name, toHost(member, true)]),
      );
}

function fromHost(value: unknown): unknown {
  if (value instanceof Uint8Array) return value.slice().buffer;
  if (typeof value !== 'object' || value === null) return value;
  if ('cryptoKey' in value) return new CryptoKey(INTERNAL, value.cryptoKey as KeyRecord);
  if ('publicKey' in value && 'privateKey' in value) {
    return { publicKey: fromHost(value.publicKey), privateKey: fromHost(value.privateKey) };
  }
  return value;
}

export class SubtleCrypto {
  static {
    for (const method of METHODS) {
      const value = async (...args: unknown[]): Promise<unknown> => {
        const { value: values, data } = pack(args.map((arg) => toHost(arg)));
        return fromHost(unpack(await callBulk('subtle', { method, values }, data)));
      };
      Object.defineProperty(value, 'name', { value: method });
      Object.defineProperty(this.prototype, method, { value, writable: true, configurable: true });
    }
  }

  constructor(key?: symbol) {
    if (key !== INTERNAL) throw new TypeError('Illegal constructor');
  }
}

describeClass(CryptoKey, 'CryptoKey', ({ type, extractable, algorithm, usages }) => ({
  type,
  extractable,
  algorithm,
  usages,
}));
describeClass(SubtleCrypto, 'SubtleCrypto');

export const subtle = new SubtleCrypto(INTERNAL);
