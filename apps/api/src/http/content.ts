import { isUtf8 } from 'node:buffer';
import type { Content } from '@cloche/protocol';

/** Bytes as the API's JSON has them: text if they are text, and otherwise base64. */
export function toContent(bytes: Buffer): Content {
  return isUtf8(bytes) && !bytes.includes(0)
    ? bytes.toString()
    : { base64: bytes.toString('base64') };
}
