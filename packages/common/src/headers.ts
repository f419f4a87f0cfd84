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

/** The members of a comma-separated header such as Connection, in lower case. */
export function listMembers(value = ''): string[] {
  return value
    .toLowerCase()
    .split(',')
    .map((member) => member.trim())
    .filter(Boolean);
}

function describesConnection(name: string): boolean {
  return HOP_BY_HOP.has(name) || name === 'close';
}

/**
 * Drops the further headers that Connection names, which were meant for one hop only. Their names go
 * too, or a visitor could strike out a header that a program adds to a copy of the request.
 */
export function withoutConnectionOptions(headers: HeaderList): HeaderList {
  const value = headerValue(headers, 'connection');
  if (value === undefined || describesConnection(value)) return headers;
  const members = listMembers(value);
  const named = new Set(members.filter((name) => !describesConnection(name)));
  if (named.size === 0) return headers;
  for (const essential of ['host', 'content-length']) named.delete(essential);
  const kept = headers.filter(([name]) => name !== 'connection' && !named.has(name));
  const rest = members.filter(describesConnection);
  return rest.length > 0 ? [...kept, ['connection', rest.join(', ')]] : kept;
}

/** Headers that are safe to put on another connection. Throws a TypeError for a malformed one. */
export function forwardable(headers: HeaderList): HeaderList {
  const checked = headers.map(([name, value]): [string, string] => {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    return [name.toLowerCase(), value];
  });
  return withoutConnectionOptions(checked).filter(([name]) => !HOP_BY_HOP.has(name));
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
