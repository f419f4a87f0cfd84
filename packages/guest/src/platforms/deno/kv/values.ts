// Deno's values as text. What JSON can hold is stored as JSON, so that the editor's KV tab shows it.
import { parseValue, stringifyValue } from '../../../host/tagged-json.ts';

const MAX_U64 = (1n << 64n) - 1n;

export class KvU64 {
  readonly value: bigint;

  constructor(value: bigint) {
    if (typeof value !== 'bigint')
      throw new TypeError(`A KvU64 takes a bigint, not a ${typeof value}`);
    if (value < 0n || value > MAX_U64) throw new RangeError(`A KvU64 must be from 0 to ${MAX_U64}`);
    this.value = value;
    Object.freeze(this);
  }

  valueOf(): bigint {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }

  get [Symbol.toStringTag](): string {
    return 'Deno.KvU64';
  }
}

/** A KvU64 has the form that the store can add to. */
export function encodeValue(value: unknown): string {
  return value instanceof KvU64 ? `u64:${String(value).padStart(20, '0')}` : stringifyValue(value);
}

export function decodeValue(text: string): unknown {
  return text.startsWith('u64:') ? new KvU64(BigInt(text.slice(4))) : parseValue(text);
}
