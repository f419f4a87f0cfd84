// SHA-256 (FIPS 180-4) and HMAC (RFC 2104).

const BLOCK_BYTES = 64;
const PRIMES = new Array<f64>();
for (let candidate = 2; PRIMES.length < 64; candidate++) {
  let divisor = 2;
  while (candidate % divisor != 0) divisor++;
  if (divisor == candidate) PRIMES.push(candidate);
}

/** The standard's constants are the first 32 bits after the point of the primes' roots. */
function fraction(root: f64): u32 {
  return <u32>((root - Math.floor(root)) * 4294967296);
}

const ROUND_CONSTANTS = PRIMES.map<u32>((prime) =>
  fraction(Math.cbrt(prime)),
);

function compress(state: Array<u32>, block: usize): void {
  const words = new StaticArray<u32>(64);
  for (let i = 0; i < 16; i++)
    words[i] = bswap<u32>(load<u32>(block + i * 4));
  for (let i = 16; i < 64; i++) {
    const x = words[i - 15];
    const y = words[i - 2];
    const spreadX = rotr(x, 7) ^ rotr(x, 18) ^ (x >> 3);
    const spreadY = rotr(y, 17) ^ rotr(y, 19) ^ (y >> 10);
    words[i] = words[i - 16] + spreadX + words[i - 7] + spreadY;
  }
  const v = state.slice();
  for (let i = 0; i < 64; i++) {
    const a = v[0];
    const e = v[4];
    const choice = (e & v[5]) ^ (~e & v[6]);
    const majority = (a & v[1]) ^ (a & v[2]) ^ (v[1] & v[2]);
    const sum =
      v[7] +
      (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) +
      choice +
      ROUND_CONSTANTS[i] +
      words[i];
    v.copyWithin(1, 0, 7);
    v[4] += sum;
    v[0] = sum + (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + majority;
  }
  for (let i = 0; i < 8; i++) state[i] += v[i];
}

function sha256(message: Array<u8>): Array<u8> {
  const padded = new Array<u8>(
    (message.length + 8 + BLOCK_BYTES) & -BLOCK_BYTES,
  );
  memory.copy(padded.dataStart, message.dataStart, message.length);
  padded[message.length] = 0x80;
  store<u64>(
    padded.dataStart + padded.length - 8,
    bswap<u64>(<u64>message.length * 8),
  );

  const state = PRIMES.slice(0, 8).map<u32>((prime) =>
    fraction(Math.sqrt(prime)),
  );
  for (let at = 0; at < padded.length; at += BLOCK_BYTES)
    compress(state, padded.dataStart + at);
  const digest = new Array<u8>(32);
  for (let i = 0; i < 8; i++)
    store<u32>(digest.dataStart + i * 4, bswap<u32>(state[i]));
  return digest;
}

export function hmac(key: Array<u8>, message: Array<u8>): Array<u8> {
  const short = key.length > BLOCK_BYTES ? sha256(key) : key;
  const block = short.concat(new Array<u8>(BLOCK_BYTES - short.length));
  const inner = sha256(block.map<u8>((byte) => byte ^ 0x36).concat(message));
  return sha256(block.map<u8>((byte) => byte ^ 0x5c).concat(inner));
}
