// Redirects are followed here, so that the host checks and counts each hop like any other fetch.
import type { ResponseHead } from '@cloche/runtime/abi/bodies';
import { type Reply, call, nextId, notify, requireRequest } from '../host/calls.ts';
import { loadExtra } from '../host/load-extra.ts';
import type { AbortSignal } from './abort.ts';
import { type Source, takeSource } from './body.ts';
import { type Send, sendWithOptions } from './fetch-options.ts';
import { type Headers, adoptHeaders, listHeaders } from './headers.ts';
import { openHostStream } from './host-stream.ts';
import { toOutgoing } from './outgoing-body.ts';
import { Request, type RequestInit, signalOf, toAbsoluteUrl } from './request.ts';
import { REDIRECT_STATUSES, type Response, assembleResponse } from './response.ts';

const MAX_REDIRECTS = 20;
const BODY_HEADERS = [
  'content-encoding',
  'content-language',
  'content-length',
  'content-location',
  'content-type',
];
const ORIGIN_HEADERS = ['authorization', 'cookie', 'host', 'proxy-authorization'];

type FetchedSocket = (handle: number, limits: unknown, response: Response) => unknown;

interface Hop {
  url: URL;
  method: string;
  headers: Headers;
  source: Source;
  keepHost?: boolean;
}

export function fetchedResponse(
  { value: head, data }: Reply<ResponseHead>,
  stream: number,
  from: { url: string; redirected?: boolean; signal?: AbortSignal },
): Response {
  const inline = data.length > 0 ? data : null;
  const response = assembleResponse(head.hasBody ? openHostStream(stream, from.signal) : inline, {
    status: head.status,
    statusText: head.statusText,
    headers: adoptHeaders(head.headers, true),
    type: 'basic',
    url: from.url,
    redirected: from.redirected ?? false,
  });
  if (head.status === 101 && 'limits' in head) {
    const { fetchedSocket } = loadExtra<{ fetchedSocket: FetchedSocket }>('websocket');
    response.webSocket = fetchedSocket(stream, head.limits, response);
  }
  return response;
}

async function send(hop: Hop, into: number, signal?: AbortSignal): Promise<Reply<ResponseHead>> {
  signal?.throwIfAborted();
  const { ref: body, payload, writer } = toOutgoing(hop.source);
  const { method, url, headers, keepHost } = hop;
  const list = listHeaders(headers);
  const wantsSocket =
    method === 'GET' &&
    list.some(([name, value]) => name === 'upgrade' && /^websocket$/i.test(value));
  const reply = wantsSocket
    ? call('socket.connect', { method, url: url.href, headers: list, into, keepHost })
    : call(
        'fetch',
        { method, url: url.href, headers: list, body, into, keepHost, inline: !signal },
        payload,
      );
  if (!signal && !writer) return await reply;
  const failed = Promise.withResolvers<never>();
  signal?.addEventListener('abort', () => {
    failed.reject(signal.reason);
    notify('cancel', { stream: into });
    writer?.cancel();
  });
  writer?.run().catch((cause: unknown) => {
    failed.reject(new TypeError('The stream of the request body failed', { cause }));
    writer.fail();
  });
  return await Promise.race([reply, failed.promise]);
}

/** https://fetch.spec.whatwg.org/#http-redirect-fetch */
function follow(hop: Hop, status: number, location: string): void {
  // A header holds bytes, which in a Location are UTF-8.
  const escaped = location.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const next = toAbsoluteUrl(escaped, hop.url.href);
  if (next.origin !== hop.url.origin) for (const name of ORIGIN_HEADERS) hop.headers.delete(name);
  hop.url = next;

  const becomesGet =
    status === 303 ? hop.method !== 'HEAD' : status <= 302 && hop.method === 'POST';
  if (becomesGet) {
    Object.assign(hop, { method: 'GET', source: null });
    for (const name of BODY_HEADERS) hop.headers.delete(name);
  } else if (hop.source instanceof ReadableStream) {
    throw new TypeError(
      `A ${status} redirect cannot be followed, since a streamed body cannot be sent again`,
    );
  }
}

/** Sends a request to `url` under its own Host header, and follows no redirect. */
export async function fetchOnce(request: Request, url: URL): Promise<Response> {
  const { method, headers } = request;
  const [into, signal] = [nextId(), signalOf(request) ?? undefined];
  const hop = { url, method, headers, source: takeSource(request), keepHost: true };
  return await sendWithOptions(request, async (beforeHop) => {
    beforeHop?.(url);
    return fetchedResponse(await send(hop, into, signal), into, { url: url.href, signal });
  });
}

async function fetchOverHttp(request: Request, beforeHop: Parameters<Send>[0]): Promise<Response> {
  requireRequest('fetch');
  const signal = signalOf(request) ?? undefined;
  const { method, headers, redirect } = request;
  const hop: Hop = { url: new URL(request.url), method, headers, source: takeSource(request) };

  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    hop.url.hash = '';
    beforeHop?.(hop.url);
    const into = nextId();
    const reply = await send(hop, into, signal);
    const head = reply.value;
    const redirecting = redirect !== 'manual' && REDIRECT_STATUSES.includes(head.status);
    const location = head.headers.find(([name]) => name === 'location')?.[1];
    if (!redirecting || location === undefined) {
      return fetchedResponse(reply, into, { url: hop.url.href, redirected: redirects > 0, signal });
    }
    notify('cancel', { stream: into });
    if (redirect === 'error')
      throw new TypeError(`${hop.url.href} redirects, and redirect is "error"`);
    follow(hop, head.status, location);
  }
  throw new TypeError(`${request.url} redirects more than ${MAX_REDIRECTS} times`);
}

export async function fetch(input: unknown, init?: RequestInit): Promise<Response> {
  const request = new Request(input, init);
  return await sendWithOptions(request, (beforeHop) =>
    request.url.startsWith('data:')
      ? loadExtra<{ fetchData: typeof fetch }>('data-url').fetchData(request)
      : fetchOverHttp(request, beforeHop),
  );
}
