// Reads the keys of `node:crypto`. OpenSSL computes with a key while it reads it, and some kinds make
// that take minutes. So it is given only the kinds and sizes that are known to be quick.
import { type KeyObject, createPrivateKey, createPublicKey } from 'node:crypto';
import { DER, type DerValue, hexOf, readSequence } from '../../abi/der.ts';
import { CRYPTO_LIMITS, checkBound } from './bounds.ts';
import type { KeyPairHalf } from './operations.ts';

const RSA = /^2a864886f70d0101(01|0a)$/;
/** Elliptic curves in general, then X25519, X448, Ed25519 and Ed448. */
const CURVE = /^(2a8648ce3d0201|2b65(6e|6f|70|71))$/;
const CURVES = ['prime256v1', 'secp256k1', 'secp384r1', 'secp521r1'];
const MAX_EXPONENT_BYTES = 9;
/** The largest key on a curve, with its public half, takes 241 bytes. */
const MAX_CURVE_KEY_BYTES = 512;

export function checkCurve(name: unknown): string {
  const known = { 'P-256': 'prime256v1', 'P-384': 'secp384r1', 'P-521': 'secp521r1' };
  const curve = String(Reflect.get(known, String(name)) ?? name);
  if (CURVES.includes(curve)) return curve;
  throw new TypeError(`The curve is not supported. These are: ${CURVES.join(', ')}.`);
}

/** The numbers of an RSA key as PKCS #1 orders them, by their lengths in bytes. */
function checkRsa([modulus = 0, exponent = 0, d = 0, ...factors]: number[]): void {
  checkBound('The modulus length in bits', (modulus - 1) * 8, CRYPTO_LIMITS.importedModulusBits);
  checkBound('The public exponent in bytes', exponent, MAX_EXPONENT_BYTES);
  if (d > modulus + 1 || factors.length > 5 || factors.some((size) => size > modulus / 2 + 16))
    throw new Error('The RSA key is not valid, or has more than two primes');
}

function checkPkcs1(members: DerValue[]): void {
  checkRsa(members.slice(members.length > 2 ? 1 : 0).map(({ content }) => content.length));
}

function checkAlgorithm(algorithm: DerValue, key: Uint8Array): void {
  const [oid, parameters] = readSequence(algorithm.whole);
  if (RSA.test(hexOf(oid))) return checkPkcs1(readSequence(key));
  if (!CURVE.test(hexOf(oid)) || parameters?.tag === DER.sequence)
    throw new Error('The key is of a kind that is not supported. Use RSA, EC, Ed25519 or X25519.');
  checkBound('The key data in bytes', key.length, MAX_CURVE_KEY_BYTES);
}

/** The encoding is told from the structure, since OpenSSL does not keep to the one that it is told. */
function fromDer(bytes: Uint8Array): KeyObject {
  const members = readSequence(bytes);
  const [first, second, third] = members;
  const source = { key: Buffer.from(bytes), format: 'der' } as const;
  if (first?.tag === DER.sequence && second?.tag === DER.bits) {
    checkAlgorithm(first, second.content.subarray(1));
    return createPublicKey({ ...source, type: 'spki' });
  }
  if (first?.tag !== DER.integer || !second) throw new Error('The data is not a key');
  if (second.tag === DER.sequence && third) {
    checkAlgorithm(second, third.content);
    return createPrivateKey({ ...source, type: 'pkcs8' });
  }
  if (second.tag === DER.octets) {
    checkBound('The key data in bytes', bytes.length, MAX_CURVE_KEY_BYTES);
    return createPrivateKey({ ...source, type: 'sec1' });
  }
  checkPkcs1(members);
  return (members.length > 2 ? createPrivateKey : createPublicKey)({ ...source, type: 'pkcs1' });
}

function sizesInJwk(jwk: Record<string, unknown>): number[] {
  return ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'].map((name) =>
    jwk[name] === undefined ? 0 : Buffer.byteLength(String(jwk[name] as string), 'base64url'),
  );
}

function fromJwk(jwk: Record<string, unknown>): KeyObject {
  if (jwk.kty === 'RSA') checkRsa(sizesInJwk(jwk));
  else if (jwk.kty !== 'EC' && jwk.kty !== 'OKP')
    throw new TypeError('The "kty" of the key must be RSA, EC or OKP');
  return (jwk.d === undefined ? createPublicKey : createPrivateKey)({ key: jwk, format: 'jwk' });
}

/**
 * Web Crypto's check of a private key in PKCS #8. It allows more than `readKey`,
 * and leaves a modulus that is too long to the check of the imported key.
 */
export function refuseSlowKey(source: Uint8Array): void {
  const mostBytes = CRYPTO_LIMITS.importedModulusBits / 8 + 1;
  const fits = ([modulus = 0, , ...others]: number[]): boolean =>
    modulus > mostBytes || others.every((size) => size <= mostBytes);
  function isQuick(): boolean {
    const [, algorithm, key] = readSequence(source);
    const oid = hexOf(readSequence(algorithm?.whole)[0]);
    if (!RSA.test(oid)) return CURVE.test(oid);
    return fits(
      readSequence(key?.content)
        .slice(1)
        .map(({ content }) => content.length),
    );
  }
  try {
    if (isQuick()) return;
  } catch {
    // It is not DER.
  }
  throw new DOMException('The key data is not valid for this algorithm', 'DataError');
}

/** From DER or a JSON Web Key. */
export function readKey(source: unknown): KeyObject {
  const isDer = source instanceof Uint8Array;
  const size = isDer ? source.length : JSON.stringify(source ?? null).length;
  checkBound('The key data in bytes', size, CRYPTO_LIMITS.keyBytes);
  const key = isDer ? fromDer(source) : fromJwk(Object(source) as Record<string, unknown>);
  if (key.asymmetricKeyType === 'ec') checkCurve(key.asymmetricKeyDetails?.namedCurve);
  return key;
}

export function describeKey(key: KeyObject): KeyPairHalf {
  const isPublic = key.type === 'public';
  return {
    type: isPublic ? 'public' : 'private',
    material: key.export({ format: 'der', type: isPublic ? 'spki' : 'pkcs8' }),
    asymmetricKeyType: key.asymmetricKeyType ?? '',
    details: { ...key.asymmetricKeyDetails },
  };
}
