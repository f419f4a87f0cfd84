// Requests and responses as the cache sees them. Items have the same form as the JavaScript layer's.
import { allowsBody, headerValue, withLength, withoutHeaders } from '@cloche/common/headers';
import type { HeaderList } from '@cloche/protocol';
import { UNCACHEABLE } from '../../../abi/bounds.ts';
import type { Policy, StoredHead } from '../../../abi/cache-items.ts';
import { type HeaderSource, clientHas, readFreshness } from '../../../abi/freshness.ts';
import { DEFAULT_TTL_MS, type Notes, VALIDATORS, isStorable } from '../../../abi/read-through.ts';
import type { Found } from './entry.ts';

export interface Asked {
  method: string;
  headers: HeaderList;
}

export interface Answered {
  status: number;
  headers: HeaderList;
}

/** How a response is kept. Times are in milliseconds. */
export interface Keeping {
  maxAge: number;
  age: number;
  swr: number;
  staleIfError: number;
  vary: string[];
  tags: string[];
  sensitive?: boolean;
}

function source(headers: HeaderList): HeaderSource {
  return { get: (name) => headerValue(headers, name) ?? null };
}

export function withHeader(headers: HeaderList, name: string, value: string): HeaderList {
  return [...withoutHeaders(headers, name), [name, value]];
}

export function isCacheable({ method, headers }: Asked): boolean {
  return (method === 'GET' || method === 'HEAD') && headerValue(headers, 'upgrade') === undefined;
}

/** Whether the item only says that the last answer could not be kept. */
export function isMarker(found?: Found): boolean {
  return found?.item.meta === UNCACHEABLE;
}

export function storedHead({ item }: Found): StoredHead<Notes> {
  return JSON.parse(item.meta) as StoredHead<Notes>;
}

/** The cache wants a whole answer, so the only conditions sent are those of a stale item. */
export function toBackend(request: Asked, found?: Found): Asked {
  if (isMarker(found)) return { method: request.method, headers: request.headers };
  const headers = withoutHeaders(
    request.headers,
    'range',
    'if-range',
    'if-match',
    'if-unmodified-since',
    ...VALIDATORS.map(([condition]) => condition),
  );
  const old = found ? storedHead(found).headers : [];
  for (const [condition, validator] of VALIDATORS) {
    const value = headerValue(old, validator);
    if (value) headers.push([condition, value]);
  }
  return { method: 'GET', headers };
}

/** The stored head, brought up to date by the headers of a 304. */
export function revalidated(found: Found, given: HeaderList): Answered {
  const { status, headers } = storedHead(found);
  const fresh = withoutHeaders(given, 'content-length');
  return {
    status,
    headers: [...withoutHeaders(headers, 'age', ...fresh.map(([name]) => name)), ...fresh],
  };
}

export function suggestKeeping({ headers }: Answered): Keeping {
  const { maxAge, age, staleFor, staleIfError, vary, tags } = readFreshness(
    source(headers),
    DEFAULT_TTL_MS,
  );
  return { maxAge, age, swr: staleFor, staleIfError, vary, tags };
}

export function mayKeep({ status, headers }: Answered, hasOwnTtl: boolean): boolean {
  const freshness = readFreshness(source(headers), DEFAULT_TTL_MS);
  return isStorable({ status, headers: source(headers) }, freshness, hasOwnTtl);
}

export function toPolicy({ status, headers }: Answered, keeping: Keeping): Policy {
  const { maxAge, age, swr, staleIfError, vary, tags, sensitive } = keeping;
  const head: StoredHead<Notes> = {
    status,
    statusText: '',
    headers: withoutHeaders(headers, 'content-length'),
    notes: {
      vary,
      surrogateKeys: tags,
      swr: swr / 1000,
      staleIfError: staleIfError / 1000,
      sensitive,
    },
  };
  return {
    maxAge,
    age,
    staleFor: Math.max(swr, staleIfError),
    vary,
    tags,
    meta: JSON.stringify(head),
  };
}

/** One range of bytes, without its end. Any other kind of `Range` is answered with the whole. */
function askedRange(
  asked: HeaderList,
  own: HeaderList,
  length: number,
): [number, number] | undefined {
  const [, first, last] =
    /^bytes=(\d{0,15})-(\d{0,15})$/i.exec(headerValue(asked, 'range') ?? '') ?? [];
  const condition = headerValue(asked, 'if-range');
  const isSame =
    condition === undefined ||
    (!condition.startsWith('W/') &&
      VALIDATORS.some(([, name]) => headerValue(own, name) === condition));
  if (!isSame || !(first || last)) return undefined;
  if (!first) return [Math.max(0, length - Number(last)), length];
  if (last && Number(last) < Number(first)) return undefined;
  return [Number(first), last ? Math.min(length, Number(last) + 1) : length];
}

/** The item as an answer to this request, and the part of its content that is the body. */
export function toClient(found: Found, request: Asked): Answered & { part?: [number, number] } {
  const { item, length } = found;
  const { status, headers: stored } = storedHead(found);
  const headers = withHeader(stored, 'age', String(Math.floor(item.age / 1000)));
  if (status === 200 && clientHas(source(request.headers), source(headers)))
    return { status: 304, headers };
  if (!allowsBody('GET', status)) return { status, headers };
  if (request.method === 'HEAD') return { status, headers: withLength(headers, length) };
  const part =
    status === 200 && length !== undefined && askedRange(request.headers, headers, length);
  if (!part) return { status, headers: withLength(headers, length), part: [0, Infinity] };
  const [start, end] = part;
  if (start >= end) return { status: 416, headers: [['content-range', `bytes */${length}`]] };
  const ranged = withHeader(headers, 'content-range', `bytes ${start}-${end - 1}/${length}`);
  return { status: 206, headers: withLength(ranged, end - start), part };
}
