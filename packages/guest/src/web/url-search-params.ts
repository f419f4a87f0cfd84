/* oxlint-disable typescript/no-unsafe-declaration-merging -- definePairIterable adds those members */
// The engine's own class parses, keeps and writes the pairs, since it is native and quick. This one
// adds what it lacks, and the link to a URL.
import { INSPECT, describeClass, inspect } from '../reporting/inspect.ts';
import { type Pair, type PairIterable, definePairIterable } from './pair-iterable.ts';
import { exposeInterface, toUnicode, tooFewArguments } from './webidl.ts';

const NativeParams = globalThis.URLSearchParams;
type NativeParams = InstanceType<typeof NativeParams>;

/** https://url.spec.whatwg.org/#urlencoded-parsing */
export function parseQuery(query: string): Iterable<Pair<string>> {
  // The leading & keeps a leading ? from being dropped.
  return new NativeParams(`&${query}`);
}

/** Gives the parameters the content of a URL's `search`. */
export let loadQuery: (params: URLSearchParams, search: string) => void;
/** The parameters as text, if they have changed since the last call or the last `loadQuery`. */
export let takeChangedQuery: (params: URLSearchParams) => string | undefined;

export interface URLSearchParams extends PairIterable<string> {}

/** https://url.spec.whatwg.org/#interface-urlsearchparams */
export class URLSearchParams {
  #native: NativeParams;
  /** A copy for iterating, until the next change. */
  #pairs: Pair<string>[] | undefined;
  #changed = false;

  static {
    loadQuery = (params, search) => {
      params.#native = new NativeParams(search);
      params.#pairs = undefined;
      params.#changed = false;
    };
    takeChangedQuery = (params) => {
      if (!params.#changed) return undefined;
      params.#changed = false;
      return params.#native.toString();
    };
    definePairIterable(
      this,
      'URLSearchParams',
      (params) => (params.#pairs ??= [...params.#native]),
    );
  }

  constructor(init?: unknown) {
    this.#native = new NativeParams(init === undefined ? '' : (init as string));
  }

  #toChange(): NativeParams {
    this.#pairs = undefined;
    this.#changed = true;
    return this.#native;
  }

  get size(): number {
    return this.#native.size;
  }

  append(name: unknown, value: unknown): void {
    if (arguments.length < 2) throw tooFewArguments('URLSearchParams.append', 2);
    const pair: Pair<string> = [toUnicode(name), toUnicode(value)];
    const pairs = this.#pairs;
    this.#toChange().append(pair[0], pair[1]);
    // Kept, so that appending in a loop over the pairs does not copy them all at each step.
    pairs?.push(pair);
    this.#pairs = pairs;
  }

  set(name: string, value: string): void {
    if (arguments.length < 2) throw tooFewArguments('URLSearchParams.set', 2);
    this.#toChange().set(name, value);
  }

  delete(name: string, value?: string): void {
    if (arguments.length < 1) throw tooFewArguments('URLSearchParams.delete', 1);
    if (value === undefined) return this.#toChange().delete(name);
    const [key, only] = [toUnicode(name), toUnicode(value)];
    const kept = [...this.#toChange()].filter((pair) => pair[0] !== key || pair[1] !== only);
    this.#native = new NativeParams(kept);
  }

  get(name: string): string | null {
    if (arguments.length < 1) throw tooFewArguments('URLSearchParams.get', 1);
    return this.#native.get(name);
  }

  getAll(name: string): string[] {
    if (arguments.length < 1) throw tooFewArguments('URLSearchParams.getAll', 1);
    return this.#native.getAll(name);
  }

  has(name: string, value?: string): boolean {
    if (arguments.length < 1) throw tooFewArguments('URLSearchParams.has', 1);
    if (value === undefined) return this.#native.get(name) !== null;
    return this.#native.getAll(name).includes(toUnicode(value));
  }

  sort(): void {
    this.#toChange().sort();
  }

  toString(): string {
    return this.#native.toString();
  }
}

describeClass(URLSearchParams, 'URLSearchParams', (params) => ({
  [INSPECT]: (): string => {
    const pairs = [...params].map((pair) => pair.map((text) => inspect(text)).join(' => '));
    return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
  },
}));
exposeInterface(URLSearchParams, { constructor: 0, delete: 1, has: 1 });
