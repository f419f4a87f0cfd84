// Carries what JSON cannot (bytes, undefined, NaN, BigInt) between the guest and the host.
import { type Bytes, concatBytes, viewBytes } from './bytes.ts';

const MAX_DEPTH = 16;

export interface Packed {
  value: unknown;
  data: Bytes;
}

/** Arrays become `["array", …]`, which leaves the other tags free. */
export function pack(input: unknown): Packed {
  const parts: Bytes[] = [];
  let size = 0;
  function encode(value: unknown, depth: number): unknown {
    if (depth > MAX_DEPTH) throw new TypeError('The value is nested too deeply');
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    }
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (typeof value !== 'object') return ['undefined'];
    if (Array.isArray(value)) return ['array', ...value.map((item) => encode(item, depth + 1))];
    const bytes = viewBytes(value);
    if (bytes) {
      parts.push(bytes);
      return ['bytes', size, (size += bytes.length)];
    }
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, encode(item, depth + 1)]),
    );
  }
  return { value: encode(input, 0), data: concatBytes(parts) };
}

/** Bytes come back as views of `data`, so a message cannot unpack into more than it is. */
export function unpack({ value, data }: { value: unknown; data: Uint8Array }, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw new TypeError('The value is nested too deeply');
  const decode = (item: unknown): unknown => unpack({ value: item, data }, depth + 1);
  if (!Array.isArray(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, decode(item)]));
  }
  const [tag, first, second] = value as unknown[];
  if (tag === 'array') return value.slice(1).map(decode);
  if (tag === 'bytes') return data.subarray(Number(first), Number(second));
  if (tag === 'number') return Number(first);
  return tag === 'bigint' ? BigInt(String(first)) : undefined;
}
