// The arguments of `fastly:cache`, checked and in the host's terms.
import type { Address, Policy } from '@cloche/runtime/abi/cache-items';
import { toTags } from '../../extras/cache/calls.ts';
import {
  type Bytes,
  Headers,
  checkOptions,
  listHeaders,
  requireRequest,
  toDictionary,
  toText,
} from '../../engine-api.ts';
import { toAmount, toBase64, toBytes } from './values.ts';

const MAX_KEY_CHARS = 8135;
/** Fastly counts nanoseconds in 64 bits. */
const MAX_MS = Math.floor(2 ** 64 / 1e6);
/** A transaction has its headers from its look-up. */
const POLICY_OPTIONS = [
  'maxAge',
  'initialAge',
  'staleWhileRevalidate',
  'length',
  'vary',
  'surrogateKeys',
  'userMetadata',
];
export const INSERT_OPTIONS = [...POLICY_OPTIONS, 'headers'];

export interface LookupOptions {
  headers?: Record<string, string>;
}

export interface InsertOptions extends LookupOptions {
  maxAge?: unknown;
  initialAge?: unknown;
  staleWhileRevalidate?: unknown;
  length?: unknown;
  vary?: unknown;
  surrogateKeys?: unknown;
  userMetadata?: unknown;
}

/** SimpleCache and CoreCache see each other's items. */
export function toAddress(given: unknown, options?: LookupOptions): Address {
  requireRequest('fastly:cache');
  const key = toText(given);
  if (key.length === 0 || key.length > MAX_KEY_CHARS)
    throw new TypeError(
      `A cache key must have 1 to ${MAX_KEY_CHARS} characters, not ${key.length}`,
    );
  return {
    space: 'core',
    key,
    headers: listHeaders(new Headers(toDictionary('the cache', options).headers)),
  };
}

export function toLookupAddress(key: unknown, options?: LookupOptions): Address {
  checkOptions('a CoreCache look-up', options, ['headers']);
  return toAddress(key, options);
}

function toStrings(name: string, given: unknown = []): string[] {
  if (Array.isArray(given)) return given.map(String);
  throw new TypeError(`${name} must be an array of strings`);
}

export function toPolicy(options: InsertOptions | undefined, known = POLICY_OPTIONS): Policy {
  if (typeof options !== 'object' || options === null)
    throw new TypeError('An insert needs options, with a maxAge');
  checkOptions('a CoreCache insert', options, known);
  toAmount('length', options.length ?? 0);
  return {
    maxAge: toAmount('maxAge', options.maxAge, MAX_MS),
    age: toAmount('initialAge', options.initialAge ?? 0, MAX_MS),
    staleFor: toAmount('staleWhileRevalidate', options.staleWhileRevalidate ?? 0, MAX_MS),
    vary: toStrings('vary', options.vary),
    tags: toTags(toStrings('surrogateKeys', options.surrogateKeys)),
    meta: toBase64(toBytes(options.userMetadata) as Bytes),
  };
}
