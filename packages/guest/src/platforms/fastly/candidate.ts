// Whether and how long to keep what a backend has sent: by its headers, then by the request's
// CacheOverride, and last by what `afterSend` makes of it.
import type { Policy } from '@cloche/runtime/abi/cache-items';
import { readFreshness } from '@cloche/runtime/abi/freshness';
import { DEFAULT_TTL_MS, type Notes, isStorable } from '@cloche/runtime/abi/read-through';
import { toTags } from '../../extras/cache/calls.ts';
import { toMeta } from '../../extras/cache/responses.ts';
import { type Response, assembleResponse, checkOptions, takeSource } from '../../engine-api.ts';
import type { CacheOverride } from './cache-override.ts';
import { toAmount } from './values.ts';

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
  const first = readFreshness(headers, DEFAULT_TTL_MS);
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
  const freshness = readFreshness(headers, DEFAULT_TTL_MS);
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
  const usual = isStorable(
    { status: result.status, headers },
    { ...freshness, vary },
    ttl !== undefined,
  );
  const lasts = policy.maxAge + policy.staleFor > policy.age;
  return { response: result, policy: lasts && (cache ?? usual) === true ? policy : undefined };
}
