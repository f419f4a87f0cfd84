import { withCode } from '../errors.ts';

export type HeaderValue = string | number | readonly string[];
export type HeaderList = [name: string, value: string][];

const TOKEN = /^[!#$%&'*+.^_`|~\w-]+$/;
export const INVALID_TEXT = /[^\t -~\x80-\xff]/;

/** Of these, Node keeps only the first. */
const SINGLE = new Set(
  (
    'age authorization content-length content-type etag expires from host if-modified-since ' +
    'if-unmodified-since last-modified location max-forwards proxy-authorization referer ' +
    'retry-after server user-agent'
  ).split(' '),
);

export function validateHeaderName(name: unknown, label = 'Header name'): void {
  if (typeof name === 'string' && TOKEN.test(name)) return;
  const message = `${label} must be a valid HTTP token ["${String(name)}"]`;
  throw withCode(new TypeError(message), 'ERR_INVALID_HTTP_TOKEN');
}

export function validateHeaderValue(name: string, value: HeaderValue | undefined): void {
  if (value === undefined) {
    const message = `Invalid value "undefined" for header "${name}"`;
    throw withCode(new TypeError(message), 'ERR_HTTP_INVALID_HEADER_VALUE');
  }
  if (!INVALID_TEXT.test(String(value))) return;
  const message = `Invalid character in header content ["${name}"]`;
  throw withCode(new TypeError(message), 'ERR_INVALID_CHAR');
}

/** The `headers` of an incoming message. The list's names are in lower case. */
export function joinHeaders(list: HeaderList): Record<string, string | string[]> {
  const headers: Record<string, string | string[]> = {};
  for (const [name, value] of list) {
    const known = Object.hasOwn(headers, name) ? headers[name] : undefined;
    if (name === 'set-cookie') headers[name] = [known ?? [], value].flat();
    else if (known === undefined) headers[name] = value;
    else if (!SINGLE.has(name))
      headers[name] = [known, value].join(name === 'cookie' ? '; ' : ', ');
  }
  return headers;
}

/** Headers come as an object, a list of pairs, or a flat list of names and values. */
export function toPairs(given: object): [string, HeaderValue][] {
  if (!Array.isArray(given)) return Object.entries(given);
  if (Array.isArray(given[0])) return given;
  return given.flatMap((name: string, at) => (at % 2 ? [] : [[name, given[at + 1]]]));
}
