import { type Diagnostic, buildFailed, sourceEncoding } from '@cloche/protocol/plain';

/** The place of an offset in a text whose lines end in LF. */
export function placeOf(file: string, text: string, offset: number): Omit<Diagnostic, 'message'> {
  const before = text.slice(0, offset);
  return { file, line: before.split('\n').length, column: offset - before.lastIndexOf('\n') };
}

/** A package's files are read leniently, as Node reads them: the user could not mend them. */
type Mode = 'strict' | 'lenient';

const toLf = (text: string): string => text.replace(/\r\n?/g, '\n');

/** A text file as any editor may have saved it, as one string with its own line ends and no BOM. */
export function decodeText(file: string, bytes: Uint8Array, mode: Mode = 'strict'): string {
  const encoding = sourceEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: mode === 'strict' }).decode(bytes);
  } catch {
    // Which legacy code page it is cannot be known, and a guess would corrupt strings silently.
    const text = toLf(new TextDecoder(encoding).decode(bytes));
    const message = `This character is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`;
    throw buildFailed([{ ...placeOf(file, text, text.indexOf('\uFFFD')), message }]);
  }
}

/** The same with LF line ends, for code and settings. */
export function decodeSource(file: string, bytes: Uint8Array, mode: Mode = 'strict'): string {
  return toLf(decodeText(file, bytes, mode));
}
