import { type Diagnostic, isBinary, sourceEncoding } from '@cloche/protocol/plain';

/** Of a long line, this many characters on each side of the place. */
const AROUND = 60;

/** A diagnostic's line, with a caret under its column. */
export function excerpt(
  source: Uint8Array | undefined,
  { line, column }: Diagnostic,
): string | undefined {
  if (!source || isBinary(source)) return undefined;
  const text = new TextDecoder(sourceEncoding(source)).decode(source).split(/\r\n?|\n/)[line - 1];
  if (text === undefined) return undefined;
  const start = Math.max(0, column - 1 - AROUND);
  const before = (start > 0 ? '…' : '') + text.slice(start, column - 1);
  const after =
    text.slice(column - 1, column + AROUND) + (text.length > column + AROUND ? '…' : '');
  const gutter = ' '.repeat(String(line).length);
  return `  ${line} | ${before}${after}\n  ${gutter} | ${before.replace(/[^\t]/gu, ' ')}^`;
}
