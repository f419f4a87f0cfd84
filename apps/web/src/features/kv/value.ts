import { type Bytes, fromHex, imageType, toBytes, toHex, toText } from '../../lib/bytes.ts';

export type ValueMode = 'Text' | 'Hex' | 'Image';

/** A value as it is being edited. An image is held as hex. */
export interface ValueDraft {
  mode: ValueMode;
  text: string;
}

/** A text field would turn a carriage return into a line feed, and so change the value. */
function editableText(bytes: Uint8Array): string | undefined {
  return bytes.includes(0x0d) ? undefined : toText(bytes);
}

export function bytesOf({ mode, text }: ValueDraft): Bytes {
  return mode === 'Text' ? toBytes(text) : fromHex(text);
}

/** Without a mode, the one that suits the bytes. */
export function draftOf(bytes: Uint8Array, wanted?: ValueMode): ValueDraft {
  const text = editableText(bytes);
  const mode = wanted ?? (text === undefined ? (imageType(bytes) ? 'Image' : 'Hex') : 'Text');
  if (mode !== 'Text') return { mode, text: toHex(bytes) };
  if (text === undefined)
    throw new Error('These bytes cannot be edited as text without changing them.');
  return { mode, text };
}
