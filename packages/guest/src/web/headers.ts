/* oxlint-disable typescript/no-unsafe-declaration-merging -- definePairIterable adds those members */
import type { HeaderList } from '@cloche/protocol';
import { describeClass } from '../reporting/inspect.ts';
import { type PairIterable, definePairIterable } from './pair-iterable.ts';
import { exposeInterface, isObject, tooFewArguments } from './webidl.ts';

export type HeadersInit = Iterable<Iterable<string>> | Record<string, string>;

export const TOKEN = /^[!#$%&'*+.^_`|~0-9A-Za-z-]+$/;
// oxlint-disable-next-line no-control-regex -- these are the characters that Fetch forbids
const BAD_VALUE = /[\0\r\n\u0100-\uffff]/;
const PLAIN_VALUE = /^[!-~][ -~]*(?<! )$/;
const { propertyIsEnumerable } = Object.prototype as {
  propertyIsEnumerable: (key: string) => boolean;
};

function toName(name: unknown): string {
  const text = String(name);
  if (!TOKEN.test(text)) throw new TypeError(`${JSON.stringify(text)} is not a valid header name`);
  return text.toLowerCase();
}

function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0a || code === 0x0d;
}

function toValue(name: string, value: unknown): string {
  const text = `${value as string}`;
  if (PLAIN_VALUE.test(text)) return text;
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  const trimmed = text.slice(start, end);
  if (BAD_VALUE.test(trimmed)) {
    throw new TypeError(
      `The value of the header "${name}" has a line break, a NUL or a character above U+00FF`,
    );
  }
  return trimmed;
}

/** Headers from the host, which has already checked them and lowered their names. */
export let adoptHeaders: (list: HeaderList, frozen: boolean) => Headers;
/** One entry for each line on the wire. */
export let listHeaders: (headers: Headers) => HeaderList;
/** For a type that is known to be a valid value. */
export let defaultContentType: (headers: Headers, type: string) => void;
export let cloneHeaders: (headers: Headers) => Headers;

export interface Headers extends PairIterable<string> {}

/** https://fetch.spec.whatwg.org/#headers-class. A server forbids no header name. */
export class Headers {
  #values = new Map<string, string[]>();
  #sorted: HeaderList | null = null;
  #frozen = false;

  static {
    adoptHeaders = (list, frozen) => {
      const headers = new Headers();
      list.forEach((pair) => headers.#add(pair[0], pair[1]));
      headers.#frozen = frozen;
      return headers;
    };
    listHeaders = (headers) => {
      const list: HeaderList = [];
      headers.#values.forEach((values, name) => {
        for (let at = 0; at < values.length; at++) list.push([name, values[at] as string]);
      });
      return list;
    };
    defaultContentType = (headers, type) => {
      if (!headers.#values.has('content-type')) headers.#values.set('content-type', [type]);
    };
    cloneHeaders = (headers) => adoptHeaders(listHeaders(headers), headers.#frozen);
    definePairIterable(this, 'Headers', (headers) => headers.#entries());
  }

  constructor(init?: HeadersInit) {
    if (init === undefined) return;
    if (!isObject(init)) throw new TypeError('Headers are made from an object or a list of pairs');
    const iterate: unknown = (init as Iterable<unknown>)[Symbol.iterator];
    if (iterate == null) {
      // Symbols are passed over, since libraries mark their objects with them.
      const names = Object.getOwnPropertyNames(init);
      for (let at = 0; at < names.length; at++) {
        const name = names[at] as string;
        if (!propertyIsEnumerable.call(init, name)) continue;
        const key = toName(name);
        this.#add(key, toValue(key, (init as Record<string, string>)[name]));
      }
    } else if (iterate === Headers.prototype.entries && #values in init) {
      init.#values.forEach((values, name) => this.#values.set(name, values.slice()));
    } else {
      for (const entry of init as Iterable<Iterable<string>>) {
        const pair = typeof entry === 'object' ? [...entry] : [];
        if (pair.length !== 2) throw new TypeError('Each header must be a pair of name and value');
        this.append(pair[0], pair[1]);
      }
    }
  }

  #add(name: string, value: string): void {
    const values = this.#values.get(name);
    if (values) values.push(value);
    else this.#values.set(name, [value]);
  }

  #nameToChange(name: unknown): string {
    const key = toName(name);
    if (this.#frozen) {
      throw new TypeError(
        'These headers are immutable. Change a copy: new Response(response.body, response)',
      );
    }
    this.#sorted = null;
    return key;
  }

  #entries(): HeaderList {
    this.#sorted ??= [...this.#values.keys()]
      .sort()
      .flatMap((name): HeaderList =>
        name === 'set-cookie'
          ? this.getSetCookie().map((cookie) => [name, cookie])
          : [[name, this.get(name) ?? '']],
      );
    return this.#sorted;
  }

  append(name: unknown, value: unknown): void {
    if (arguments.length < 2) throw tooFewArguments('Headers.append', 2);
    const key = this.#nameToChange(name);
    this.#add(key, toValue(key, value));
  }

  set(name: unknown, value: unknown): void {
    if (arguments.length < 2) throw tooFewArguments('Headers.set', 2);
    const key = this.#nameToChange(name);
    this.#values.set(key, [toValue(key, value)]);
  }

  delete(name: unknown): void {
    if (arguments.length < 1) throw tooFewArguments('Headers.delete', 1);
    this.#values.delete(this.#nameToChange(name));
  }

  get(name: unknown): string | null {
    if (arguments.length < 1) throw tooFewArguments('Headers.get', 1);
    const key = toName(name);
    return this.#values.get(key)?.join(key === 'cookie' ? '; ' : ', ') ?? null;
  }

  has(name: unknown): boolean {
    if (arguments.length < 1) throw tooFewArguments('Headers.has', 1);
    return this.#values.has(toName(name));
  }

  getSetCookie(): string[] {
    return this.#values.get('set-cookie')?.slice() ?? [];
  }
}

describeClass(Headers, 'Headers', (headers) =>
  Object.fromEntries(headers.keys().map((name) => [name, headers.get(name)])),
);
exposeInterface(Headers, { constructor: 0 });
