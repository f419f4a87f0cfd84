// Keys that are derived from a password or from another key.
import { toBuffer, toBytes } from '../arguments.ts';
import { hashName } from './hash.ts';
import { type Job, bothForms } from './host.ts';
import { type Options, secretBytes } from './keys.ts';

function secrets(password: unknown, salt: unknown): Options {
  return {
    password: toBytes(password, undefined, 'password'),
    salt: toBytes(salt, undefined, 'salt'),
  };
}

function pbkdf2(
  password: unknown,
  salt: unknown,
  iterations: unknown,
  length: unknown,
  digest: unknown,
): Job<Uint8Array> {
  const options = { ...secrets(password, salt), iterations, length, digest: hashName(digest) };
  return { method: 'pbkdf2', options, finish: toBuffer };
}

function scrypt(
  password: unknown,
  salt: unknown,
  length: unknown,
  given: Options = {},
): Job<Uint8Array> {
  const options = {
    ...secrets(password, salt),
    length,
    N: given.N || given.cost || 16_384,
    r: given.r || given.blockSize || 8,
    p: given.p || given.parallelization || 1,
    maxmem: given.maxmem,
  };
  return { method: 'scrypt', options, finish: toBuffer };
}

function hkdf(
  digest: unknown,
  key: unknown,
  salt: unknown,
  info: unknown,
  length: unknown,
): Job<Uint8Array> {
  const options = {
    digest: hashName(digest),
    key: secretBytes(key),
    salt: toBytes(salt),
    info: toBytes(info),
    length,
  };
  return { method: 'hkdf', options, finish: (bytes) => new Uint8Array(bytes).buffer };
}

export const DERIVATION = {
  ...bothForms('pbkdf2', pbkdf2),
  ...bothForms('scrypt', scrypt),
  ...bothForms('hkdf', hkdf),
};
