// Deno's keys as keys of the deployment's KV, whose text sorts as Deno sorts their parts. Each part
// is a space, a letter for its type and a body: ["users", 1n] is ` :users i50011`.

export type KeyPart = Uint8Array | string | number | bigint | boolean;
export type Key = readonly KeyPart[];

/** A bigint starts with this plus its count of digits, or minus that count if it is negative. */
const MIDDLE_LENGTH = 5000;
const SIGN = 1n << 63n;
const ALL_BITS = (1n << 64n) - 1n;
const float = new DataView(new ArrayBuffer(8));

const toHex = (byte: number): string => byte.toString(16).padStart(2, '0');
const complement = (digits: string): string =>
  digits.replace(/\d/g, (digit) => String(9 - Number(digit)));

function encodeNumber(value: number): string {
  float.setFloat64(0, value);
  const bits = Number.isNaN(value) ? 0x7ff8n << 48n : float.getBigUint64(0);
  return (bits ^ (bits & SIGN ? ALL_BITS : SIGN)).toString(16).padStart(16, '0');
}

function decodeNumber(body: string): number {
  const bits = BigInt(`0x${body}`);
  float.setBigUint64(0, bits ^ (bits & SIGN ? SIGN : ALL_BITS));
  return float.getFloat64(0);
}

function encodeBigint(value: bigint): string {
  const digits = String(value).replace('-', '');
  if (digits.length >= MIDDLE_LENGTH) throw new TypeError('A bigint in the key is too large');
  const length = MIDDLE_LENGTH + (value < 0n ? -digits.length : digits.length);
  return String(length).padStart(4, '0') + (value < 0n ? complement(digits) : digits);
}

function encodePart(part: unknown): string {
  // The escape, "!", is the character after the space, so escaping keeps the order.
  if (typeof part === 'string')
    return `:${part.toWellFormed().replace(/[^"-\uffff]/g, (char) => `!${toHex(char.charCodeAt(0))}`)}`;
  if (typeof part === 'bigint') return `i${encodeBigint(part)}`;
  if (typeof part === 'number') return `n${encodeNumber(part)}`;
  if (typeof part === 'boolean') return `t${Number(part)}`;
  if (ArrayBuffer.isView(part))
    return `#${Array.from(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), toHex).join('')}`;
  throw new TypeError(
    `A part of a key must be a string, number, bigint, boolean or Uint8Array, not ${part === null ? 'null' : typeof part}`,
  );
}

function decodePart(text: string): KeyPart {
  const [type, body] = [text[0], text.slice(1)];
  if (type === '#') return Uint8Array.from(body.match(/../g) ?? [], (hex) => parseInt(hex, 16));
  if (type === 'n') return decodeNumber(body);
  if (type === 't') return body === '1';
  if (type !== 'i')
    return body.replace(/!(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const digits = body.slice(4);
  return Number(body.slice(0, 4)) < MIDDLE_LENGTH ? -BigInt(complement(digits)) : BigInt(digits);
}

export function encodeKey(key: unknown): string {
  if (!Array.isArray(key)) throw new TypeError('A key must be an array, such as ["users", id]');
  return Array.from(key, (part) => ` ${encodePart(part)}`).join('');
}

export function decodeKey(text: string): KeyPart[] {
  return text.split(' ').slice(1).map(decodePart);
}

/** By code points, as the store sorts. JavaScript's `<` goes by UTF-16 units. */
export function isBefore(first: string, second: string): boolean {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  return (first.codePointAt(at) ?? -1) < (second.codePointAt(at) ?? -1);
}
