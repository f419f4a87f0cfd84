// An operation cannot be stopped once it has begun, so none may be asked to do more than about the
// default CPU limit's worth of work.
export const CRYPTO_LIMITS = {
  dataBytes: 32 * 1024 * 1024,
  /** Iterations times blocks of output. */
  pbkdf2Rounds: 2_000_000,
  generatedModulusBits: 4096,
  importedModulusBits: 8192,
  keyBits: 65_536,
  keyBytes: 32 * 1024,
  /** For RSA encryption in `node:crypto`, which OpenSSL does on the worker's own thread. */
  encryptingModulusBits: 4096,
  /** N times r times p, which allows N = 2^17 with r = 8. */
  scryptWork: 2 ** 20,
  openCiphers: 256,
};

const ALGORITHMS = new Set([
  'AES-CBC',
  'AES-CTR',
  'AES-GCM',
  'AES-KW',
  'ECDH',
  'ECDSA',
  'ED25519',
  'HKDF',
  'HMAC',
  'PBKDF2',
  'RSA-OAEP',
  'RSA-PSS',
  'RSASSA-PKCS1-V1_5',
  'SHA-1',
  'SHA-256',
  'SHA-384',
  'SHA-512',
  'X25519',
]);

/** Which of each method's arguments are algorithms. */
const ALGORITHM_ARGUMENTS = new Map(
  Object.entries({
    decrypt: [0],
    deriveBits: [0],
    deriveKey: [0, 2],
    digest: [0],
    encrypt: [0],
    exportKey: [],
    generateKey: [0],
    importKey: [2],
    sign: [0],
    unwrapKey: [3, 4],
    verify: [0],
    wrapKey: [3],
  }),
);

export interface Algorithm {
  name: string;
  hash?: unknown;
  length?: unknown;
  iterations?: unknown;
  modulusLength?: unknown;
  namedCurve?: unknown;
}

/** The size of a call. */
export interface Work {
  /** Those that its arguments name. */
  algorithms: Algorithm[];
  dataBytes: number;
  pbkdf2Rounds: number;
  /** Of the RSA key that it generates, or 0. */
  generatedBits: number;
}

export function checkBound(what: string, seen: unknown, limit: number): void {
  if (!(Number(seen) > limit)) return;
  throw new DOMException(`${what} is ${Number(seen)}; the limit is ${limit}`, 'NotSupportedError');
}

export function checkAlgorithm(given: unknown): Algorithm {
  const algorithm = (typeof given === 'string' ? { name: given } : Object(given)) as Algorithm;
  if (algorithm.name === undefined) throw new TypeError('An algorithm needs a name');
  const name = String(algorithm.name).toUpperCase();
  if (!ALGORITHMS.has(name)) {
    throw new DOMException(
      `The algorithm ${name.slice(0, 40)} is not supported`,
      'NotSupportedError',
    );
  }
  checkBound('The key length in bits', algorithm.length, CRYPTO_LIMITS.keyBits);
  checkBound(
    'The modulus length in bits',
    algorithm.modulusLength,
    CRYPTO_LIMITS.importedModulusBits,
  );
  return {
    ...algorithm,
    name,
    hash: algorithm.hash === undefined ? undefined : checkAlgorithm(algorithm.hash).name,
  };
}

function pbkdf2Rounds({ hash, iterations }: Algorithm, bits: unknown, derived?: Algorithm): number {
  const blockBits = hash === 'SHA-1' ? 160 : Number(String(hash).slice('SHA-'.length));
  // An HMAC key with no length is one block of its hash function.
  const wanted = derived
    ? (derived.length ?? (/384|512/.test(String(derived.hash)) ? 1024 : 512))
    : bits;
  return Number(iterations) * Math.ceil(Number(wanted) / blockBits);
}

/** Throws if the call is out of bounds. */
export function checkCall(method: string, args: unknown[], dataBytes: number): Work {
  const positions = ALGORITHM_ARGUMENTS.get(method);
  if (!positions) throw new TypeError(`There is no method ${method}`);
  const algorithms = positions.map((position: number) => checkAlgorithm(args[position]));
  const [first, second] = algorithms;
  if (method === 'importKey' || method === 'unwrapKey')
    checkBound('The key data in bytes', dataBytes, CRYPTO_LIMITS.keyBytes);
  if (method === 'deriveBits') checkBound('The number of bits', args[2], CRYPTO_LIMITS.keyBits);

  const generatedBits =
    method === 'generateKey' && first?.name.startsWith('RSA')
      ? Number(first.modulusLength) || 0
      : 0;
  checkBound('The modulus length in bits', generatedBits, CRYPTO_LIMITS.generatedModulusBits);
  const rounds =
    first?.name === 'PBKDF2' && method.startsWith('derive')
      ? pbkdf2Rounds(first, args[2], second)
      : 0;
  checkBound('PBKDF2 iterations times blocks of output', rounds, CRYPTO_LIMITS.pbkdf2Rounds);
  return { algorithms, dataBytes, pbkdf2Rounds: rounds || 0, generatedBits };
}
