// Whether and how long to keep what a backend has sent: by its headers, then by the request's
// CacheOverride, and last by what `afterSend` makes of it.
import type { Policy } from '../../extras/cache/calls.ts';
import { readFreshness, toTags } from '../../extras/cache/freshness.ts';
import { toMeta } from '../../extras/cache/responses.ts';
import { type Response, assembleResponse, checkOptions, takeSource } from '../../engine-api.ts';
import type { CacheOverride } from './cache-override.ts';
import { toAmount } from './values.ts';

const DEFAULT_MS = 120_000;
const CACHEABLE_STATUSES = [200, 203, 300, 301, 302, 404, 410];

/** What is stored beside a response's head, and is shown as its properties. Times are in seconds. */
export interface Notes {
  vary: string[];
  surrogateKeys: string[];
  /** An item is kept for the longer of these two. Older items have neither. */
  swr?: number;
  staleIfError?: number;
}

interface Circumstances {
  /** False for a body that comes from the cache, and so has been through `bodyTransformFn`. */
  isNew: boolean;
  /** Whether a stale item would be served if `afterSend` threw. */
  hasFallback: boolean;
}
export async function judge(
  response: Response,
  override: CacheOverride | undefined,
  { isNew, hasFallback }: Circumstances,
): Promise<{ response: Response; policy?: Policy }> {
  const own = override?.mode === 'override' ? override : undefined;
  const { status, statusText, headers, url } = response;
  const first = readFreshness(headers, DEFAULT_MS);
  const set: {
    status?: number;
    ttl?: number;
    swr?: number;
    staleIfError?: number;
    vary?: string[];
    surrogateKeys?: string[];
  } = {};
  const shown = {
    status,
    ttl: own?.ttl ?? first.maxAge / 1000,
    swr: own?.swr ?? first.staleFor / 1000,
    staleIfError: own?.staleIfError ?? first.staleIfError / 1000,
    vary: first.vary,
    surrogateKeys: [...first.tags, ...(own?.surrogateKey?.split(/\s+/) ?? [])],
  };
  Object.assign(response, { cached: false, stale: false, age: first.age / 1000 });
  Object.defineProperty(response, 'staleIfErrorAvailable', { value: () => hasFallback });
  for (const name of own?.afterSend ? (Object.keys(shown) as (keyof typeof shown)[]) : [])
    Object.defineProperty(response, name, {
      get: () => set[name] ?? shown[name],
      set(value) {
        if (name === 'status' && !(Number.isInteger(value) && value >= 200 && value <= 599))
          throw new RangeError(`A response status must be from 200 to 599, not ${String(value)}`);
        set[name] = value;
      },
    });
  const wanted = (await own?.afterSend?.(response)) ?? {};
  if (wanted !== response) checkOptions("afterSend's result", wanted, ['cache', 'bodyTransformFn']);
  const { cache, bodyTransformFn } = wanted;

  // `afterSend` may have changed the headers too.
  const freshness = readFreshness(headers, DEFAULT_MS);
  const ttl = set.ttl ?? own?.ttl;
  const swr = toAmount('swr', set.swr ?? own?.swr ?? freshness.staleFor / 1000);
  const staleIfError = toAmount(
    'staleIfError',
    set.staleIfError ?? own?.staleIfError ?? freshness.staleIfError / 1000,
  );
  const body =
    isNew && bodyTransformFn ? await bodyTransformFn(await response.bytes()) : takeSource(response);
  if (isNew && bodyTransformFn) headers.delete('content-length');
  const result = assembleResponse(body, { status: set.status ?? status, statusText, headers, url });
  const vary = set.vary ?? freshness.vary;
  const tags = toTags(
    set.surrogateKeys ?? [...new Set([...shown.surrogateKeys, ...freshness.tags])],
  );
  const policy: Policy = {
    maxAge: ttl === undefined ? freshness.maxAge : toAmount('ttl', ttl) * 1000,
    staleFor: Math.max(swr, staleIfError) * 1000,
    age: ttl === undefined ? freshness.age : 0,
    vary,
    tags,
    meta: toMeta(result, { vary, surrogateKeys: tags, swr, staleIfError } satisfies Notes),
  };
  // A TTL of the program's overrules Cache-Control, but one visitor's cookie is never given to others.
  const allowed =
    freshness.shareable ||
    (ttl !== undefined && !headers.has('set-cookie') && !policy.vary.includes('*'));
  const usual =
    allowed &&
    CACHEABLE_STATUSES.includes(result.status) &&
    !/^text\/event-stream/i.test(headers.get('content-type') ?? '');
  const lasts = policy.maxAge + policy.staleFor > policy.age;
  return { response: result, policy: lasts && (cache ?? usual) === true ? policy : undefined };
}
