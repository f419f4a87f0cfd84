// What every kind of guest puts in the cache.
import type { HeaderList } from '@cloche/protocol';
import type { Args } from './messages.ts';

const MAX_TAGS = 256;

export interface Address {
  /** Keeps apart the keys of different APIs. */
  space: string;
  key: string;
  headers: HeaderList;
}

export type Policy = Omit<Args<'cache.insert'>, keyof Address>;

/** An insert with nothing but a key and a `maxAge`. */
export const NOT_VARIED = { headers: [], vary: [], tags: [], meta: '', age: 0, staleFor: 0 };

/** The metadata of a cached response, as JSON. */
export interface StoredHead<Notes = object> {
  status: number;
  statusText: string;
  headers: HeaderList;
  notes?: Notes;
}

/** Those of printable ASCII count, as on Fastly. */
export function usableTags(given: string[], warn: (message: string) => void): string[] {
  const tags = given.filter((tag) => /^[!-~]+$/.test(tag)).slice(0, MAX_TAGS);
  if (tags.length < given.filter(Boolean).length)
    warn(
      `Some surrogate keys were left out. An item has at most ${MAX_TAGS}, of printable ASCII without spaces.`,
    );
  return tags;
}
