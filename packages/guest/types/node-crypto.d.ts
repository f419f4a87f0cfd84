declare module 'node:crypto' {
  import type { Transform, Writable } from 'node:stream';

  type Secret = Data | KeyObject;
  type Done<Value> = (error: Error | null, value: Value) => void;
  type Data = string | ArrayBuffer | ArrayBufferView;
  export interface Hash extends Transform {
    update(data: Data, encoding?: BufferEncoding): this;
    copy(): Hash;
    digest(): Buffer;
    digest(encoding: BufferEncoding): string;
  }
  export function createHash(algorithm: string): Hash;
  export function createHmac(algorithm: string, key: Secret): Hash;
  export function hash(algorithm: string, data: Data, encoding?: BufferEncoding): string;
  export function getHashes(): string[];
  export function randomBytes(size: number): Buffer;
  export function randomBytes(size: number, callback: (error: null, bytes: Buffer) => void): void;
  export function randomFillSync<Target extends ArrayBuffer | ArrayBufferView>(
    target: Target,
    offset?: number,
    size?: number,
  ): Target;
  export function randomFill<Target extends ArrayBuffer | ArrayBufferView>(
    target: Target,
    callback: (error: null, target: Target) => void,
  ): void;
  export function randomInt(max: number): number;
  export function randomInt(min: number, max: number): number;
  export function randomUUID(): string;
  export function timingSafeEqual(
    a: ArrayBuffer | ArrayBufferView,
    b: ArrayBuffer | ArrayBufferView,
  ): boolean;
  export const getRandomValues: Crypto['getRandomValues'];
  export const subtle: SubtleCrypto;
  export const webcrypto: Crypto;

  type Key = Data | KeyObject | CryptoKey;
  type KeyInput =
    | Key
    | {
        key: Key | JsonWebKey;
        format?: 'pem' | 'der' | 'jwk';
        type?: KeyEncoding['type'];
        passphrase?: Data;
        padding?: number;
        saltLength?: number;
        dsaEncoding?: 'der' | 'ieee-p1363';
        oaepHash?: string;
        oaepLabel?: Data;
      };
  interface KeyEncoding<Format = 'pem' | 'der'> {
    format: Format;
    type: 'spki' | 'pkcs1' | 'pkcs8' | 'sec1';
    cipher?: string;
    passphrase?: Data;
  }
  type KeyType = 'rsa' | 'rsa-pss' | 'ec' | 'ed25519' | 'ed448' | 'x25519' | 'x448';
  interface KeyPairOptions {
    modulusLength?: number;
    publicExponent?: number;
    namedCurve?: string;
    publicKeyEncoding?: KeyEncoding;
    privateKeyEncoding?: KeyEncoding;
  }
  type Encoded<Options, Name extends string> =
    Options extends Record<Name, { format: infer Format }>
      ? Format extends 'pem'
        ? string
        : Buffer
      : KeyObject;
  export class KeyObject {
    private constructor();
    static from(key: CryptoKey): KeyObject;
    readonly type: 'secret' | 'public' | 'private';
    readonly symmetricKeySize?: number;
    readonly asymmetricKeyType?: KeyType;
    readonly asymmetricKeyDetails?: {
      modulusLength?: number;
      publicExponent?: bigint;
      namedCurve?: string;
    };
    export(options: KeyEncoding<'pem'>): string;
    export(options: { format: 'jwk' }): JsonWebKey;
    export(options?: KeyEncoding<'der'>): Buffer;
    equals(other: KeyObject): boolean;
  }
  export function createSecretKey(key: Data, encoding?: BufferEncoding): KeyObject;
  export function createPublicKey(key: KeyInput): KeyObject;
  export function createPrivateKey(key: KeyInput): KeyObject;
  export function generateKeySync(type: 'hmac' | 'aes', options: { length: number }): KeyObject;
  export function generateKey(
    type: 'hmac' | 'aes',
    options: { length: number },
    callback: Done<KeyObject>,
  ): void;
  export function generateKeyPairSync<const Options extends KeyPairOptions>(
    type: KeyType,
    options?: Options,
  ): {
    publicKey: Encoded<Options, 'publicKeyEncoding'>;
    privateKey: Encoded<Options, 'privateKeyEncoding'>;
  };
  export function generateKeyPair<const Options extends KeyPairOptions>(
    type: KeyType,
    options: Options,
    callback: (
      error: Error | null,
      publicKey: Encoded<Options, 'publicKeyEncoding'>,
      privateKey: Encoded<Options, 'privateKeyEncoding'>,
    ) => void,
  ): void;

  export interface Cipheriv extends Transform {
    update(data: Data, inputEncoding?: BufferEncoding): Buffer;
    update(
      data: Data,
      inputEncoding: BufferEncoding | undefined,
      outputEncoding: BufferEncoding,
    ): string;
    final(): Buffer;
    final(encoding: BufferEncoding): string;
    setAAD(data: Data, options?: { plaintextLength?: number }): this;
    setAuthTag(tag: Data, encoding?: BufferEncoding): this;
    getAuthTag(): Buffer;
    setAutoPadding(isOn: boolean): this;
  }
  export function createCipheriv(
    algorithm: string,
    key: Secret,
    iv: Data | null,
    options?: { authTagLength?: number },
  ): Cipheriv;
  export const createDecipheriv: typeof createCipheriv;
  export function getCiphers(): string[];

  export interface Sign extends Writable {
    update(data: Data, encoding?: BufferEncoding): this;
    sign(key: KeyInput): Buffer;
    sign(key: KeyInput, encoding: BufferEncoding): string;
  }
  export interface Verify extends Writable {
    update(data: Data, encoding?: BufferEncoding): this;
    verify(key: KeyInput, signature: Data, encoding?: BufferEncoding): boolean;
  }
  export function createSign(algorithm: string): Sign;
  export function createVerify(algorithm: string): Verify;
  export function sign(algorithm: string | null, data: Data, key: KeyInput): Buffer;
  export function sign(
    algorithm: string | null,
    data: Data,
    key: KeyInput,
    callback: Done<Buffer>,
  ): void;
  export function verify(
    algorithm: string | null,
    data: Data,
    key: KeyInput,
    signature: Data,
  ): boolean;
  export function verify(
    algorithm: string | null,
    data: Data,
    key: KeyInput,
    signature: Data,
    callback: Done<boolean>,
  ): void;
  export function publicEncrypt(key: KeyInput, data: Data): Buffer;
  export function publicDecrypt(key: KeyInput, data: Data): Buffer;
  export function privateEncrypt(key: KeyInput, data: Data): Buffer;
  export function privateDecrypt(key: KeyInput, data: Data): Buffer;
  export const constants: Record<`RSA_${string}`, number>;

  type PointFormat = 'compressed' | 'uncompressed';
  export interface ECDH {
    generateKeys(): Buffer;
    generateKeys(encoding: BufferEncoding, format?: PointFormat): string;
    getPublicKey(encoding?: null, format?: PointFormat): Buffer;
    getPublicKey(encoding: BufferEncoding, format?: PointFormat): string;
    getPrivateKey(): Buffer;
    getPrivateKey(encoding: BufferEncoding): string;
    setPrivateKey(key: Data, encoding?: BufferEncoding): this;
    computeSecret(publicKey: Data, inputEncoding?: BufferEncoding): Buffer;
    computeSecret(
      publicKey: Data,
      inputEncoding: BufferEncoding | null,
      outputEncoding: BufferEncoding,
    ): string;
  }
  export function createECDH(curve: string): ECDH;
  export function getCurves(): string[];
  export function diffieHellman(keys: { privateKey: KeyObject; publicKey: KeyObject }): Buffer;

  interface ScryptOptions {
    N?: number;
    r?: number;
    p?: number;
    cost?: number;
    blockSize?: number;
    parallelization?: number;
    maxmem?: number;
  }
  export function pbkdf2Sync(
    password: Data,
    salt: Data,
    iterations: number,
    length: number,
    digest: string,
  ): Buffer;
  export function pbkdf2(
    password: Data,
    salt: Data,
    iterations: number,
    length: number,
    digest: string,
    callback: Done<Buffer>,
  ): void;
  export function scryptSync(
    password: Data,
    salt: Data,
    length: number,
    options?: ScryptOptions,
  ): Buffer;
  export function scrypt(
    password: Data,
    salt: Data,
    length: number,
    options: ScryptOptions,
    callback: Done<Buffer>,
  ): void;
  export function scrypt(password: Data, salt: Data, length: number, callback: Done<Buffer>): void;
  export function hkdfSync(
    digest: string,
    key: Secret,
    salt: Data,
    info: Data,
    length: number,
  ): ArrayBuffer;
  export function hkdf(
    digest: string,
    key: Secret,
    salt: Data,
    info: Data,
    length: number,
    callback: Done<ArrayBuffer>,
  ): void;
}
