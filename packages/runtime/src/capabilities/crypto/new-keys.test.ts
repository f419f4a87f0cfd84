import { KeyObject, subtle } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { importKeys } from './keys.ts';
import { EXTRACTABLE_AT, makeKeys } from './new-keys.ts';

const make = (method: string, ...args: unknown[]) => makeKeys(method, args, EXTRACTABLE_AT[method]);

test("a key that cannot be extracted keeps its material, without Node's deprecated way to it", async () => {
  const from = vi.spyOn(KeyObject, 'from');
  const bytes = new Uint8Array(16).fill(7);
  const jwk = {
    kty: 'oct',
    k: bytes.toBase64({ alphabet: 'base64url', omitPadding: true }),
    ext: false,
  };
  const gcm = { name: 'AES-GCM', iv: bytes };
  const wrapper = await subtle.importKey('raw', bytes, 'AES-GCM', true, ['encrypt', 'unwrapKey']);
  const wrap = (data) => subtle.encrypt(gcm, wrapper, data);
  const wrapped = await wrap(Buffer.from(JSON.stringify(jwk)));
  const wrappedBytes = await wrap(bytes);
  const keys = await Promise.all([
    make('importKey', 'jwk', jwk, 'AES-GCM', false, ['encrypt']),
    make('importKey', 'raw', bytes, 'pbkdf2', false, ['deriveBits']),
    make('unwrapKey', 'jwk', wrapped, wrapper, gcm, 'AES-GCM', false, ['encrypt']),
    make('unwrapKey', 'raw', wrappedBytes, wrapper, gcm, 'HKDF', false, ['deriveKey']),
  ]);
  for (const { cryptoKey } of keys)
    expect([cryptoKey.extractable, ...cryptoKey.material]).toEqual([false, ...bytes]);
  await expect(make('importKey', 'jwk', jwk, 'AES-GCM', true, ['encrypt'])).rejects.toThrow('ext');

  const pair = await subtle.generateKey('X25519', true, ['deriveKey', 'deriveBits']);
  const agreement = { name: 'X25519', public: pair.publicKey };
  const base = await make(
    'importKey',
    'pkcs8',
    await subtle.exportKey('pkcs8', pair.privateKey),
    'X25519',
    false,
    ['deriveKey'],
  );
  const derived = await make('deriveKey', agreement, await importKeys(base), 'HKDF', false, [
    'deriveKey',
  ]);
  expect(derived.cryptoKey.material).toEqual(
    new Uint8Array(await subtle.deriveBits(agreement, pair.privateKey, 256)),
  );
  expect(await make('generateKey', 'Ed25519', false, ['sign'])).toMatchObject({
    publicKey: { cryptoKey: { extractable: true } },
    privateKey: { cryptoKey: { extractable: false } },
  });
  expect(from.mock.calls.every(([key]) => key.extractable)).toBe(true);
});
