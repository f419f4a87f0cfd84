import { Type } from 'typebox';
import { Handle, Length } from '../../abi/bodies.ts';
import { call, question } from '../../abi/operation.ts';
import { CRYPTO_LIMITS } from './bounds.ts';

/** A CryptoKey. Its material is raw, SPKI or PKCS #8, by its type. */
export interface KeyRecord {
  type: 'secret' | 'public' | 'private';
  extractable: boolean;
  algorithm: { name: string } & Record<string, unknown>;
  usages: string[];
  material: Uint8Array;
}

/** A public or private KeyObject. Its material is SPKI or PKCS #8. */
export interface KeyPairHalf {
  type: 'public' | 'private';
  material: Uint8Array;
  asymmetricKeyType: string;
  details: { modulusLength?: number; publicExponent?: bigint; namedCurve?: string };
}

export const CRYPTO_OPERATIONS = {
  /** A method of `crypto.subtle`. Its arguments and its result are as `pack` writes them. */
  subtle: call({
    args: Type.Object({ method: Type.String(), values: Type.Unknown() }),
    result: Type.Unknown(),
    bounds: { bulk: true, payload: CRYPTO_LIMITS.dataBytes },
  }),
  /** For `node:crypto`, which has no promise to give. For an HMAC, the payload begins with the key. */
  hash: question({
    args: Type.Object({ algorithm: Type.String(), keyBytes: Type.Optional(Length) }),
    result: Type.Null(),
  }),
  /** What `node:crypto` does with keys and passwords, packed as for `subtle`. */
  keys: call({
    args: Type.Object({ method: Type.String(), values: Type.Unknown() }),
    result: Type.Unknown(),
    bounds: { bulk: true, payload: CRYPTO_LIMITS.dataBytes },
  }),
  /** One step of a cipher of `node:crypto`, packed in the same way. */
  cipher: question({
    args: Type.Object({
      cipher: Handle,
      step: Type.Enum([
        'encrypt',
        'decrypt',
        'update',
        'final',
        'setAAD',
        'setAuthTag',
        'setAutoPadding',
      ]),
      values: Type.Unknown(),
    }),
    result: Type.Unknown(),
  }),
};

export type CryptoOperations = typeof CRYPTO_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends CryptoOperations {}
}
