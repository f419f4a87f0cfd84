import { type CipherGCM, type DecipherGCM, createCipheriv, createDecipheriv } from 'node:crypto';
import { CHUNK_BYTES } from '../../abi/bounds.ts';
import { CIPHERS } from '../../abi/ciphers.ts';
import { type Packed, pack, unpack } from '../../abi/codec.ts';
import type { Args } from '../../abi/messages.ts';
import { NodeModuleError } from '../errors.ts';
import { CRYPTO_LIMITS, checkBound } from './bounds.ts';

type Step = Args<'cipher'>['step'];

/** One request's ciphers of `node:crypto`. A step is small, so the worker does it on the spot. */
export class Ciphers {
  #open = new Map<number, CipherGCM | DecipherGCM>();

  step({ cipher, step, values }: Args<'cipher'>, data: Uint8Array): Packed {
    try {
      checkBound('The data in bytes', data.length, CHUNK_BYTES);
      const args = [unpack({ value: values, data })].flat();
      if (step === 'encrypt' || step === 'decrypt') return pack(this.#create(cipher, step, args));
      return pack(this.#continue(cipher, step, args));
    } catch (error) {
      throw new NodeModuleError(error);
    }
  }

  #create(handle: number, step: Step, [name, key, iv, authTagLength]: unknown[]): void {
    checkBound('The number of unfinished ciphers', this.#open.size + 1, CRYPTO_LIMITS.openCiphers);
    if (!CIPHERS.includes(String(name)))
      throw Object.assign(new Error('Unknown cipher'), { code: 'ERR_CRYPTO_UNKNOWN_CIPHER' });
    const create = step === 'encrypt' ? createCipheriv : createDecipheriv;
    this.#open.set(
      handle,
      Reflect.apply(create, undefined, [name, key, iv, { authTagLength }]) as CipherGCM,
    );
  }

  #continue(
    handle: number,
    step: Exclude<Step, 'encrypt' | 'decrypt'>,
    [first, second]: unknown[],
  ): unknown {
    const cipher = this.#open.get(handle);
    if (!cipher)
      throw Object.assign(new Error('The cipher has finished'), {
        code: 'ERR_CRYPTO_INVALID_STATE',
      });
    if (step !== 'final') {
      const result: unknown = Reflect.apply(Reflect.get(cipher, step) as () => unknown, cipher, [
        first,
        second,
      ]);
      return step === 'update' ? result : undefined;
    }
    this.#open.delete(handle);
    const rest = cipher.final();
    const wantsTag = first === true && 'getAuthTag' in cipher;
    return [rest, wantsTag ? cipher.getAuthTag() : undefined];
  }
}
