import type { HeaderList } from '@cloche/protocol';

/** The host frames each message itself, and wasi:http refuses most of these. */
const FRAMING = new Set([
  'connection',
  'content-length',
  'expect',
  'host',
  'http2-settings',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
]);

export function declaredLength(headers: HeaderList): number | undefined {
  const value = headers.find(([name]) => name === 'content-length')?.[1] ?? '';
  return /^\d{1,15}$/.test(value) ? Number(value) : undefined;
}

/** A program's headers, with the body's real length in place of what they say about framing. */
export function framed(headers: HeaderList, length: number | undefined): HeaderList {
  const kept = headers.filter(([name]) => !FRAMING.has(name));
  return length === undefined ? kept : [...kept, ['content-length', String(length)]];
}

export function allowsBody(method: string, status: number): boolean {
  return method !== 'HEAD' && ![204, 205, 304].includes(status);
}
