// The `buffer` package, with what Node has gained since, and the engine's native codecs in place of
// its interpreted ones.
import original from 'buffer/index.js';

type Bytes = Uint8Array & { write(text: string, ...rest: unknown[]): number };
type Method = (this: Bytes, ...args: unknown[]) => unknown;

const { Buffer } = original;
const { prototype } = Buffer;
const native = {
  from: Buffer.from.bind(Buffer) as (...args: unknown[]) => Bytes,
  byteLength: Buffer.byteLength.bind(Buffer) as (...args: unknown[]) => number,
  isEncoding: Buffer.isEncoding.bind(Buffer),
  toString: Reflect.get(prototype, 'toString') as Method,
  write: Reflect.get(prototype, 'write') as Method,
};
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

function nameOf(encoding: unknown): string {
  return typeof encoding === 'string' && encoding
    ? encoding.toLowerCase().replace('utf-8', 'utf8')
    : 'utf8';
}

/** The package reads either alphabet as base64, as Node does. */
function known(encoding: unknown): unknown {
  return typeof encoding === 'string' && nameOf(encoding) === 'base64url' ? 'base64' : encoding;
}

/** Like Node, it passes over what is not in the alphabet and stops at the padding. */
function fromBase64(text: string): Uint8Array {
  const digits = (text.split('=')[0] ?? '')
    .replaceAll('-', '+')
    .replaceAll('_', '/')
    .replace(/[^A-Za-z\d+/]/g, '');
  return Uint8Array.fromBase64(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

function from(value: unknown, ...rest: unknown[]): Bytes {
  const name = typeof value === 'string' ? nameOf(known(rest[0])) : undefined;
  if (name === 'utf8') return native.from(encoder.encode(value as string).buffer);
  return name === 'base64'
    ? native.from(fromBase64(value as string).buffer)
    : native.from(value, ...rest);
}

function toString(this: Bytes, encoding?: unknown, start = 0, end = this.length): unknown {
  const name = nameOf(encoding);
  const part = Uint8Array.prototype.subarray.call(this, Math.max(0, start), Math.max(0, end));
  if (name === 'utf8') return part.length > 0 ? decoder.decode(part) : '';
  if (name === 'hex') return part.toHex();
  if (name === 'base64') return part.toBase64();
  if (name === 'base64url') return part.toBase64({ alphabet: 'base64url', omitPadding: true });
  return native.toString.call(this, encoding, start, end);
}

function isUtf8(bytes: BufferSource): boolean {
  try {
    return typeof new TextDecoder('utf-8', { fatal: true }).decode(bytes) === 'string';
  } catch {
    return false;
  }
}

Object.assign(Buffer, {
  from,
  byteLength: (value: unknown, encoding?: unknown) => native.byteLength(value, known(encoding)),
  isEncoding: (encoding: unknown) => native.isEncoding(known(encoding) as string),
});
Object.assign(prototype, {
  toString,
  toLocaleString: toString,
  write(this: Bytes, text: string, ...rest: unknown[]) {
    return native.write.call(this, text, ...rest.map(known));
  },
});
// Node does not document these, but parsers such as busboy use them.
for (const encoding of ['ascii', 'base64', 'base64url', 'hex', 'latin1', 'ucs2', 'utf8']) {
  Object.assign(prototype, {
    [`${encoding}Slice`](this: Bytes, start?: number, end?: number): unknown {
      return toString.call(this, encoding, start, end);
    },
    [`${encoding}Write`](this: Bytes, text: string, offset = 0, length = this.length - offset) {
      return this.write(text, offset, length, encoding);
    },
  });
}
// Node spells these both ways.
for (const name of Object.keys(prototype).filter((key) => key.includes('UInt'))) {
  Reflect.set(prototype, name.replace('UInt', 'Uint'), Reflect.get(prototype, name));
}

const constants = { MAX_LENGTH: 2 ** 31 - 1, MAX_STRING_LENGTH: 2 ** 30 - 2 };

export default {
  ...original,
  Blob,
  File,
  atob,
  btoa,
  constants,
  isUtf8,
  isAscii: (bytes: Uint8Array): boolean => bytes.every((byte) => byte < 128),
};
