// The rules of Fastly's cache in front of a backend, for JavaScript and for Compute's modules.
import type { Results } from './messages.ts';
import { UNCACHEABLE } from './bounds.ts';
import type { StoredHead } from './cache-items.ts';
import type { Freshness, HeaderSource } from './freshness.ts';

type CachedItem = NonNullable<Results['cache.lookup']['item']>;

/** For a response that says nothing of its lifetime. */
export const DEFAULT_TTL_MS = 120_000;
/** How long requests do not wait for each other after an answer that could not be kept. */
export const UNCOLLAPSED_MS = 120_000;
export const VALIDATORS = [
  ['if-none-match', 'etag'],
  ['if-modified-since', 'last-modified'],
] as const;
export const ORIGIN_ERRORS = [500, 502, 503, 504];
const CACHEABLE_STATUSES = [200, 203, 300, 301, 302, 404, 410];

/** What is stored beside a response's head. Times are in seconds. */
export interface Notes {
  vary: string[];
  surrogateKeys: string[];
  /** An item is kept for the longer of these two. Older items have neither. */
  swr?: number;
  staleIfError?: number;
  sensitive?: boolean;
}

/** A TTL of the program's overrules Cache-Control, but one visitor's cookie is never given to others. */
export function isStorable(
  { status, headers }: { status: number; headers: HeaderSource },
  { shareable, vary }: Pick<Freshness, 'shareable' | 'vary'>,
  hasOwnTtl: boolean,
): boolean {
  return (
    (shareable || (hasOwnTtl && headers.get('set-cookie') === null && !vary.includes('*'))) &&
    CACHEABLE_STATUSES.includes(status) &&
    !/^text\/event-stream/i.test(headers.get('content-type') ?? '')
  );
}

/** A soft purge makes an item stale before its time. */
function isWithin(seconds: number, { age, maxAge }: CachedItem): boolean {
  return Math.max(0, age - maxAge) < seconds * 1000;
}

function notesOfStale(item?: CachedItem): Partial<Notes> {
  if (!item?.stale || item.meta === UNCACHEABLE) return {};
  return (JSON.parse(item.meta) as StoredHead<Notes>).notes ?? {};
}

/** Whether the item may be served if asking the backend fails: RFC 5861. */
export function hasFallback(item?: CachedItem): boolean {
  return item !== undefined && isWithin(notesOfStale(item).staleIfError ?? 0, item);
}

/** Whether it may be served only then, since it is past `stale-while-revalidate`. */
export function needsOrigin(item?: CachedItem): boolean {
  const { swr = 0, staleIfError } = notesOfStale(item);
  return item !== undefined && Boolean(staleIfError) && !isWithin(swr, item);
}
