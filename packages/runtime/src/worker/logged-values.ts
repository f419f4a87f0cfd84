import { type Cleaner, clip } from '@cloche/common/text';
import type { LoggedValue } from '@cloche/protocol';
import { LOGGED_VALUES_MAX } from '../abi/bounds.ts';

/** About what a value takes in JSON besides its texts. */
const OVERHEAD_BYTES = 32;

export function sizeOfValue({ key = '', text }: LoggedValue): number {
  return OVERHEAD_BYTES + Buffer.byteLength(key) + Buffer.byteLength(text);
}

/** Masks a guest's logged values, and keeps those that fit. The deepest come last, and are lost first. */
export function cleanValues(
  given: LoggedValue[],
  clean: Cleaner,
  maxBytes: number,
): LoggedValue[] | undefined {
  const shown = (text: string): string => clip(clean(text), LOGGED_VALUES_MAX.textBytes);
  const kept: LoggedValue[] = [];
  let room = maxBytes;
  for (const { parent, key, text, size } of given) {
    const value = { parent, key: key && shown(key), text: shown(text), size };
    room -= sizeOfValue(value);
    // Readers rely on a parent coming before its members.
    if (room < 0 || (parent ?? -1) >= kept.length) break;
    kept.push(value);
  }
  return kept.length > 1 ? kept : undefined;
}
