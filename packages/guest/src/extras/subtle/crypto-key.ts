import type { KeyRecord } from '@cloche/runtime/operations/crypto';
import { describeClass, exposeInterface, viewBytes } from '../../engine-api.ts';

export const INTERNAL = Symbol('internal');

export let recordOf: (key: CryptoKey) => KeyRecord;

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

describeClass(CryptoKey, 'CryptoKey', ({ type, extractable, algorithm, usages }) => ({
  type,
  extractable,
  algorithm,
  usages,
}));
exposeInterface(CryptoKey, { constructor: 0 });
