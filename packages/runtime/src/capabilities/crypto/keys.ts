// A guest holds its keys as records, which become CryptoKeys for the length of one call.
import { KeyObject, subtle, type webcrypto } from 'node:crypto';
import { CRYPTO_LIMITS, checkAlgorithm, checkBound } from './bounds.ts';
import { refuseSlowKey } from './key-objects.ts';
import type { KeyRecord } from './operations.ts';

const FORMATS = { secret: 'raw', public: 'spki', private: 'pkcs8' } as const;

function isObject(value: unknown): value is Record<string, unknown> {
  return Object(value) === value && Object.getPrototypeOf(value) === Object.prototype;
}

async function mapMembers(
  value: Record<string, unknown>,
  convert: (member: unknown) => Promise<unknown>,
  names: string[],
): Promise<unknown> {
  const copy = { ...value };
  for (const name of names) if (name in copy) copy[name] = await convert(copy[name]);
  return copy;
}

function checkKey(key: webcrypto.CryptoKey): webcrypto.CryptoKey {
  checkAlgorithm(key.algorithm);
  return key;
}

/** What each key of a call was imported from. */
export const givenMaterial = new WeakMap<webcrypto.CryptoKey, Uint8Array<ArrayBuffer>>();

export async function importKeys(value: unknown): Promise<unknown> {
  if (!isObject(value)) return value;
  if (!('cryptoKey' in value)) return mapMembers(value, importKeys, ['public']);
  const { type, material, algorithm, extractable, usages } = value.cryptoKey as KeyRecord;
  checkBound('The key data in bytes', material.length, CRYPTO_LIMITS.keyBytes);
  checkAlgorithm(algorithm);
  if (type === 'private') refuseSlowKey(material);
  const bytes = material as Uint8Array<ArrayBuffer>;
  const key = checkKey(
    await subtle.importKey(
      FORMATS[type],
      bytes,
      algorithm,
      extractable,
      usages as webcrypto.KeyUsage[],
    ),
  );
  givenMaterial.set(key, bytes);
  return key;
}

export interface KeyResult {
  cryptoKey: KeyRecord;
}

export function toRecord(
  key: webcrypto.CryptoKey,
  material: Uint8Array,
  extractable: boolean,
): KeyResult {
  const { type, algorithm, usages } = checkKey(key);
  return { cryptoKey: { type, extractable, algorithm: { ...algorithm }, usages, material } };
}

/** What a call of `unwrapKey` with these arguments would import. */
export async function unwrapBytes([, data, key, algorithm]: unknown[]): Promise<Uint8Array> {
  const asBytes = ['raw', data, key, algorithm, { name: 'HMAC', hash: 'SHA-256' }, true, ['sign']];
  const holder = await subtle.unwrapKey(...(asBytes as Parameters<typeof subtle.unwrapKey>));
  return KeyObject.from(holder).export();
}

/** Looks at the private key that a call brings in, before OpenSSL reads it. A JSON Web Key is read quickly. */
export async function checkIncomingKey(method: string, args: unknown[]): Promise<void> {
  const [format, data] = args;
  const name = String(format);
  if (method === 'importKey' && name === 'pkcs8' && data instanceof Uint8Array) refuseSlowKey(data);
  if (method === 'unwrapKey' && name === 'pkcs8') refuseSlowKey(await unwrapBytes(args));
}
