// The parts of RFC 9110 that choose what to send of a file: conditions, ranges and codings.
import { headerValue } from '@cloche/common/headers';
import type { BuiltFiles, HeaderList } from '@cloche/protocol';
import mime from 'mime';
import Negotiator from 'negotiator';
import { combineRanges, parse as parseRange } from 'range-parser';

export type Coding = 'br' | 'gzip';

/** Negotiator's published types lack this option. */
interface Preferring {
  encodings(available: string[], options: { preferred: string[] }): string[];
}

/** Below this, a coding's own framing eats the gain. */
const MIN_COMPRESSED_BYTES = 256;
/** A flag in the parser's result. */
const MALFORMED_RANGE = 1;
const TEXT = /^text\/|[/+](json|xml|javascript)$/;

/** Without a hash, a browser asks again each time, so that it learns when the deployment has expired. */
export function cacheControl(path: string, built?: BuiltFiles): string {
  return built?.hashed?.includes(path)
    ? 'public, max-age=31536000, immutable'
    : 'public, max-age=0, must-revalidate';
}

export function contentType(path: string, built?: BuiltFiles): string {
  if (built?.scripts?.includes(path)) return 'text/javascript; charset=utf-8';
  if (built?.texts?.includes(path)) return 'text/plain; charset=utf-8';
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
  const all = [...offered, 'identity'];
  // The client's weights come first, and among equals the order of what is offered.
  const [best] = (negotiator as Preferring).encodings(all, { preferred: all });
  return offered.find((coding) => coding === best);
}

/** Any coding's tag will do: they all stand for the same file. */
function listsTag(list: string, hash: string, comparison: 'weak' | 'strong'): boolean {
  return list.split(',').some((item) => {
    const tag = comparison === 'weak' ? item.trim().replace(/^W\//, '') : item.trim();
    return tag === '*' || tag.replace(/^"|(\.br|\.gzip)?"$/g, '') === hash;
  });
}

/** The status that a request's conditions call for, if they keep the file from being sent. */
export function checkConditions(headers: HeaderList, hash: string): 304 | 412 | undefined {
  const [match, noneMatch] = [
    headerValue(headers, 'if-match'),
    headerValue(headers, 'if-none-match'),
  ];
  if (match !== undefined && !listsTag(match, hash, 'strong')) return 412;
  return noneMatch !== undefined && listsTag(noneMatch, hash, 'weak') ? 304 : undefined;
}

/** Whether a browser will show the answer as a page. Only a secure origin gets the first header. */
export function isNavigation(headers: HeaderList): boolean {
  return (
    headerValue(headers, 'sec-fetch-mode') === 'navigate' ||
    /\btext\/html\b/.test(headerValue(headers, 'accept') ?? '')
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
