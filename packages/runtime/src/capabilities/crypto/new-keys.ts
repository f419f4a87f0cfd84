// The calls that make keys. A guest's record holds a key's material, which Node gives only for an
// extractable key. So each is made extractable here, and its record says what the guest asked for.
import { KeyObject, subtle, type webcrypto } from 'node:crypto';
import { type KeyResult, givenMaterial, toRecord, unwrapBytes } from './keys.ts';

/** Where each method has its `extractable` argument. The new key's algorithm comes just before it. */
export const EXTRACTABLE_AT: Record<string, number | undefined> = {
  generateKey: 1,
  importKey: 3,
  deriveKey: 3,
  unwrapKey: 5,
};

/** Keys of these cannot be extractable, and their material is the bytes that they are made from. */
const DERIVING = /^(HKDF|PBKDF2)$/i;

export function callMethod(method: string, args: unknown[]): Promise<unknown> {
  return Reflect.apply(Reflect.get(subtle, method) as () => Promise<unknown>, subtle, args);
}

function recordOf(key: webcrypto.CryptoKey, extractable: boolean): KeyResult {
  const object = KeyObject.from(key);
  const material =
    key.type === 'secret'
      ? object.export()
      : object.export({ format: 'der', type: key.type === 'public' ? 'spki' : 'pkcs8' });
  return toRecord(key, material, extractable);
}

/** The whole secret of a key agreement. The private key may lack the usage `deriveBits`. */
async function deriveSecret([algorithm, base]: unknown[]): Promise<unknown> {
  const key = base as webcrypto.CryptoKey;
  const copy = await subtle.importKey('pkcs8', givenMaterial.get(key)!, key.algorithm, false, [
    'deriveBits',
  ]);
  return callMethod('deriveBits', [algorithm, copy, null]);
}

export async function makeKeys(method: string, args: unknown[], at: number): Promise<unknown> {
  const [first, second] = args;
  const [algorithm, extractable] = [args[at - 1], Boolean(args[at])];
  if (method === 'unwrapKey' && !extractable) {
    // This call is made for its errors. A wrapped JSON Web Key may itself forbid extraction.
    await callMethod(method, args);
    const bytes = await unwrapBytes(args);
    const data: unknown = first === 'jwk' ? JSON.parse(new TextDecoder().decode(bytes)) : bytes;
    return makeKeys('importKey', [first, data, ...args.slice(4)], 3);
  }
  if (DERIVING.test(String((algorithm as { name?: unknown } | undefined)?.name ?? algorithm))) {
    const key = (await callMethod(method, args)) as webcrypto.CryptoKey;
    const bytes = method === 'deriveKey' ? await deriveSecret(args) : second;
    return toRecord(key, new Uint8Array(bytes as ArrayBuffer), false);
  }

  const changed = args.length > at ? args.with(at, true) : args;
  if (first === 'jwk' && !extractable && (second as { ext?: unknown } | null)?.ext !== undefined)
    changed[1] = { ...(second as object), ext: true };
  const made = (await callMethod(method, changed)) as webcrypto.CryptoKey | webcrypto.CryptoKeyPair;
  if (!('publicKey' in made)) return recordOf(made, extractable);
  return {
    publicKey: recordOf(made.publicKey, true),
    privateKey: recordOf(made.privateKey, extractable),
  };
}
