// HTTP requests in the words of OpenTelemetry's semantic conventions.
import { bareHost } from '@cloche/common/addresses';
import { headerValue } from '@cloche/common/headers';
import { clip } from '@cloche/common/text';
import type { TracedFetch } from '@cloche/runtime';
import type { Attributes } from '@opentelemetry/api';
import type { Arrival } from './observer.ts';

const KNOWN_METHODS = new Set([
  'CONNECT',
  'DELETE',
  'GET',
  'HEAD',
  'OPTIONS',
  'PATCH',
  'POST',
  'PUT',
  'QUERY',
  'TRACE',
]);
/** The parameters of signed URLs. */
const SIGNATURES =
  /([?&](?:AWSAccessKeyId|Signature|sig|X-Goog-Signature|X-Amz-(?:Signature|Credential|Security-Token))=)[^&]*/g;
const MAX_METHOD_BYTES = 32;
const MAX_HEADER_BYTES = 256;
const MAX_URL_BYTES = 2048;

/** Anyone can make up methods, so only the known ones may name a span. */
export function methodInName(method: string): string {
  return KNOWN_METHODS.has(method) ? method : 'HTTP';
}

function describeMethod(method: string): Attributes {
  if (KNOWN_METHODS.has(method)) return { 'http.request.method': method };
  return {
    'http.request.method': '_OTHER',
    'http.request.method_original': clip(method, MAX_METHOD_BYTES),
  };
}

function describeServer(url: URL | null, clean = (text: string): string => text): Attributes {
  if (!url?.hostname) return {};
  return {
    'server.address': clip(clean(bareHost(url.hostname)), MAX_HEADER_BYTES),
    'server.port': Number(url.port || (url.protocol === 'https:' ? 443 : 80)),
  };
}

export function describeArrival(arrival: Arrival): Attributes {
  const { method, scheme, headers, client, requestId } = arrival;
  const userAgent = headerValue(headers, 'user-agent');
  return {
    ...describeMethod(method),
    ...describeServer(URL.parse(`${scheme}://${headerValue(headers, 'host') ?? ''}`)),
    'url.scheme': scheme,
    'client.address': client,
    'user_agent.original': userAgent && clip(userAgent, MAX_HEADER_BYTES),
    'cloche.request.id': requestId,
  };
}

export function describeFetch({ method, url: text, clean }: TracedFetch): Attributes {
  const url = URL.parse(text);
  if (!url) return describeMethod(clean(method));
  if (url.username || url.password) url.username = url.password = 'REDACTED';
  url.hash = '';
  return {
    ...describeMethod(clean(method)),
    ...describeServer(url, clean),
    'url.scheme': url.protocol.slice(0, -1),
    'url.full': clip(clean(url.href).replace(SIGNATURES, '$1REDACTED'), MAX_URL_BYTES),
  };
}
