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
import { Backend, routing, urlAt } from './backend.ts';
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

/** One hop: a redirect is the program's to pass on or follow. */
async function sendTo(backend: Backend, request: Request): Promise<Response> {
  const late = backend.firstByteTimeout ? new AbortController() : undefined;
  const reason = (): TypeError =>
    new TypeError(
      `The backend '${backend.name}' did not answer within ${backend.firstByteTimeout} ms`,
    );
  const timer = late && setTimeout(() => late.abort(reason()), backend.firstByteTimeout ?? 0);
  const sent = new Request(
    request,
    late && { signal: AbortSignal.any([late.signal, request.signal as never]) as never },
  );
  sent.headers.set('host', hostOf(request, backend));
  try {
    return changeable(await fetchOnce(sent, urlAt(backend, new URL(request.url))), request.url);
  } finally {
    clearTimeout(timer);
  }
}

export async function fetch(input: unknown, init?: FastlyInit): Promise<Response> {
  requireRequest('fetch');
  const request = new FastlyRequest(input, init);
  const { backend: name = routing.defaultBackend, override, cacheKey } = routingOf(request);
  if (name === undefined && routing.explicitOnly)
    throw new TypeError('This fetch names no backend, and enforceExplicitBackends() was called');
  const backend = name === undefined ? undefined : Backend.fromName(name);
  const send: Send = backend
    ? (given) => sendTo(backend, given)
    : async (given) => changeable(await plainFetch(given));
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
