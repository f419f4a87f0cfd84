import {
  type Write,
  guardedWrite,
  hashedBefore,
  toGeneration,
} from '@cloche/runtime/abi/generations';
import { type Bytes, ask, callBulk, concatBytes, encodeText } from '../../engine-api.ts';
import { toBase64 } from './values.ts';

export function generationOf(value: Bytes, metadata?: string): number {
  const hashed = concatBytes([encodeText(hashedBefore(metadata)), value]);
  return toGeneration(ask('hash', { algorithm: 'sha256' }, hashed).data);
}

/** Writes unless the entry has another generation, and says whether it did. */
export async function putIfGeneration(gen: number, write: Write, bytes: Bytes): Promise<boolean> {
  const { value: old, data } = await callBulk('kv.read', { key: write.key, encoding: 'base64' });
  if (old && generationOf(data, old.metadata) !== gen) return false;
  const commit = guardedWrite(write, bytes.length, old && { ...old, value: toBase64(data) });
  return (await callBulk('kv.commit', commit, bytes)).value !== null;
}
