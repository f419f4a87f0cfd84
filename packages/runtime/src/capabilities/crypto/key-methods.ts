// What `node:crypto` does with keys and passwords. Each method is sized and bounded before it runs.
import crypto, { type KeyObject } from 'node:crypto';
import { promisify } from 'node:util';
import { type Packed, pack, unpack } from '../../abi/codec.ts';
import type { Args } from '../../abi/messages.ts';
import type { WorkerScope } from '../capability.ts';
import { NodeModuleError } from '../errors.ts';
import { lanes } from '../lanes.ts';
import { CRYPTO_LIMITS, type Work, checkBound } from './bounds.ts';
import { estimateMs, isSlow, keyObjectMs } from './cost.ts';
import { checkCurve, describeKey, readKey } from './key-objects.ts';

type Options = Record<string, unknown>;
/** Reads a key, and adds its use to the bill. */
type LoadKey = (source: unknown) => KeyObject;
type Job = Partial<Work> & { run: (load: LoadKey) => unknown };

const KEY_TYPES = ['rsa', 'rsa-pss', 'ec', 'ed25519', 'ed448', 'x25519', 'x448'];
const SCRYPT_BLOCK_BYTES = 128;
/** One unit of scrypt's work, and one block that it hashes, take about as long as so many rounds of PBKDF2. */
const SCRYPT_ROUNDS = { unit: 1, block: 16 };

/** Node checks the types of the arguments. */
function onPool(name: keyof typeof crypto, ...args: unknown[]): Promise<unknown> {
  return (promisify(crypto[name] as () => void) as (...all: unknown[]) => Promise<unknown>)(
    ...args,
  );
}

function pick(options: Options, ...names: string[]): Options {
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}

function signingKey(options: Options, load: LoadKey): Options {
  return { ...pick(options, 'padding', 'saltLength', 'dsaEncoding'), key: load(options.key) };
}

function checkLength(bytes: unknown): number {
  checkBound('The number of bits', Number(bytes) * 8, CRYPTO_LIMITS.keyBits);
  return Number(bytes);
}

function rsa(name: `${'public' | 'private'}${'En' | 'De'}crypt`): (options: Options) => Job {
  return (options) => ({
    run(load) {
      const key = load(options.key);
      const bits = key.asymmetricKeyDetails?.modulusLength;
      checkBound('The modulus length in bits', bits, CRYPTO_LIMITS.encryptingModulusBits);
      const settings = pick(options, 'padding', 'oaepHash', 'oaepLabel');
      return crypto[name]({ ...settings, key }, options.data as Uint8Array);
    },
  });
}

const METHODS: Record<string, (options: Options) => Job> = {
  import: ({ key, asPublic }) => ({
    run(load) {
      const read = load(key);
      return describeKey(asPublic && read.type === 'private' ? crypto.createPublicKey(read) : read);
    },
  }),
  export: (options) => ({
    pbkdf2Rounds: options.cipher ? 4096 : 0,
    run: (load) =>
      load(options.key).export(pick(options, 'format', 'type', 'cipher', 'passphrase') as never),
  }),
  generate(options) {
    const type = String(options.type);
    if (!KEY_TYPES.includes(type))
      throw new TypeError(`The type of key is not supported. These are: ${KEY_TYPES.join(', ')}.`);
    const generatedBits = type.startsWith('rsa') ? Number(options.modulusLength) || 0 : 0;
    checkBound('The modulus length in bits', generatedBits, CRYPTO_LIMITS.generatedModulusBits);
    if (type === 'ec') checkCurve(options.namedCurve);
    const exponent = Number(options.publicExponent ?? 3);
    if (exponent < 3 || exponent % 2 !== 1)
      throw new RangeError('The public exponent must be odd, and at least 3');
    const names = [
      'modulusLength',
      'publicExponent',
      'namedCurve',
      'hashAlgorithm',
      'mgf1HashAlgorithm',
      'saltLength',
    ];
    return {
      generatedBits,
      async run(load) {
        const pair = (await onPool('generateKeyPair', type, pick(options, ...names))) as Record<
          'publicKey' | 'privateKey',
          KeyObject
        >;
        const halves = [pair.publicKey, pair.privateKey].map(describeKey);
        load(halves[1]?.material);
        return halves;
      },
    };
  },
  sign: (options) => ({
    run: (load) => onPool('sign', options.algorithm, options.data, signingKey(options, load)),
  }),
  verify: (options) => ({
    run: (load) =>
      onPool(
        'verify',
        options.algorithm,
        options.data,
        signingKey(options, load),
        options.signature,
      ),
  }),
  publicEncrypt: rsa('publicEncrypt'),
  publicDecrypt: rsa('publicDecrypt'),
  privateEncrypt: rsa('privateEncrypt'),
  privateDecrypt: rsa('privateDecrypt'),
  diffieHellman: ({ privateKey, publicKey }) => ({
    run: (load) =>
      onPool('diffieHellman', { privateKey: load(privateKey), publicKey: load(publicKey) }),
  }),
  /** With a point it gives the shared secret, and without one both keys. */
  ecdh: ({ curve, privateKey, point }) => ({
    algorithms: [{ name: 'ECDH', namedCurve: 'P-521' }],
    run() {
      const ecdh = crypto.createECDH(checkCurve(curve));
      if (privateKey instanceof Uint8Array) {
        checkLength(privateKey.length);
        ecdh.setPrivateKey(privateKey);
      } else ecdh.generateKeys();
      return point instanceof Uint8Array
        ? ecdh.computeSecret(point)
        : [ecdh.getPrivateKey(), ecdh.getPublicKey()];
    },
  }),
  convertPoint: ({ curve, point, format }) => ({
    run: () =>
      crypto.ECDH.convertKey(
        point as Uint8Array,
        checkCurve(curve),
        undefined,
        undefined,
        format as never,
      ),
  }),
  pbkdf2({ password, salt, iterations, length, digest }) {
    const blockBytes = crypto.hash(digest as string, '', 'buffer').length;
    const blocks = Math.ceil(checkLength(length) / blockBytes);
    const pbkdf2Rounds = Number(iterations) * blocks;
    checkBound(
      'PBKDF2 iterations times blocks of output',
      pbkdf2Rounds,
      CRYPTO_LIMITS.pbkdf2Rounds,
    );
    checkBound('The salt in bytes', (salt as Uint8Array).length, CRYPTO_LIMITS.keyBytes);
    return {
      pbkdf2Rounds,
      run: () => onPool('pbkdf2', password, salt, iterations, length, digest),
    };
  },
  scrypt({ password, salt, length, N, r, p, maxmem }) {
    const blocks = Number(r) * Number(p);
    checkBound('N times r times p of scrypt', Number(N) * blocks, CRYPTO_LIMITS.scryptWork);
    checkBound('r times p of scrypt', blocks, CRYPTO_LIMITS.keyBytes / SCRYPT_BLOCK_BYTES);
    checkBound('The salt in bytes', (salt as Uint8Array).length, CRYPTO_LIMITS.keyBytes);
    if (!(Math.min(Number(N), Number(r), Number(p)) >= 1))
      throw new RangeError('Invalid scrypt params');
    checkLength(length);
    return {
      pbkdf2Rounds: blocks * (Number(N) * SCRYPT_ROUNDS.unit + SCRYPT_ROUNDS.block),
      run: () => onPool('scrypt', password, salt, length, { N, r, p, maxmem }),
    };
  },
  hkdf: ({ digest, key, salt, info, length }) => ({
    pbkdf2Rounds: checkLength(length) / 16,
    run: () => onPool('hkdf', digest, key, salt, info, length),
  }),
};

async function perform(
  { method, values }: Args<'keys'>,
  data: Uint8Array,
  scope: WorkerScope,
  ended: AbortSignal,
): Promise<Packed> {
  const plan = Object.hasOwn(METHODS, method) ? METHODS[method] : undefined;
  if (!plan) throw new TypeError(`There is no method ${method}`);
  const { run, ...size } = plan(Object(unpack({ value: values, data })) as Options);
  const work = {
    algorithms: [],
    dataBytes: data.length,
    generatedBits: 0,
    ...size,
    pbkdf2Rounds: size.pbkdf2Rounds || 0,
  };
  return (isSlow(work) ? lanes.slow : lanes.quick).run(scope.account, async () => {
    ended.throwIfAborted();
    const startedAt = performance.now();
    let mostMs = estimateMs(work, []);
    try {
      const result = await run((source) => {
        const key = readKey(source);
        mostMs += keyObjectMs(key);
        return key;
      });
      return pack(result);
    } finally {
      scope.billPoolWork(startedAt, mostMs);
    }
  });
}

export function callKeyMethod(...args: Parameters<typeof perform>): Promise<Packed> {
  return perform(...args).catch((error: unknown) => {
    throw new NodeModuleError(error);
  });
}
