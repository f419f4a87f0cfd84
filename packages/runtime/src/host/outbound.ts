import { Readable } from 'node:stream';
import { addressGroup, bareHost } from '@cloche/common/addresses';
import {
  declaredLength,
  forwardable,
  headerValue,
  withLength,
  withoutHeaders,
} from '@cloche/common/headers';
import type { HttpRequest, HttpResponse } from '@cloche/common/http';
import { FETCH_BURST_SECONDS, type HeaderList, type Limits, overLimit } from '@cloche/protocol';
import { type Reserve, decodeResponse } from '../net/decode-body.ts';
import type { Network } from '../net/network.ts';
import type { RateLimiter } from '../ports.ts';

export interface OutboundServices {
  limits: Limits;
  network: Network;
  rateLimiter: RateLimiter;
  /** The way to a URL that this server answers itself, or undefined for any other. */
  localRoute(url: URL): ((request: HttpRequest) => Promise<HttpResponse>) | undefined;
}

type RateName = 'FETCHES_PER_SECOND' | 'FETCHES_PER_HOST_PER_SECOND';

function completeHeaders(request: HttpRequest, url: URL, keepHost: boolean): HeaderList {
  const given = forwardable(request.headers);
  const length = request.body instanceof Readable ? declaredLength(given) : request.body?.length;
  const defaults: HeaderList = [
    ['accept', '*/*'],
    ['accept-encoding', headerValue(given, 'range') ? 'identity' : 'gzip, deflate'],
    ['user-agent', 'cloche'],
  ];
  return [
    ['host', (keepHost && given.find(([name]) => name === 'host')?.[1]) || url.host],
    ...withLength(withoutHeaders(given, 'host'), length),
    ...defaults.filter(([name]) => headerValue(given, name) === undefined),
  ];
}

/** The fetches and DNS queries of one request, counted against its own and the shared limits. */
export class Outbound {
  #deployment: string;
  #services: OutboundServices;
  #reserve: Reserve;
  #made = 0;

  constructor(deployment: string, services: OutboundServices, reserve: Reserve) {
    this.#deployment = deployment;
    this.#services = services;
    this.#reserve = reserve;
  }

  /** One hop. A redirect comes back as it is. */
  async fetch(given: HttpRequest, keepHost = false): Promise<HttpResponse> {
    const url = URL.parse(given.url);
    if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
      throw new TypeError(`fetch takes http: and https: URLs, not ${url?.protocol ?? 'this'}`);
    }
    if (/^connect$/i.test(given.method)) throw new TypeError('CONNECT is not a supported method');
    const request = { ...given, headers: completeHeaders(given, url, keepHost) };
    await this.#count();

    const host = bareHost(url.hostname);
    const local = this.#services.localRoute(url);
    if (local) {
      await this.#takeTokens('FETCHES_PER_HOST_PER_SECOND', [host], `too many fetches to ${host}`);
      return decodeResponse(await local(request), this.#reserve);
    }
    const { addresses: book, upstream } = this.#services.network;
    const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
    const addresses = await book.vet({ host, port }, request.signal);
    // Names are free to make up, so the addresses behind them are counted as well.
    const parties = [...new Set([host, ...addresses.map(addressGroup)])];
    await this.#takeTokens('FETCHES_PER_HOST_PER_SECOND', parties, `too many fetches to ${host}`);
    return decodeResponse(await upstream.send(request, url, addresses), this.#reserve);
  }

  async resolve(name: string, type: string, signal: AbortSignal): Promise<(string | object)[]> {
    await this.#count();
    return this.#services.network.resolver.resolve(name, type, signal);
  }

  async query(message: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
    await this.#count();
    return this.#services.network.resolver.query(message, signal);
  }

  async #count(): Promise<void> {
    const { limits } = this.#services;
    if (++this.#made > limits.FETCHES_PER_REQUEST) {
      const seen = `This request has made ${this.#made} fetches and DNS queries`;
      throw new TypeError(overLimit(seen, limits, 'FETCHES_PER_REQUEST'));
    }
    const seen = 'this deployment makes too many fetches and DNS queries';
    await this.#takeTokens('FETCHES_PER_SECOND', [this.#deployment], seen);
  }

  async #takeTokens(name: RateName, parties: string[], seen: string): Promise<void> {
    const { limits, rateLimiter } = this.#services;
    const rate = { perSecond: limits[name], burst: limits[name] * FETCH_BURST_SECONDS };
    if (await rateLimiter.take(parties.map((party) => ({ key: `${name}:${party}`, ...rate })))) {
      throw new TypeError(overLimit(`Rate limited: ${seen} a second`, limits, name));
    }
  }
}
