// What Fastly adds to Request. The class stays the engine's own, so the incoming request has it too.
import {
  Request,
  type RequestInit,
  checkOptions,
  currentRequestContext,
  toText,
  warnOnce,
} from '../../engine-api.ts';
import { type Backend, findBackend, routing } from './backend.ts';
import { CacheOverride, type OverrideInit } from './cache-override.ts';
import { optionsToQueryString } from './image-optimizer.ts';
import { builtin } from './interfaces.ts';

export interface FastlyInit extends RequestInit {
  backend?: string | Backend;
  cacheOverride?: CacheOverride | OverrideInit | string;
  cacheKey?: string;
  fastly?: { decompressGzip?: boolean };
  manualFramingHeaders?: boolean;
  imageOptimizerOptions?: object;
}

export interface Routing {
  backend?: string;
  override?: CacheOverride;
  cacheKey?: string;
  optimizesImage?: boolean;
}

const routings = new WeakMap<object, Routing>();

export function routingOf(request: object): Routing {
  return routings.get(request) ?? {};
}

function route(request: Request, change: Routing): void {
  routings.set(request, { ...routingOf(request), ...change });
}

function toOverride(given: NonNullable<FastlyInit['cacheOverride']>): CacheOverride {
  return given instanceof CacheOverride ? given : new CacheOverride(given);
}

/** A relative URL counts from that of the incoming request, unless the program has set a base. */
export function absolute(url: unknown): unknown {
  return (
    URL.parse(String(url), routing.baseUrl?.href ?? currentRequestContext()?.request.url) ?? url
  );
}

export function setManualFramingHeaders(manual: unknown): void {
  if (manual)
    warnOnce(
      'Manual framing headers have no effect in Cloche. The host sets Content-Length and Transfer-Encoding.',
    );
}

function checkInit({ fastly, manualFramingHeaders, imageOptimizerOptions }: FastlyInit): void {
  if (imageOptimizerOptions) optionsToQueryString(imageOptimizerOptions);
  setManualFramingHeaders(manualFramingHeaders);
  checkOptions("a request's fastly member", fastly, ['decompressGzip']);
  if (fastly?.decompressGzip === false)
    warnOnce('decompressGzip: false has no effect in Cloche, which decompresses every body.');
}

/** Passes the routing of `from` on, under what `init` says. */
export function inherit(request: Request, from: unknown, init?: FastlyInit | null): Request {
  const base = routingOf(init instanceof Request ? init : Object(from));
  routings.set(request, {
    backend: init?.backend == null || init instanceof Request ? base.backend : String(init.backend),
    override: init?.cacheOverride == null ? base.override : toOverride(init.cacheOverride),
    cacheKey: init?.cacheKey ?? base.cacheKey,
    optimizesImage: Boolean(init?.imageOptimizerOptions ?? base.optimizesImage),
  });
  return request;
}

export const FastlyRequest = new Proxy(Request, {
  construct(target, [input, init]: [unknown, FastlyInit?], newTarget) {
    const made = Reflect.construct(
      target,
      [input instanceof Request ? input : absolute(input), init],
      newTarget,
    ) as Request;
    if (init) checkInit(init);
    return inherit(made, input, init);
  },
});

const plainClone = Object.getOwnPropertyDescriptor(Request.prototype, 'clone')?.value as (
  this: Request,
) => Request;

export const REQUEST_MEMBERS: object & ThisType<Request> = {
  get backend(): Backend | undefined {
    return findBackend(routingOf(this).backend);
  },
  get isCacheable(): boolean {
    return /^(GET|HEAD)$/.test((this as Request).method);
  },
  clone(): Request {
    return inherit(plainClone.call(this), this);
  },
  setCacheOverride: builtin('setCacheOverride', 1, function (this: Request, given: CacheOverride) {
    route(this, { override: toOverride(given) });
  }),
  setCacheKey: builtin('setCacheKey', 1, function (this: Request, key: unknown) {
    route(this, { cacheKey: toText(key) });
  }),
  setManualFramingHeaders,
};
