import { encodeText } from '../host/bytes.ts';
import { describeClass } from '../reporting/inspect.ts';
import { Body, type Source, copySource, extractBody } from './body.ts';
import { checkForeignResponseOptions } from './foreign-options.ts';
import {
  Headers,
  type HeadersInit,
  adoptHeaders,
  cloneHeaders,
  defaultContentType,
} from './headers.ts';
import { toAbsoluteUrl } from './request.ts';
import { exposeInterface, includeMixin, toDictionary } from './webidl.ts';

export const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const NULL_BODY_STATUSES = [204, 205, 304];

interface ResponseInit {
  status?: number;
  statusText?: string;
  headers?: HeadersInit;
  webSocket?: unknown;
}

interface Head {
  status: number;
  statusText: string;
  headers: Headers;
  type: string;
  url: string;
  redirected: boolean;
}

function checkUpgrade(status: number, webSocket: unknown, hasBody: boolean): void {
  if (!webSocket)
    throw new RangeError('A response with status 101 needs a webSocket, from a WebSocketPair');
  if (status !== 101)
    throw new RangeError(`A response with a webSocket must have status 101, not ${status}`);
  if (hasBody) throw new TypeError('A response with status 101 cannot have a body; pass null');
}

function toHead(init: ResponseInit, hasBody: boolean): Head {
  const status = init.status === undefined ? 200 : Math.trunc(Number(init.status));
  if (status === 101 || init.webSocket) checkUpgrade(status, init.webSocket, hasBody);
  else if (!(status >= 200 && status <= 599)) {
    throw new RangeError(`A response status must be from 200 to 599, not ${init.status}`);
  }
  if (hasBody && status !== 200 && NULL_BODY_STATUSES.includes(status)) {
    throw new TypeError(`A response with status ${status} cannot have a body; pass null`);
  }
  const statusText = init.statusText === undefined ? '' : String(init.statusText);
  if (statusText && /[^\t -~\x80-\xff]/.test(statusText)) {
    throw new TypeError(`${JSON.stringify(statusText)} is not a valid status text`);
  }
  if ('cf' in init || 'encodeBody' in init) checkForeignResponseOptions(init);
  const headers = new Headers(init.headers);
  return { status, statusText, headers, type: 'default', url: '', redirected: false };
}

/** Lets this module hand the constructor a body that needs no extraction. */
class Extracted {
  source: Source;
  type?: string;

  constructor(source: Source, type?: string) {
    this.source = source;
    this.type = type;
  }
}

export let assembleResponse: (source: Source, head: Partial<Head>) => Response;

/** https://fetch.spec.whatwg.org/#response-class */
export class Response extends Body {
  /** As on Workers. Only a response with status 101 has it. */
  declare webSocket?: unknown;
  #head: Head;

  static {
    assembleResponse = (source, head) => {
      const response = new Response(new Extracted(source));
      Object.assign(response.#head, head);
      return response;
    };
  }

  constructor(body?: unknown, init?: ResponseInit | null) {
    const { source, type } = body instanceof Extracted ? body : extractBody(body);
    super(source);
    this.#head = toHead(toDictionary('a Response', init), source !== null);
    if (this.#head.status === 101) this.webSocket = init?.webSocket;
    if (type) defaultContentType(this.#head.headers, type);
  }

  static json(data: unknown, init?: ResponseInit): Response {
    const text = JSON.stringify(data) as string | undefined;
    if (text === undefined) throw new TypeError(`A value of type ${typeof data} has no JSON form`);
    return new Response(new Extracted(encodeText(text), 'application/json'), init);
  }

  static redirect(url: unknown, code: unknown = 302): Response {
    const status = Number(code);
    const location = toAbsoluteUrl(url).href;
    if (!REDIRECT_STATUSES.includes(status))
      throw new RangeError(`${status} is not a redirect status`);
    return assembleResponse(null, {
      status,
      headers: adoptHeaders([['location', location]], true),
    });
  }

  static error(): Response {
    return assembleResponse(null, { status: 0, type: 'error', headers: adoptHeaders([], true) });
  }

  get status(): number {
    return this.#head.status;
  }
  get statusText(): string {
    return this.#head.statusText;
  }
  get ok(): boolean {
    return this.#head.status >= 200 && this.#head.status <= 299;
  }
  get headers(): Headers {
    return this.#head.headers;
  }
  get type(): string {
    return this.#head.type;
  }
  get url(): string {
    return this.#head.url;
  }
  get redirected(): boolean {
    return this.#head.redirected;
  }

  clone(): Response {
    if (this.status === 101) throw new TypeError('A response with a WebSocket cannot be cloned');
    return assembleResponse(copySource(this), {
      ...this.#head,
      headers: cloneHeaders(this.headers),
    });
  }
}

describeClass(
  Response,
  'Response',
  ({ status, statusText, headers, bodyUsed, ok, redirected, type, url }) => ({
    status,
    statusText,
    headers,
    bodyUsed,
    ok,
    redirected,
    type,
    url,
  }),
);
includeMixin(Response, Body);
exposeInterface(Response, { constructor: 0, 'static json': 1 });
