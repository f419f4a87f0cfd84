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

/** `transform` is false for a body that comes from the cache, and so has been through it. */
export async function judge(
  response: Response,
  override: CacheOverride | undefined,
  transform: boolean,
): Promise<{ response: Response; policy?: Policy }> {
  const own = override?.mode === 'override' ? override : undefined;
  const { status, statusText, headers, url } = response;
  const first = readFreshness(headers, DEFAULT_MS);
  const set: {
    status?: number;
    ttl?: number;
    swr?: number;
    vary?: string[];
    surrogateKeys?: string[];
  } = {};
  const shown = {
    status,
    ttl: own?.ttl ?? first.maxAge / 1000,
    swr: own?.swr ?? first.staleFor / 1000,
    vary: first.vary,
    surrogateKeys: [...first.tags, ...(own?.surrogateKey?.split(/\s+/) ?? [])],
  };
  Object.assign(response, { cached: false, stale: false, age: first.age / 1000 });
  for (const name of own?.afterSend ? (Object.keys(shown) as (keyof typeof shown)[]) : [])
    Object.defineProperty(response, name, {
      get: () => set[name] ?? shown[name],
      set(value) {
        set[name] = value;
      },
    });
  const wanted = (await own?.afterSend?.(response)) ?? {};
  if (wanted !== response) checkOptions("afterSend's result", wanted, ['cache', 'bodyTransformFn']);
  const { cache, bodyTransformFn } = wanted;

  // `afterSend` may have changed the headers too.
  const freshness = readFreshness(headers, DEFAULT_MS);
  const [ttl, swr] = [set.ttl ?? own?.ttl, set.swr ?? own?.swr];
  const body =
    transform && bodyTransformFn
      ? await bodyTransformFn(await response.bytes())
      : takeSource(response);
  if (transform && bodyTransformFn) headers.delete('content-length');
  const result = assembleResponse(body, { status: set.status ?? status, statusText, headers, url });
  const vary = set.vary ?? freshness.vary;
  const tags = toTags(
    set.surrogateKeys ?? [...new Set([...shown.surrogateKeys, ...freshness.tags])],
  );
  const policy: Policy = {
    maxAge: ttl === undefined ? freshness.maxAge : toAmount('ttl', ttl) * 1000,
    staleFor: swr === undefined ? freshness.staleFor : toAmount('swr', swr) * 1000,
    age: ttl === undefined ? freshness.age : 0,
    vary,
    tags,
    meta: toMeta(result, { vary, surrogateKeys: tags }),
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
