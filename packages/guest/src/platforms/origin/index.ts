// The server that a program stands in front of. A fetch of the deployment's own host goes there.
import {
  Headers,
  Request,
  type RequestInit,
  type Response,
  assembleResponse,
  currentRequestContext,
  hooks,
  takeSource,
} from '../../engine-api.ts';

type Fetch = (input: unknown, init?: RequestInit) => Promise<Response>;

/** A redirect within the origin would otherwise take the visitor past the program. */
function withOwnLocation(response: Response, origin: string, own: string): Response {
  const location = response.headers.get('location');
  const target = location === null ? null : URL.parse(location);
  if (target?.origin !== origin) return response;
  const headers = new Headers(response.headers);
  headers.set('location', own + target.pathname + target.search + target.hash);
  const { status, statusText, type, url, redirected } = response;
  const parts = { status, statusText, headers, type, url, redirected };
  return assembleResponse(takeSource(response), parts);
}

export function install({ origin }: { origin: string }): void {
  const direct = globalThis.fetch as unknown as Fetch;

  async function fetch(input: unknown, init?: RequestInit): Promise<Response> {
    const own = URL.parse(currentRequestContext()?.request.url ?? '');
    const url = URL.parse(input instanceof Request ? input.url : String(input));
    // In a Fastly app, a backend has already said where the request goes.
    const hasBackend = [input, init].some((each) => Reflect.get(Object(each), 'backend'));
    if (!own || url?.host !== own.host || hasBackend) return await direct(input, init);

    // As on Workers, a request that is passed on leaves redirects to the visitor.
    const passedOn = input instanceof Request && input.redirect === 'follow';
    const moved = new Request(origin + url.pathname + url.search, new Request(input, init));
    const response = await direct(moved, passedOn && !init?.redirect ? { redirect: 'manual' } : {});
    return withOwnLocation(response, origin, own.origin);
  }

  Object.assign(globalThis, { fetch });
  hooks.origin = fetch;
}
