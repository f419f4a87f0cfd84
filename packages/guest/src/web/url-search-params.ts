/* oxlint-disable typescript/no-unsafe-declaration-merging -- definePairIterable adds those members */
import { decodeKeepingBom } from '../host/bytes.ts';
import { INSPECT, describeClass, inspect } from '../reporting/inspect.ts';
import { type Pair, type PairIterable, definePairIterable } from './pair-iterable.ts';
import { exposeInterface, isObject, toUnicode, tooFewArguments } from './webidl.ts';

function decode(text: string): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  if (!spaced.includes('%')) return spaced;
  try {
    return decodeURIComponent(spaced);
  } catch {
    // A stray % stays, and bytes that are not UTF-8 become U+FFFD.
    return spaced.replace(/(?:%[\da-f]{2})+/gi, (run) =>
      decodeKeepingBom(Uint8Array.fromHex(run.replaceAll('%', ''))),
    );
  }
}

/** https://url.spec.whatwg.org/#urlencoded-parsing */
export function parseQuery(query: string): Pair<string>[] {
  const pairs: Pair<string>[] = [];
  const parts = query.split('&');
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (!part) continue;
    const at = part.indexOf('=');
    pairs.push(
      at < 0 ? [decode(part), ''] : [decode(part.slice(0, at)), decode(part.slice(at + 1))],
    );
  }
  return pairs;
}

function writeQuery(pairs: Pair<string>[]): string {
  return pairs
    .map((pair) => `${encodeURIComponent(pair[0])}=${encodeURIComponent(pair[1])}`)
    .join('&')
    .replaceAll('%20', '+')
    .replace(/[!'()~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

function toPair(entry: unknown): Pair<string> {
  const pair = isObject(entry) ? [...(entry as unknown[])] : [];
  if (pair.length !== 2) throw new TypeError('Each parameter must be a pair of name and value');
  return [toUnicode(pair[0]), toUnicode(pair[1])];
}

function toPairs(init: unknown): Pair<string>[] {
  if (!isObject(init)) {
    const text = toUnicode(init);
    return parseQuery(text.startsWith('?') ? text.slice(1) : text);
  }
  if ((init as Iterable<unknown>)[Symbol.iterator] != null)
    return Array.from(init as Iterable<unknown>, toPair);
  // Two names may become one when their lone surrogates are replaced.
  return [...new Map(Object.entries(init).map(toPair))];
}

/** Gives the parameters the content of a URL's `search`. */
export let loadQuery: (params: URLSearchParams, search: string) => void;
/** The parameters as text, if they have changed since the last call or the last `loadQuery`. */
export let takeChangedQuery: (params: URLSearchParams) => string | undefined;

export interface URLSearchParams extends PairIterable<string> {}

/** https://url.spec.whatwg.org/#interface-urlsearchparams */
export class URLSearchParams {
  #pairs: Pair<string>[];
  #changed = false;

  static {
    loadQuery = (params, search) => {
      params.#pairs = parseQuery(search.slice(1));
      params.#changed = false;
    };
    takeChangedQuery = (params) => {
      if (!params.#changed) return undefined;
      params.#changed = false;
      return writeQuery(params.#pairs);
    };
    definePairIterable(this, 'URLSearchParams', (params) => params.#pairs);
  }

  constructor(init?: unknown) {
    this.#pairs = init == null ? [] : toPairs(init);
  }

  get size(): number {
    return this.#pairs.length;
  }

  #indexOf(name: string): number {
    const pairs = this.#pairs;
    for (let index = 0; index < pairs.length; index++) if (pairs[index]?.[0] === name) return index;
    return -1;
  }

  append(name: unknown, value: unknown): void {
    if (arguments.length < 2) throw tooFewArguments('URLSearchParams.append', 2);
    this.#pairs.push([toUnicode(name), toUnicode(value)]);
    this.#changed = true;
  }

  set(name: unknown, value: unknown): void {
    if (arguments.length < 2) throw tooFewArguments('URLSearchParams.set', 2);
    const pair: Pair<string> = [toUnicode(name), toUnicode(value)];
    const first = this.#indexOf(pair[0]);
    if (first < 0) this.#pairs.push(pair);
    else {
      this.#pairs = this.#pairs.filter((each, index) => index === first || each[0] !== pair[0]);
      this.#pairs[first] = pair;
    }
    this.#changed = true;
  }

  delete(name: unknown, value?: unknown): void {
    if (arguments.length < 1) throw tooFewArguments('URLSearchParams.delete', 1);
    const key = toUnicode(name);
    const only = value === undefined ? undefined : toUnicode(value);
    this.#pairs = this.#pairs.filter((pair) => pair[0] !== key || pair[1] !== (only ?? pair[1]));
    this.#changed = true;
  }

  get(name: unknown): string | null {
    if (arguments.length < 1) throw tooFewArguments('URLSearchParams.get', 1);
    const index = this.#indexOf(toUnicode(name));
    return this.#pairs[index]?.[1] ?? null;
  }

  getAll(name: unknown): string[] {
    if (arguments.length < 1) throw tooFewArguments('URLSearchParams.getAll', 1);
    const key = toUnicode(name);
    return this.#pairs.filter((pair) => pair[0] === key).map((pair) => pair[1]);
  }

  has(name: unknown, value?: unknown): boolean {
    if (arguments.length < 1) throw tooFewArguments('URLSearchParams.has', 1);
    const key = toUnicode(name);
    if (value === undefined) return this.#indexOf(key) >= 0;
    const wanted = toUnicode(value);
    return this.#pairs.some((pair) => pair[0] === key && pair[1] === wanted);
  }

  sort(): void {
    this.#pairs.sort((a, b) => (a[0] < b[0] ? -1 : Number(a[0] > b[0])));
    this.#changed = true;
  }

  toString(): string {
    return writeQuery(this.#pairs);
  }
}

describeClass(URLSearchParams, 'URLSearchParams', (params) => ({
  [INSPECT]: (): string => {
    const pairs = [...params].map((pair) => pair.map((text) => inspect(text)).join(' => '));
    return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
  },
}));
exposeInterface(URLSearchParams, { constructor: 0, delete: 1, has: 1 });
