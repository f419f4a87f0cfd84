// In Fastly's KV, an entry's generation is a number worked out from its value and metadata. So nothing
// more is stored, and every writer changes it: `env.KV`, the editor and other nodes too.
import type { Args } from './messages.ts';

export interface Write {
  key: string;
  mode: 'overwrite' | 'append' | 'prepend';
  ttl?: number;
  /** In base64, as it is wherever this file has it. */
  metadata?: string;
}

/** What is hashed before the value. */
export function hashedBefore(metadata = ''): string {
  return `${metadata} `;
}

/** A whole number from 1 to 2^52. */
export function toGeneration(sha256: Uint8Array): number {
  return Number(new DataView(sha256.buffer, sha256.byteOffset).getBigUint64(0) >> 12n) + 1;
}

/** The store compares the entry with what was read, in base64, in the same step as it writes. */
export function guardedWrite(
  write: Write,
  size: number,
  read: { value: string; metadata?: string } | null,
): Args<'kv.commit'> {
  const { key } = write;
  const check = read
    ? { key, exists: true, value: read.value, metadata: read.metadata ?? '' }
    : { key, exists: false };
  return { checks: [check], mutations: [{ ...write, size }], encoding: 'base64' };
}
