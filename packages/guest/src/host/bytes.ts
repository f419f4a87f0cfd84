import type { Bytes } from '@cloche/runtime/abi/bytes';

export { type Bytes, NO_BYTES, concatBytes, viewBytes } from '@cloche/runtime/abi/bytes';

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const bomKeeper = new TextDecoder('utf-8', { ignoreBOM: true });

/** A program may replace the method, and the host must still be reached. */
export const encodeText: (text: string) => Bytes = encoder.encode.bind(encoder);

/** UTF-8 as the web decodes it: a leading BOM is dropped and bad bytes become U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  return bytes.length === 0 ? '' : decoder.decode(bytes);
}

/** For a part of a larger text, in which a leading U+FEFF is a character like any other. */
export function decodeKeepingBom(bytes: Uint8Array): string {
  return bytes.length === 0 ? '' : bomKeeper.decode(bytes);
}
