import type { HeaderList } from '@cloche/protocol';
import { REQUEST_BODY } from '@cloche/runtime/abi/bounds';
import type { RequestEvent } from '@cloche/runtime/abi/messages';
import { describeClass } from '../reporting/inspect.ts';
import { AbortSignal, createSignal } from './abort.ts';
import { Body, type Source, copySource, extractBody, takeSource } from './body.ts';
import { checkForeignOptions } from './foreign-options.ts';
import { Headers, type HeadersInit, TOKEN, adoptHeaders, defaultContentType } from './headers.ts';
import { openHostStream } from './host-stream.ts';
import { DEFAULT_OPTIONS, type Options, toOptions } from './request-options.ts';
import { exposeInterface, includeMixin, toDictionary } from './webidl.ts';

export interface RequestInit extends Partial<Options> {
  method?: string;
  headers?: HeadersInit;
  body?: unknown;
  signal?: AbortSignal | null;
}

const CHECKED = Symbol('checked');

/** A request that is already checked. The constructor takes one as it is, with `CHECKED` behind it. */
interface Parts {
  method: string;
  url: string;
  /** A list from the host becomes Headers when the program first asks for them. */
  headers: Headers | HeaderList;
  source: Source;
  signal: AbortSignal | null;
  options: Options;
  /** It can be aborted from outside, so it has a signal as soon as anything looks for one. */
  incoming?: boolean;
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

/** The request's signal, without making one for a request that has none. */
export let signalOf: (request: Request) => AbortSignal | null;

/** https://fetch.spec.whatwg.org/#request-class */
export class Request extends Body {
  #parts: Parts;

  static {
    signalOf = (request) => (request.#parts.incoming ? request.signal : request.#parts.signal);
  }

  static #assemble(input: unknown, init: RequestInit): Parts {
    const base = input instanceof Request ? input.#parts : null;
    const headers = new Headers(
      init.headers ?? (input instanceof Request ? input.#headers() : undefined),
    );
    const url = base?.url ?? toRequestUrl(input);
    const method = init.method === undefined ? (base?.method ?? 'GET') : toMethod(init.method);
    if (!(init instanceof Request)) checkForeignOptions(init);
    const options = toOptions(base?.options ?? DEFAULT_OPTIONS, init);
    const followed =
      init.signal === undefined && input instanceof Request ? signalOf(input) : init.signal;
    const signal = followed ? AbortSignal.any([followed]) : null;

    if ((init.body != null || base?.source) && /^(GET|HEAD)$/.test(method)) {
      throw new TypeError(`A ${method} request cannot have a body`);
    }
    const given = extractBody(init.body);
    if (given.type) defaultContentType(headers, given.type);
    const source = given.source ?? (input instanceof Request ? takeSource(input) : null);
    return { method, url, headers, source, signal, options };
  }

  constructor(input: unknown, init?: RequestInit | typeof CHECKED | null) {
    const parts =
      init === CHECKED
        ? (input as Parts)
        : Request.#assemble(input, toDictionary('a Request', init));
    super(parts.source);
    this.#parts = parts;
  }

  #headers(): Headers {
    const { headers } = this.#parts;
    return Array.isArray(headers) ? (this.#parts.headers = adoptHeaders(headers, false)) : headers;
  }

  /** Like the other getters, one that calls this throws on an object that is no Request. */
  #constant<Value>(value: Value): Value {
    return value;
  }

  get method(): string {
    return this.#parts.method;
  }
  get url(): string {
    return this.#parts.url;
  }
  get headers(): Headers {
    return this.#headers();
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
  get duplex(): string {
    return this.#parts.options.duplex;
  }
  get destination(): string {
    return this.#constant('');
  }
  get isReloadNavigation(): boolean {
    return this.#constant(false);
  }
  get isHistoryNavigation(): boolean {
    return this.#constant(false);
  }

  clone(): Request {
    const headers = new Headers(this.headers);
    const source = copySource(this);
    const followed = signalOf(this);
    const signal = followed && AbortSignal.any([followed]);
    return new Request({ ...this.#parts, headers, source, signal }, CHECKED);
  }
}

export function incomingRequest({ method, url, headers, hasBody }: RequestEvent): Request {
  const source = hasBody ? openHostStream(REQUEST_BODY) : null;
  const parts: Parts = {
    method,
    url,
    headers,
    source,
    signal: null,
    options: DEFAULT_OPTIONS,
    incoming: true,
  };
  return new Request(parts, CHECKED);
}

describeClass(Request, 'Request', ({ method, url, headers, redirect, bodyUsed }) => ({
  method,
  url,
  headers,
  redirect,
  bodyUsed,
}));
includeMixin(Request, Body);
exposeInterface(Request, { constructor: 1 });
