import type { RequestEvent } from '../abi.ts';
import { REQUEST_BODY } from '../bounds.ts';
import { AbortSignal, createSignal } from './abort.ts';
import { Body, type Source, copySource, extractBody, takeSource } from './body.ts';
import { Headers, type HeadersInit, TOKEN, adoptHeaders } from './headers.ts';
import { openHostStream } from './host-stream.ts';
import { describeClass } from './inspect.ts';

/** Browser options that a program can set and read back. Only `redirect` has an effect here. */
const DEFAULT_OPTIONS = {
  redirect: 'follow',
  cache: 'default',
  credentials: 'same-origin',
  mode: 'cors',
  referrer: 'about:client',
  referrerPolicy: '',
  integrity: '',
  keepalive: false,
};
type Options = typeof DEFAULT_OPTIONS;

export interface RequestInit extends Partial<Options> {
  method?: string;
  headers?: HeadersInit;
  body?: unknown;
  signal?: AbortSignal | null;
}

/** A request that is already checked. The constructor takes one as it is. */
class Parts {
  method = 'GET';
  url = '';
  headers: Headers;
  source: Source = null;
  signal: AbortSignal | null = null;
  options = DEFAULT_OPTIONS;

  constructor(headers: Headers) {
    this.headers = headers;
  }
}

function toMethod(method: unknown): string {
  const text = String(method);
  if (!TOKEN.test(text) || /^(connect|trace|track)$/i.test(text)) {
    throw new TypeError(`${JSON.stringify(text)} is not a supported HTTP method`);
  }
  return /^(delete|get|head|options|post|put)$/i.test(text) ? text.toUpperCase() : text;
}

export function toAbsoluteUrl(input: unknown, base?: string): URL {
  try {
    return new URL(String(input), base);
  } catch {
    throw new TypeError(`${JSON.stringify(String(input))} is not a valid absolute URL`);
  }
}

function toRequestUrl(input: unknown): string {
  const url = toAbsoluteUrl(input);
  if (url.username || url.password) {
    throw new TypeError('A request URL cannot hold credentials. Send an Authorization header.');
  }
  return url.href;
}

function toOptions(base: Options, init: RequestInit): Options {
  const given = Object.keys(base).map((name) => [
    name,
    init[name as keyof Options] ?? base[name as keyof Options],
  ]);
  const options = Object.fromEntries(given) as Options;
  if (!['follow', 'manual', 'error'].includes(options.redirect)) {
    throw new TypeError(
      `redirect must be "follow", "manual" or "error", not "${options.redirect}"`,
    );
  }
  return options;
}

/** The request's signal, without making one for a request that has none. */
export let signalOf: (request: Request) => AbortSignal | null;

/** https://fetch.spec.whatwg.org/#request-class */
export class Request extends Body {
  #parts: Parts;

  static {
    signalOf = (request) => request.#parts.signal;
  }

  static #assemble(input: unknown, init: RequestInit): Parts {
    const base = input instanceof Request ? input.#parts : null;
    const parts = new Parts(new Headers(init.headers ?? base?.headers));
    parts.url = base?.url ?? toRequestUrl(input);
    parts.method = init.method === undefined ? (base?.method ?? 'GET') : toMethod(init.method);
    parts.options = toOptions(base?.options ?? DEFAULT_OPTIONS, init);
    const signal = init.signal === undefined ? base?.signal : init.signal;
    parts.signal = signal ? AbortSignal.any([signal]) : null;

    if ((init.body != null || base?.source) && /^(GET|HEAD)$/.test(parts.method)) {
      throw new TypeError(`A ${parts.method} request cannot have a body`);
    }
    const { source, type } = extractBody(init.body);
    if (type && !parts.headers.has('content-type')) parts.headers.set('content-type', type);
    parts.source = source ?? (input instanceof Request ? takeSource(input) : null);
    return parts;
  }

  constructor(input: unknown, init?: RequestInit | null) {
    const parts = input instanceof Parts ? input : Request.#assemble(input, init ?? {});
    super(parts.source);
    this.#parts = parts;
  }

  get method(): string {
    return this.#parts.method;
  }
  get url(): string {
    return this.#parts.url;
  }
  get headers(): Headers {
    return this.#parts.headers;
  }
  get signal(): AbortSignal {
    return (this.#parts.signal ??= createSignal());
  }
  get redirect(): string {
    return this.#parts.options.redirect;
  }
  get cache(): string {
    return this.#parts.options.cache;
  }
  get credentials(): string {
    return this.#parts.options.credentials;
  }
  get mode(): string {
    return this.#parts.options.mode;
  }
  get referrer(): string {
    return this.#parts.options.referrer;
  }
  get referrerPolicy(): string {
    return this.#parts.options.referrerPolicy;
  }
  get integrity(): string {
    return this.#parts.options.integrity;
  }
  get keepalive(): boolean {
    return this.#parts.options.keepalive;
  }
  get destination(): string {
    return '';
  }
  get duplex(): string {
    return 'half';
  }

  clone(): Request {
    const headers = new Headers(this.headers);
    const source = copySource(this);
    return new Request(Object.assign(new Parts(headers), this.#parts, { headers, source }));
  }
}

export function incomingRequest(event: RequestEvent, signal: AbortSignal): Request {
  const parts = new Parts(adoptHeaders(event.headers, false));
  parts.method = event.method;
  parts.url = event.url;
  parts.signal = signal;
  parts.source = event.hasBody ? openHostStream(REQUEST_BODY) : null;
  return new Request(parts);
}

describeClass(Request, 'Request', ({ method, url, headers, redirect, bodyUsed }) => ({
  method,
  url,
  headers,
  redirect,
  bodyUsed,
}));
