// What becomes of a response that the preview navigates to.
import { Readable } from 'node:stream';
import { createUnzip } from 'node:zlib';
import { limitBytes, pipeThrough } from '@cloche/common/bodies';
import { headerValue, withoutHeaders } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import type { HeaderList } from '@cloche/protocol';
import { ERROR_HEADER, REQUEST_ID_HEADER, faultHtml } from '../http/pages.ts';
import { HOOK_SOURCE, HookInserter } from './hook.ts';
import { adaptPolicies } from './policy.ts';
import { ScriptEnds } from './script-ends.ts';

/** With these, a cache could give the preview's copy to a visitor, or a visitor's to the preview. */
const CACHING =
  /^((.+-)?cache-control|surrogate-control|x-accel-expires|expires|etag|last-modified)$/;
const ABOUT_THE_BYTES = [
  'content-length',
  'content-encoding',
  'content-digest',
  'repr-digest',
  'accept-ranges',
];

export function uncacheable(headers: HeaderList): HeaderList {
  return [...headers.filter(([name]) => !CACHING.test(name)), ['cache-control', 'no-store']];
}

/** Asks as a tab would, and for the whole page as it is. */
export function documentRequest(headers: HeaderList): HeaderList {
  const replaced = ['sec-fetch-dest', 'accept-encoding'];
  return [
    ...withoutHeaders(
      headers,
      ...replaced,
      'if-none-match',
      'if-modified-since',
      'if-range',
      'range',
    ),
    ['sec-fetch-dest', 'document'],
    ['accept-encoding', 'identity'],
  ];
}

function frameable(headers: HeaderList): HeaderList {
  return withoutHeaders(headers, 'x-frame-options').flatMap(([name, value]): HeaderList => {
    if (!/^content-security-policy(-report-only)?$/.test(name)) return [[name, value]];
    const adapted = adaptPolicies(value, HOOK_SOURCE);
    return adapted ? [[name, adapted]] : [];
  });
}

/** It says no more than a visitor is told. The editor adds the source, from the log. */
function asPage(response: HttpResponse): HttpResponse {
  const { headers, body, status } = response;
  if (!(body instanceof Uint8Array) || !headerValue(headers, 'content-type')?.includes('plain'))
    return response;
  return {
    ...response,
    headers: [
      ...withoutHeaders(headers, 'content-type'),
      ['content-type', 'text/html; charset=utf-8'],
    ],
    body: Buffer.from(faultHtml(status, Buffer.from(body).toString())),
  };
}

/** Brotli and Zstandard are left alone: nobody asked for them, and their windows take megabytes. */
function withHook(response: HttpResponse, maxBytes: number, fault?: string): HttpResponse {
  const { headers, body, status } = response;
  const type = headers.findLast(([name]) => name === 'content-type')?.[1] ?? '';
  const coding = headerValue(headers, 'content-encoding')?.trim().toLowerCase() || 'identity';
  const isShown = !/^\s*attachment/i.test(headerValue(headers, 'content-disposition') ?? '');
  const isPage = /^\s*text\/html\s*(;|$)/i.test(type) && isShown && status !== 206;
  if (!body || !isPage || !/^(identity|(x-)?gzip|deflate)$/.test(coding)) return response;

  let source = body instanceof Readable ? body : Readable.from([body], { objectMode: false });
  // It has been through other pipelines, each of which listens to it.
  source.setMaxListeners(source.getMaxListeners() * 2);
  if (coding !== 'identity') {
    const tooLarge = (): Error => new Error('The page unpacks to too much');
    source = limitBytes(pipeThrough(source, createUnzip()), maxBytes, tooLarge);
  }
  return {
    ...response,
    headers: withoutHeaders(headers, ...ABOUT_THE_BYTES),
    body: pipeThrough(pipeThrough(source, new ScriptEnds()), new HookInserter(type, fault)),
  };
}

/** `maxBytes` bounds what a compressed page may unpack to. */
export function documentResponse(
  response: HttpResponse,
  method: string,
  maxBytes: number,
): HttpResponse {
  const framed = frameable(response.headers);
  // No cache shares the answer to a form, and Back can show it only from the browser's own.
  const headers = method === 'POST' ? framed : uncacheable(framed);
  if (headerValue(headers, ERROR_HEADER) === undefined)
    return withHook({ ...response, headers }, maxBytes);
  return withHook(
    asPage({ ...response, headers }),
    maxBytes,
    headerValue(headers, REQUEST_ID_HEADER),
  );
}
