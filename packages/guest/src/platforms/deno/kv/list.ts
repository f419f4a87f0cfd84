import { decodeText, encodeText } from '../../../engine-api.ts';
import type { Database, Entry } from './database.ts';
import { type Key, isBefore } from './keys.ts';
import type { Range } from './seed.ts';

const BATCH = { usual: 100, most: 500 };

export interface Selector {
  prefix?: Key;
  start?: Key;
  end?: Key;
}

export interface ListOptions {
  limit?: number;
  cursor?: string;
  reverse?: boolean;
  batchSize?: number;
}

type Bounds = Pick<Range, 'start' | 'end'>;

function toBounds(database: Database, selector: Selector): Bounds {
  const [prefix, start, end] = [selector.prefix, selector.start, selector.end].map(
    (key) => key && database.keyOf(key),
  );
  if (!prefix && start && end) {
    if (isBefore(end, start)) throw new TypeError('The start key is behind the end key');
    return { start, end };
  }
  if (!prefix || (start && end))
    throw new TypeError('A selector has a start and an end, or a prefix and at most one of them');
  if ([start, end].some((key) => key && !key.startsWith(`${prefix} `)))
    throw new TypeError(`The ${start ? 'start' : 'end'} key must be under the prefix`);
  return { start: start ?? `${prefix} `, end: end ?? `${prefix}!` };
}

/** A cursor is the last key that was given, and is safe in a URL. */
function toCursor(name: string): string {
  return btoa(String.fromCharCode(...encodeText(name)))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

function fromCursor(cursor: string, { start, end }: Bounds): string {
  const valid = /^[\w-]+$/.test(cursor) && cursor.length % 4 !== 1;
  const binary = valid ? atob(cursor.replaceAll('-', '+').replaceAll('_', '/')) : '';
  const name = decodeText(Uint8Array.from(binary, (char) => char.charCodeAt(0)));
  if (!isBefore(name, start) && isBefore(name, end)) return name;
  throw new TypeError('The cursor is not one that this listing gave');
}

function checkCount(name: string, count: number): number {
  if (count >= 1) return Math.floor(count);
  throw new TypeError(`${name} must be at least 1, not ${count}`);
}

export class KvListIterator {
  /** Undefined before the first entry, and empty once there is none left. */
  #last: string | undefined;
  #entries: AsyncGenerator<Entry, undefined>;

  constructor(database: Database, selector: Selector, options: ListOptions) {
    const limit = checkCount('limit', options.limit ?? Infinity);
    const batchSize = checkCount('batchSize', options.batchSize ?? options.limit ?? BATCH.usual);
    this.#entries = this.#read(database, toBounds(database, selector), {
      ...options,
      limit,
      batchSize,
    });
  }

  get cursor(): string {
    if (this.#last === undefined) throw new Error('A listing has a cursor only once it is read');
    return toCursor(this.#last);
  }

  next(): Promise<IteratorResult<Entry, undefined>> {
    return this.#entries.next();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async *#read(
    database: Database,
    bounds: Bounds,
    { limit, batchSize, cursor, reverse }: ListOptions & { limit: number; batchSize: number },
  ): AsyncGenerator<Entry, undefined> {
    let after = cursor && fromCursor(cursor, bounds);
    for (let left = limit, more = true; more;) {
      // One more than is wanted tells whether the cursor leads anywhere.
      const size = Math.min(batchSize + 1, left + 1, BATCH.most);
      const rest = after && (reverse ? { end: after } : { start: `${after}\0` });
      const { found, partial } = await database.scan([
        { ...bounds, ...rest, limit: size, reverse: Boolean(reverse) },
      ]);
      for (const { name, ...entry } of found[0] ?? []) {
        if (left-- === 0) return;
        this.#last = after = name;
        yield entry;
      }
      more = partial || found[0]?.length === size;
    }
    this.#last = '';
  }
}
