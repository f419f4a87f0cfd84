// Turns the arguments of Web Crypto's methods into plain values for the host. As in WebIDL, the
// members of a dictionary are read by name, so inherited ones and getters count.
import { isObject, toText, viewBytes } from '../../engine-api.ts';
import { CryptoKey, recordOf } from './crypto-key.ts';

type Convert = (value: unknown) => unknown;

/** A value of the wrong type goes on as a stand-in, which the host refuses if the algorithm needs it. */
const bytes: Convert = (value) => viewBytes(value) ?? (isObject(value) ? {} : value);
const key: Convert = (value) =>
  value instanceof CryptoKey ? { cryptoKey: recordOf(value) } : isObject(value) ? {} : value;
const number: Convert = (value) => (isObject(value) ? Number(value) : value);
const text: Convert = (value) => (isObject(value) ? toText(value) : value);

function listOf(item: Convert): Convert {
  return (value) =>
    isObject(value) && Symbol.iterator in value
      ? Array.from(value as Iterable<unknown>, (each) => item(each))
      : bytes(value);
}

function dictionary(members: Record<string, Convert>): Convert {
  const readers = Object.entries(members);
  return (value) => {
    if (!isObject(value)) return value;
    const plain: Record<string, unknown> = {};
    for (const [name, convert] of readers) {
      const member: unknown = Reflect.get(value, name);
      if (member !== undefined) plain[name] = convert(member);
    }
    return plain;
  };
}

function texts(names: string): Record<string, Convert> {
  return Object.fromEntries(names.split(' ').map((name) => [name, text]));
}

const algorithm = dictionary({
  ...texts('name namedCurve'),
  additionalData: bytes,
  context: bytes,
  counter: bytes,
  hash: dictionary(texts('name')),
  info: bytes,
  iterations: number,
  iv: bytes,
  label: bytes,
  length: number,
  modulusLength: number,
  public: key,
  publicExponent: bytes,
  salt: bytes,
  saltLength: number,
  tagLength: number,
});
const usages = listOf(text);
const jsonWebKey = dictionary({
  ...texts('alg crv d dp dq e k kty n p q qi use x y'),
  ext: Boolean,
  key_ops: usages,
  oth: listOf(dictionary(texts('d r t'))),
});
const keyData: Convert = (value) => viewBytes(value) ?? jsonWebKey(value);

/** The arguments of each method. */
export const SIGNATURES = {
  decrypt: [algorithm, key, bytes],
  deriveBits: [algorithm, key, number],
  deriveKey: [algorithm, key, algorithm, Boolean, usages],
  digest: [algorithm, bytes],
  encrypt: [algorithm, key, bytes],
  exportKey: [text, key],
  generateKey: [algorithm, Boolean, usages],
  importKey: [text, keyData, algorithm, Boolean, usages],
  sign: [algorithm, key, bytes],
  unwrapKey: [text, bytes, key, algorithm, algorithm, Boolean, usages],
  verify: [algorithm, key, bytes, bytes],
  wrapKey: [text, key, key, algorithm],
} satisfies Record<string, Convert[]>;
