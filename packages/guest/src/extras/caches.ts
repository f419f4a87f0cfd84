// The Cache API as Workers have it: a shared HTTP cache that goes by each response's own headers.
import type { Address } from '@cloche/runtime/abi/cache-items';
import { readFreshness } from '@cloche/runtime/abi/freshness';
import {
  Request,
  Response,
  callBulk,
  checkOptions,
  listHeaders,
  requireRequest,
} from '../engine-api.ts';
import { insert, lookup, toTags } from './cache/calls.ts';
import { fromItem, toMeta } from './cache/responses.ts';

/** For a response that does not say. */
const DEFAULT_MS = 24 * 60 * 60 * 1000;

/** Workers, too, have neither `ignoreSearch` nor `ignoreVary`. */
const QUERY_OPTIONS = ['ignoreMethod'];

interface QueryOptions {
  ignoreMethod?: boolean;
}

function toRequest(input: unknown): Request {
  requireRequest('The cache');
  return input instanceof Request ? input : new Request(input);
}

class Cache {
  #space: string;

  constructor(space: string) {
    this.#space = space;
  }

  async match(input: unknown, options?: QueryOptions): Promise<Response | undefined> {
    const request = toRequest(input);
    checkOptions('cache.match', options, QUERY_OPTIONS);
    if (request.method !== 'GET' && !options?.ignoreMethod) return undefined;
    const { item, body } = await lookup(this.#address(request));
    return item && !item.stale ? fromItem(item, body, request) : undefined;
  }

  async put(input: unknown, response: unknown, options?: unknown): Promise<void> {
    const request = toRequest(input);
    checkOptions('cache.put', options);
    if (!(response instanceof Response)) throw new TypeError('put takes a request and a Response');
    if (request.method !== 'GET')
      throw new TypeError(`The answer to ${request.method} cannot be cached, only that to GET`);
    if ([0, 206, 304].includes(response.status))
      throw new TypeError(`A response with status ${response.status} cannot be cached`);
    const { shareable, staleIfError: _, ...policy } = readFreshness(response.headers, DEFAULT_MS);
    if (policy.vary.includes('*'))
      throw new TypeError('A response with "Vary: *" cannot be cached');
    const [address, meta] = [this.#address(request), toMeta(response)];
    const body = await response.bytes();
    if (shareable)
      await insert(address, { ...policy, staleFor: 0, tags: toTags(policy.tags), meta }, body);
  }

  async delete(input: unknown, options?: QueryOptions): Promise<boolean> {
    const request = toRequest(input);
    checkOptions('cache.delete', options, QUERY_OPTIONS);
    if (request.method !== 'GET' && !options?.ignoreMethod) return false;
    const { space, key } = this.#address(request);
    return (await callBulk('cache.delete', { space, key })).value;
  }

  #address({ url, headers }: Request): Address {
    return { space: this.#space, key: url.replace(/#.*/, ''), headers: listHeaders(headers) };
  }
}

export const caches = {
  default: new Cache('web'),
  open: async (name: unknown): Promise<Cache> => new Cache(`web ${String(name)}`),
};
