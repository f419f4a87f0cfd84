// The parts of RFC 9110 that choose what to send of a file: conditions, ranges and codings.
import { headerValue } from '@cloche/common/headers';
import type { HeaderList } from '@cloche/protocol';
import mime from 'mime';
import Negotiator from 'negotiator';
import { combineRanges, parse as parseRange } from 'range-parser';

export type Coding = 'br' | 'gzip';

/** Below this, a coding's own framing eats the gain. */
const MIN_COMPRESSED_BYTES = 256;
/** A flag in the parser's result. */
const MALFORMED_RANGE = 1;
const TEXT = /^text\/|[/+](json|xml|javascript)$/;

export function contentType(path: string): string {
  const type = mime.getType(path) ?? 'application/octet-stream';
  return type.startsWith('text/') || type === 'application/json' ? `${type}; charset=utf-8` : type;
}

export function isCompressible(type: string, size: number): boolean {
  const essence = type.split(';')[0] ?? '';
  return (
    size >= MIN_COMPRESSED_BYTES &&
    (TEXT.test(essence) || /^(application\/wasm|font\/[to]tf)$/.test(essence))
  );
}

export function chooseCoding(headers: HeaderList, offered: Coding[]): Coding | undefined {
  const negotiator = new Negotiator({
    headers: { 'accept-encoding': headerValue(headers, 'accept-encoding') ?? '' },
  });
  const accepted = negotiator.encodings([...offered, 'identity']);
  return accepted[0] === 'identity'
    ? undefined
    : offered.find((coding) => accepted.includes(coding));
}

/** Any coding's tag will do: they all stand for the same file. */
export function isFresh(headers: HeaderList, hash: string): boolean {
  const tags = headerValue(headers, 'if-none-match')?.split(',') ?? [];
  return tags.some(
    (tag) => tag.trim() === '*' || tag.trim().replace(/^(W\/)?"|(\.br|\.gzip)?"$/g, '') === hash,
  );
}

/** Undefined for the whole file, which is also the answer to several ranges or a malformed one. */
export function chooseRange(
  headers: HeaderList,
  hash: string,
  size: number,
): { start: number; end: number } | 'unsatisfiable' | undefined {
  const header = headerValue(headers, 'range');
  const condition = headerValue(headers, 'if-range');
  if (!header?.startsWith('bytes=') || (condition !== undefined && condition !== `"${hash}"`))
    return undefined;
  const { code, ranges } = parseRange(size, header);
  if (code & MALFORMED_RANGE) return undefined;
  if (ranges.length === 0) return 'unsatisfiable';
  const [only, second] = combineRanges(ranges);
  return second ? undefined : only;
}
