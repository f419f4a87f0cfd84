// The caching that `fetch(url, { cf })` asks for, in the deployment's own cache.
import { Request, type RequestInit, Response, checkOptions } from '../../engine-api.ts';
import { waitUntil } from './context.ts';

interface CacheOptions {
  cacheEverything?: boolean;
  cacheKey?: string;
  cacheTags?: string[];
  cacheTtl?: number;
  cacheTtlByStatus?: Record<string, number>;
}

interface Cache {
  match(request: Request): Promise<Response | undefined>;
  put(request: Request, response: Response): Promise<void>;
}

type Fetch = (input: unknown, init?: RequestInit & { cf?: CacheOptions }) => Promise<Response>;

const OPTIONS = ['cacheEverything', 'cacheKey', 'cacheTags', 'cacheTtl', 'cacheTtlByStatus'];
/** Holds the upstream's Cache-Control while the item has another. */
const OWN_CONTROL = 'cloche-cache-control';

function ttlOf(
  { cacheTtl, cacheTtlByStatus = {} }: CacheOptions,
  status: number,
): number | undefined {
  const found = Object.entries(cacheTtlByStatus).find(([range]) => {
    const [from = NaN, to = from] = range.split('-').map(Number);
    return status >= from && status <= to;
  });
  return found?.[1] ?? cacheTtl;
}

function withStatus(response: Response, status: string): Response {
  const marked = new Response(response.body, response);
  const control = status === 'HIT' ? marked.headers.get(OWN_CONTROL) : null;
  if (control) marked.headers.set('cache-control', control);
  else if (control === '') marked.headers.delete('cache-control');
  marked.headers.delete(OWN_CONTROL);
  marked.headers.set('cf-cache-status', status);
  return marked;
}

/** Undefined if it is not to be kept. A TTL overrides what the response says. */
function toItem(response: Response, options: CacheOptions): Response | undefined {
  const { status, headers } = response;
  const ttl = ttlOf(options, status);
  const isWanted =
    ttl === undefined
      ? response.ok && (options.cacheEverything || headers.has('cache-control'))
      : ttl > 0;
  if (!isWanted || status === 206 || status === 304) return undefined;
  const item = new Response(response.clone().body, response);
  if (options.cacheTags) item.headers.append('cache-tag', options.cacheTags.join());
  if (ttl === undefined) return item;
  item.headers.set(OWN_CONTROL, headers.get('cache-control') ?? '');
  item.headers.set('cache-control', `max-age=${Math.ceil(ttl)}`);
  item.headers.delete('set-cookie');
  return item;
}

export function withCache(direct: Fetch): Fetch {
  return async function fetch(input, init) {
    const options = init instanceof Request ? undefined : init?.cf;
    if (!options) return await direct(input, init);
    checkOptions("a fetch's cf", options, OPTIONS);
    const plain = { ...init, cf: undefined };
    const request = new Request(input, plain);
    if (request.method !== 'GET') return await direct(request, { redirect: init?.redirect });

    const caches = Reflect.get(globalThis, 'caches') as unknown as {
      open(name: string): Promise<Cache>;
    };
    const cache = await caches.open('cf');
    const name = encodeURIComponent(options.cacheKey ?? request.url);
    const key = new Request(`http://cache.invalid/?${name}`, { headers: request.headers });
    const cached = await cache.match(key);
    if (cached) return withStatus(cached, 'HIT');
    const response = await direct(input, plain);
    const item = toItem(response, options);
    if (item) waitUntil(cache.put(key, item));
    return withStatus(response, item ? 'MISS' : 'DYNAMIC');
  };
}
