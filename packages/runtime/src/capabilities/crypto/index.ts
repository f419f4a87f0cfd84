import { createHash, createHmac } from 'node:crypto';
import type { WorkerCapability } from '../capability.ts';
import { asThrown } from '../errors.ts';
import { CRYPTO_LIMITS, checkBound } from './bounds.ts';
import { Ciphers } from './ciphers.ts';
import { callKeyMethod } from './key-methods.ts';
import { CRYPTO_OPERATIONS, type CryptoOperations } from './operations.ts';
import { callSubtle } from './subtle.ts';

/** Web Crypto and `node:crypto`, done by OpenSSL. */
export const crypto: WorkerCapability<CryptoOperations> = {
  thread: 'worker',
  operations: CRYPTO_OPERATIONS,
  toGuestError: asThrown,
  open(scope) {
    const ended = new AbortController();
    const ciphers = new Ciphers();
    return {
      keys: (args, data) => callKeyMethod(args, data, scope, ended.signal),
      cipher: (args, data) => ciphers.step(args, data),
      subtle: (args, data) => callSubtle(args, data, scope, ended.signal),
      hash({ algorithm, keyBytes }, data) {
        checkBound('The data in bytes', data.length, CRYPTO_LIMITS.dataBytes);
        const hasher =
          keyBytes === undefined
            ? createHash(algorithm)
            : createHmac(algorithm, data.subarray(0, keyBytes));
        return { value: null, data: hasher.update(data.subarray(keyBytes)).digest() };
      },
      [Symbol.dispose]: () => ended.abort('The request has ended'),
    };
  },
};
