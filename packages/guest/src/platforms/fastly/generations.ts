// A KV entry's generation is a number worked out from its value and metadata. So nothing more is
// stored, and every writer changes it: `env.KV`, the editor and other nodes too.
import { type Bytes, ask, callBulk, concatBytes, encodeText } from '../../engine-api.ts';
import { toBase64 } from './values.ts';

export interface Write {
  key: string;
  mode: 'overwrite' | 'append' | 'prepend';
  ttl?: number;
  /** In base64, as it is wherever this file has it. */
  metadata?: string;
}

/** A whole number from 1 to 2^52. */
export function generationOf(value: Bytes, metadata = ''): number {
  const { data } = ask(
    'hash',
    { algorithm: 'sha256' },
    concatBytes([encodeText(`${metadata} `), value]),
  );
  return Number(new DataView(data.buffer).getBigUint64(0) >> 12n) + 1;
}

/**
 * Writes unless the entry has another generation, and says whether it did. The store compares the
 * entry with what was read in the same step as it writes.
 */
export async function putIfGeneration(gen: number, write: Write, bytes: Bytes): Promise<boolean> {
  const { key } = write;
  const { value: old, data } = await callBulk('kv.read', { key, encoding: 'base64' });
  if (old && generationOf(data, old.metadata) !== gen) return false;
  const check = old
    ? { key, exists: true, value: toBase64(data), metadata: old.metadata ?? '' }
    : { key, exists: false };
  const { value: version } = await callBulk(
    'kv.commit',
    { checks: [check], mutations: [{ ...write, size: bytes.length }], encoding: 'base64' },
    bytes,
  );
  return version !== null;
}
