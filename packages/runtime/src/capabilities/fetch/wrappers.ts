// The headers and checksums that gzip (RFC 1952) and zlib (RFC 1950) put around deflate data.
import { crc32 } from 'node:zlib';

export interface Wrapper {
  /** Undefined while these bytes are not yet the whole header. Throws if they are no header. */
  headerBytes(bytes: Buffer): number | undefined;
  /** With no `sum`, of the first chunk. */
  checksum(chunk: Uint8Array, sum?: number): number;
  trailer(sum: number, plainBytes: number): Buffer;
  /** The first byte of a further member, where there may be several. */
  nextMember?: number;
}

const GZIP_FIXED_BYTES = 10;
const GZIP_FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16 };
const DEFLATE_METHOD = 8;
const ADLER_MODULUS = 65_521;
/** The most bytes after which the sums still fit in 31 bits. */
const ADLER_RUN = 3800;

export const GZIP: Wrapper = {
  headerBytes(bytes) {
    if ([0x1f, 0x8b, DEFLATE_METHOD].some((byte, at) => (bytes[at] ?? byte) !== byte))
      throw new Error('It is not gzip, although its Content-Encoding says so');
    const flags = bytes[3] ?? 0;
    let at = GZIP_FIXED_BYTES;
    if (flags & GZIP_FLAGS.extra) at += 2 + (bytes[at] ?? 0) + (bytes[at + 1] ?? 0) * 256;
    for (const text of [GZIP_FLAGS.name, GZIP_FLAGS.comment])
      if (flags & text) at = bytes.indexOf(0, at) + 1 || Infinity;
    if (flags & GZIP_FLAGS.headerCrc) at += 2;
    return at <= bytes.length ? at : undefined;
  },
  checksum: crc32,
  trailer(sum, plainBytes) {
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(sum);
    trailer.writeUInt32LE(plainBytes % 2 ** 32, 4);
    return trailer;
  },
  nextMember: 0x1f,
};

export const ZLIB: Wrapper = {
  headerBytes: (bytes) => (bytes.length >= 2 ? 2 : undefined),
  checksum(chunk, sum = 1) {
    let [low, high] = [sum & 0xffff, sum >>> 16];
    for (let at = 0; at < chunk.length; low %= ADLER_MODULUS, high %= ADLER_MODULUS) {
      for (const end = Math.min(chunk.length, at + ADLER_RUN); at < end; at++)
        high += low += chunk[at] ?? 0;
    }
    return high * 0x1_0000 + low;
  },
  trailer(sum) {
    const trailer = Buffer.alloc(4);
    trailer.writeUInt32BE(sum);
    return trailer;
  },
};

export function isZlib(firstByte: number): boolean {
  return (firstByte & 0x0f) === DEFLATE_METHOD;
}
