// The options of a fetch beyond those that nearly every one has.
import { loadExtra } from '../host/load-extra.ts';
import type { Request } from './request.ts';
import type { Response } from './response.ts';

/** Does the fetch, and calls `beforeHop` with the URL of each hop before that goes out. */
export type Send = (beforeHop?: (url: URL) => void) => Promise<Response>;

export function sendWithOptions(request: Request, send: Send): Promise<Response> {
  const { cache, integrity, keepalive, referrer } = request;
  if (cache === 'default' && referrer === 'about:client' && !integrity && !keepalive) return send();
  return loadExtra<{ apply: typeof sendWithOptions }>('fetch-options').apply(request, send);
}
