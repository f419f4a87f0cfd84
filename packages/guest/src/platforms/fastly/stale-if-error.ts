// When a stale response stands in for one that could not be had: RFC 5861. The host keeps an item
// for the longer of its two stale periods, and they are told apart here.
import { UNCACHEABLE } from '@cloche/runtime/abi/bounds';
import type { CachedItem } from '@cloche/runtime/operations/cache';
import { storedNotes } from '../../extras/cache/responses.ts';
import type { Notes } from './candidate.ts';

export const ORIGIN_ERRORS = [500, 502, 503, 504];

/** A soft purge makes an item stale before its time. */
function isWithin(seconds: number, { age, maxAge }: CachedItem): boolean {
  return Math.max(0, age - maxAge) < seconds * 1000;
}

function notesOfStale(item?: CachedItem): Partial<Notes> {
  return (item?.stale && item.meta !== UNCACHEABLE && storedNotes(item)) || {};
}

/** Whether the item may be served if asking the backend fails. */
export function hasFallback(item?: CachedItem): boolean {
  return item !== undefined && isWithin(notesOfStale(item).staleIfError ?? 0, item);
}

/** Whether it may be served only then, since it is past `stale-while-revalidate`. */
export function needsOrigin(item?: CachedItem): boolean {
  const { swr = 0, staleIfError } = notesOfStale(item);
  return item !== undefined && Boolean(staleIfError) && !isWithin(swr, item);
}

function onlyInAfterSend(name: string): never {
  throw new TypeError(`${name} works only on the response that afterSend is given`);
}

/** What any other Response has. */
export const STALE_MEMBERS = {
  get staleIfError(): undefined {
    return undefined;
  },
  set staleIfError(_: unknown) {
    onlyInAfterSend('Setting staleIfError');
  },
  staleIfErrorAvailable: (): never => onlyInAfterSend('staleIfErrorAvailable()'),
};
