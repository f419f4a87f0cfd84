import {
  Headers,
  Request,
  type Response,
  assembleResponse,
  fetch as plainFetch,
  fetchOnce,
  requireRequest,
  takeSource,
  warnOnce,
} from '../../engine-api.ts';
import { Backend, firstByteTimeoutOf, routing, urlAt } from './backend.ts';
import { type Send, readThrough } from './read-through.ts';
import { type FastlyInit, FastlyRequest, routingOf } from './request.ts';

/** On Fastly, a program may change the headers of a response, wherever it is from. */
export function changeable(response: Response, url = response.url): Response {
  const { status, statusText, headers, redirected } = response;
  return assembleResponse(takeSource(response), {
    status,
    statusText,
    headers: new Headers(headers),
    url,
    redirected,
  });
}

function hostOf(request: Request, backend?: Backend): string {
  return backend?.hostOverride || request.headers.get('host') || new URL(request.url).host;
}

/** One hop if it has a backend: a redirect is then the program's to pass on or follow. */
async function sendTo(backend: Backend | undefined, request: Request): Promise<Response> {
  const ms = firstByteTimeoutOf(backend);
  const late = ms ? new AbortController() : undefined;
  const reason = (): TypeError =>
    new TypeError(
      `The backend '${backend?.name ?? hostOf(request)}' did not answer within ${ms} ms`,
    );
  const timer = late && setTimeout(() => late.abort(reason()), ms);
  const sent = new Request(
    request,
    late && { signal: AbortSignal.any([late.signal, request.signal as never]) as never },
  );
  try {
    if (!backend) return changeable(await plainFetch(sent));
    sent.headers.set('host', hostOf(request, backend));
    return changeable(await fetchOnce(sent, urlAt(backend, new URL(request.url))), request.url);
  } finally {
    clearTimeout(timer);
  }
}

export async function fetch(input: unknown, init?: FastlyInit): Promise<Response> {
  requireRequest('fetch');
  const request = new FastlyRequest(input, init);
  const usual = routing.dynamic ? undefined : routing.defaultBackend;
  const { backend: name = usual, override, cacheKey, optimizesImage } = routingOf(request);
  if (optimizesImage)
    throw new TypeError('Cloche has no image optimizer. Fetch without imageOptimizerOptions.');
  if (name === undefined && routing.dynamic === false)
    throw new TypeError(
      'This fetch names no backend, and enforceExplicitBackends() or allowDynamicBackends(false) was called',
    );
  const backend = name === undefined ? undefined : Backend.fromName(name);
  const send: Send = (given) => sendTo(backend, given);
  if (!backend && !override) {
    if (cacheKey !== undefined)
      warnOnce('cacheKey has no effect on a fetch with neither a backend nor a cacheOverride.');
    return send(request);
  }

  const { pathname, search, host } = new URL(request.url);
  const key = cacheKey ?? (backend ? hostOf(request, backend) : host) + pathname + search;
  return Object.defineProperty(await readThrough(request, key, send, override), 'backend', {
    value: backend,
  });
}
