import { validateHeaderName, validateHeaderValue } from 'node:http';
import type { HeaderList } from '@cloche/protocol';

/** These describe one connection, not the message (RFC 9110, section 7.6.1). */
const HOP_BY_HOP = new Set([
  'connection',
  'expect',
  'keep-alive',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
]);

export function headerValue(headers: HeaderList, name: string): string | undefined {
  const values = headers.filter(([key]) => key === name).map(([, value]) => value);
  return values.length > 0 ? values.join(', ') : undefined;
}

export function withoutHeaders(headers: HeaderList, ...names: string[]): HeaderList {
  return headers.filter(([name]) => !names.includes(name));
}

/** From Node's flat list of names and values. */
export function pairHeaders(raw: string[]): HeaderList {
  const headers: HeaderList = [];
  for (let at = 0; at + 1 < raw.length; at += 2)
    headers.push([raw[at]?.toLowerCase() ?? '', raw[at + 1] ?? '']);
  return headers;
}

/** Headers that are safe to put on another connection. Throws a TypeError for a malformed one. */
export function forwardable(headers: HeaderList): HeaderList {
  const kept: HeaderList = [];
  for (const [name, value] of headers) {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    const lower = name.toLowerCase();
    if (!HOP_BY_HOP.has(lower)) kept.push([lower, value]);
  }
  return kept;
}

export function declaredLength(headers: HeaderList): number | undefined {
  const value = headerValue(headers, 'content-length');
  return value !== undefined && /^\d{1,15}$/.test(value) ? Number(value) : undefined;
}

/** Replaces whatever the headers say about the length. */
export function withLength(headers: HeaderList, length: number | undefined): HeaderList {
  const rest = withoutHeaders(headers, 'content-length');
  return length === undefined ? rest : [...rest, ['content-length', String(length)]];
}

/** Whether a response can have a body at all (RFC 9110, section 6.4.1). */
export function allowsBody(method: string, status: number): boolean {
  return method !== 'HEAD' && status !== 204 && status !== 205 && status !== 304;
}
