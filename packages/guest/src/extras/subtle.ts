// Web Crypto, carried out by the host. A key's material stays in the guest and goes along with each
// call, so keys made by top-level code are part of the snapshot and the host keeps none.
import type { KeyRecord } from '@cloche/runtime/operations/crypto';
import { callBulk, describeClass, exposeInterface, pack, unpack } from '../engine-api.ts';
import { SIGNATURES } from './subtle/arguments.ts';
import { CryptoKey, INTERNAL, recordOf } from './subtle/crypto-key.ts';

export { CryptoKey, recordOf };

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
    for (const [method, signature] of Object.entries(SIGNATURES)) {
      const value = async (...args: unknown[]): Promise<unknown> => {
        const plain = signature.slice(0, args.length).map((convert, at) => convert(args[at]));
        const { value: values, data } = pack(plain);
        return fromHost(unpack(await callBulk('subtle', { method, values }, data)));
      };
      // The length that deriveBits takes is the only optional argument.
      const length = signature.length - Number(method === 'deriveBits');
      Object.defineProperties(value, { name: { value: method }, length: { value: length } });
      Object.defineProperty(this.prototype, method, { value, writable: true, configurable: true });
    }
  }

  constructor(key?: symbol) {
    if (key !== INTERNAL) throw new TypeError('Illegal constructor');
  }
}

describeClass(SubtleCrypto, 'SubtleCrypto');
exposeInterface(SubtleCrypto, { constructor: 0 });

export const subtle = new SubtleCrypto(INTERNAL);
