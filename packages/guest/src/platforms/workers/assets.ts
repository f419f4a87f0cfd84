import {
  Request,
  type RequestInit,
  type Response,
  currentRequestContext,
  env,
} from '../../engine-api.ts';

const files = env.ASSETS as { fetch(input: unknown, init?: RequestInit): Promise<Response> };
const BASE = 'http://assets.invalid/';
const READERS = ['text', 'json', 'arrayBuffer'] as const;

/** Like any fetch, it follows a redirect to a page's own address. The visitor's request does not. */
export const assets = {
  async fetch(input: unknown, init?: RequestInit): Promise<Response> {
    const request = input instanceof Request ? input : new Request(new URL(String(input), BASE));
    const { method = request.method, headers = request.headers } = init ?? {};
    const isVisitors = request === input && request.url === currentRequestContext()?.request.url;
    const redirect = init?.redirect ?? (isVisitors ? 'manual' : request.redirect);
    const response = await files.fetch(request.url, { method, headers });
    const location = response.headers.get('location');
    if (location === null || redirect === 'manual') return response;
    return await files.fetch(location, { method, headers });
  },
};

/** `__STATIC_CONTENT`. Its manifest gives each file's own path as its key. */
export const siteContent = {
  async get(key: string, as?: string | { type?: string }): Promise<unknown> {
    const response = await files.fetch(`/${key.split('/').map(encodeURIComponent).join('/')}`);
    if (!response.ok) return null;
    const type = typeof as === 'object' ? as.type : as;
    if (type === 'stream') return response.body;
    return await response[READERS.find((name) => name === type) ?? 'text']();
  },
};
