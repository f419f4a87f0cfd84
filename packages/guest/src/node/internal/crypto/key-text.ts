// Finds the plain DER of a key in PEM text, in a certificate, or under a passphrase.
import { Buffer } from 'node:buffer';
import { DER, type DerValue, hexOf, readSequence } from '@cloche/runtime/abi/der';
import { coded, toBuffer, toBytes } from '../arguments.ts';
import { Cipher } from './cipher.ts';
import { Hash } from './hash.ts';
import { perform } from './host.ts';

const PEM =
  /-----BEGIN ((?:[A-Z]+ )?(?:PRIVATE|PUBLIC) KEY|CERTIFICATE)-----([^]*?)-----END \1-----/g;
const OLD_ENCRYPTION = /DEK-Info: *([\w-]+),([\dA-Fa-f]+)/;
const PBKDF2_OID = '2a864886f70d01050c';
const HMAC_OIDS: Record<string, string> = {
  '': 'sha1',
  '2a864886f70d0207': 'sha1',
  '2a864886f70d0209': 'sha256',
  '2a864886f70d020a': 'sha384',
  '2a864886f70d020b': 'sha512',
};
const CIPHER_OIDS: Record<string, string> = {
  '608648016503040102': 'aes-128-cbc',
  '608648016503040116': 'aes-192-cbc',
  '60864801650304012a': 'aes-256-cbc',
  '2a864886f70d0307': 'des-ede3-cbc',
};

export function unreadableKey(reason: string): Error {
  return coded(Error, 'ERR_OSSL_UNSUPPORTED', `The key cannot be read: ${reason}`);
}

function toPassword(passphrase: unknown): Uint8Array {
  if (passphrase !== undefined) return toBytes(passphrase, undefined, 'passphrase');
  throw coded(TypeError, 'ERR_MISSING_PASSPHRASE', 'Passphrase required for encrypted key');
}

function keyBytesOf(cipher: string): number {
  return Number(/^aes-(\d+)/i.exec(cipher)?.[1] ?? 192) / 8;
}

function decrypt(name: string, key: Uint8Array, iv: unknown, data: unknown): Uint8Array {
  const cipher = new Cipher('decrypt', name, key, iv);
  return Buffer.concat([cipher.update(data), cipher.final()] as Buffer[]);
}

/** RFC 8018's PBES2. */
function decryptPkcs8(scheme: DerValue, data: DerValue, password: Uint8Array): Uint8Array {
  const [derivation, encryption] = readSequence(readSequence(scheme.whole)[1]?.whole);
  const [method, settings] = readSequence(derivation?.whole);
  const [salt, iterations, ...rest] = readSequence(settings?.whole);
  const [cipherOid, iv] = readSequence(encryption?.whole);
  const cipher = CIPHER_OIDS[hexOf(cipherOid)];
  const digest = HMAC_OIDS[hexOf(readSequence(rest.at(-1)?.whole)[0])];
  if (hexOf(method) !== PBKDF2_OID || !cipher || !digest)
    throw unreadableKey('it must be encrypted with PBKDF2 and AES-CBC');
  const key = perform('pbkdf2', {
    password,
    salt: salt?.content,
    iterations: parseInt(hexOf(iterations), 16),
    length: keyBytesOf(cipher),
    digest,
  });
  return decrypt(cipher, key, iv?.content, data.content);
}

function fromPem(text: string, passphrase: unknown): Uint8Array {
  const blocks = [...text.matchAll(PEM)];
  const body = (blocks.find(([, label]) => label?.includes('PRIVATE')) ?? blocks[0])?.[2];
  if (body === undefined) throw unreadableKey('it is not in PEM format');
  if (body.includes('\\n')) throw unreadableKey('it has "\\n" where its line breaks should be');
  const der = Buffer.from(body.replace(/^.*:.*$/gm, ''), 'base64');
  const [, cipher, ivHex = ''] = OLD_ENCRYPTION.exec(body) ?? [];
  if (!cipher) return der;
  // OpenSSL's older way makes the key from two rounds of MD5.
  const iv = Buffer.from(ivHex, 'hex');
  const round = (before: Uint8Array | string): Buffer =>
    new Hash('md5')
      .update(before)
      .update(toPassword(passphrase))
      .update(iv.subarray(0, 8))
      .digest() as Buffer;
  const key = Buffer.concat([round(''), round(round(''))]).subarray(0, keyBytesOf(cipher));
  return decrypt(cipher, key, iv, der);
}

export function plainDer(bytes: Uint8Array, format: unknown, passphrase: unknown): Uint8Array {
  const der = format === 'der' ? bytes : fromPem(toBuffer(bytes).toString(), passphrase);
  const [first, second] = readSequence(der);
  if (first?.tag !== DER.sequence) return der;
  if (second?.tag === DER.octets) return decryptPkcs8(first, second, toPassword(passphrase));
  if (second?.tag !== DER.sequence) return der;
  // A certificate's key follows its algorithm, issuer, validity and subject.
  return readSequence(first.whole).filter(({ tag }) => tag === DER.sequence)[4]?.whole ?? der;
}
