// What a call to Web Crypto takes on a slow processor, which is the most that it is billed.
import type { KeyObject, webcrypto } from 'node:crypto';
import type { Algorithm, Work } from './bounds.ts';

/** Work that takes well over a millisecond waits apart from the rest. */
const SLOW = { rounds: 10_000, bytes: 1024 * 1024 };

const CALL_MS = 0.4;
const BYTES_PER_MS = 200_000;
const PBKDF2_ROUNDS_PER_MS = 1000;
/** Reading or writing a key that is not a secret one, with one use of it on a quick curve. */
const KEY_PAIR_MS = 1;
const SLOW_CURVE_MS = 8;
const RSA_BITS = 2048;
/** At `RSA_BITS`, with an exponent as long as the modulus. */
const RSA_POWER_MS = 4;
/** The search for primes takes a random time, so this is far above the mean. */
const RSA_GENERATION_MS = 1000;

const KEY_PAIR_ALGORITHM = /^(RSA|EC|ED25519|X25519)/i;

function keyMs({ name, namedCurve }: Algorithm): number {
  if (!KEY_PAIR_ALGORITHM.test(name)) return 0;
  return namedCurve === 'P-384' || namedCurve === 'P-521' ? SLOW_CURVE_MS : KEY_PAIR_MS;
}

/** A power costs the square of the modulus's length, times the exponent's length. */
function powerMs(modulusBits: number, exponentBits: number): number {
  return RSA_POWER_MS * (modulusBits / RSA_BITS) ** 2 * (exponentBits / RSA_BITS);
}

function rsaMs({ type, algorithm }: webcrypto.CryptoKey): number {
  const { modulusLength, publicExponent } = algorithm as Partial<webcrypto.RsaKeyAlgorithm>;
  if (!modulusLength || !publicExponent) return 0;
  const exponentBits = publicExponent.length * 8 + (type === 'private' ? modulusLength : 0);
  return powerMs(modulusLength, exponentBits);
}

/** For a key of `node:crypto`. */
export function keyObjectMs({ type, asymmetricKeyDetails: details = {} }: KeyObject): number {
  const { modulusLength = 0, publicExponent = 0n, namedCurve } = details;
  const exponentBits = publicExponent.toString(2).length + (type === 'private' ? modulusLength : 0);
  const isSlowCurve = namedCurve !== undefined && namedCurve !== 'prime256v1';
  return (isSlowCurve ? SLOW_CURVE_MS : KEY_PAIR_MS) + powerMs(modulusLength, exponentBits);
}

export function isSlow({ generatedBits, pbkdf2Rounds, dataBytes }: Work): boolean {
  return generatedBits !== 0 || pbkdf2Rounds > SLOW.rounds || dataBytes > SLOW.bytes;
}

/** The keys are as OpenSSL has read them, since a guest's own account of a key may be false. */
export function estimateMs(work: Work, keys: webcrypto.CryptoKey[]): number {
  const algorithms = [...work.algorithms, ...keys.map((key) => key.algorithm)];
  return (
    CALL_MS +
    work.dataBytes / BYTES_PER_MS +
    Math.max(0, work.pbkdf2Rounds) / PBKDF2_ROUNDS_PER_MS +
    RSA_GENERATION_MS * (work.generatedBits / RSA_BITS) ** 4 +
    Math.max(0, ...algorithms.map(keyMs)) +
    Math.max(0, ...keys.map(rsaMs))
  );
}
