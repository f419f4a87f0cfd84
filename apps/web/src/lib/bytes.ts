import type { Content } from '@cloche/protocol/plain';

export type Bytes = Uint8Array<ArrayBuffer>;

export function toBase64(bytes: Uint8Array): string {
  // Only newer browsers have these methods, which spare a large module seconds.
  if (typeof bytes.toBase64 === 'function') return bytes.toBase64();
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192)
    parts.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(parts.join(''));
}

export function toBytes(content: Content): Bytes {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  const base64 = content.base64.replaceAll('-', '+').replaceAll('_', '/');
  if (typeof Uint8Array.fromBase64 === 'function') return Uint8Array.fromBase64(base64);
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** The text that encodes to exactly these bytes, if there is one and it has no NUL. */
export function toText(bytes: Uint8Array): string | undefined {
  try {
    return bytes.includes(0)
      ? undefined
      : new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

export function fromHex(text: string): Bytes {
  const digits = text.replace(/\s/g, '');
  const odd = /[^\da-f]/i.exec(digits)?.[0];
  if (odd) throw new Error(`“${odd}” is not a hex digit`);
  if (digits.length % 2 === 1) throw new Error('Each byte takes two hex digits');
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export function hexDump(bytes: Uint8Array, perLine: number): string {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += perLine) {
    const row = bytes.subarray(at, at + perLine);
    const chars = Array.from(row, (byte) =>
      byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.',
    );
    lines.push(
      `${at.toString(16).padStart(4, '0')}  ${toHex(row).padEnd(perLine * 3)} ${chars.join('')}`,
    );
  }
  return lines.join('\n');
}

const IMAGE_MARKS: [RegExp, string][] = [
  [/^\x89PNG/, 'png'],
  [/^\xff\xd8\xff/, 'jpeg'],
  [/^GIF8[79]a/, 'gif'],
  [/^RIFF[^]{4}WEBP/, 'webp'],
  [/^[^]{4}ftypavif/, 'avif'],
  // oxlint-disable-next-line no-control-regex -- an icon begins with these bytes
  [/^\0\0\x01\0/, 'x-icon'],
  [/^(\xef\xbb\xbf)?\s*(<[?!][^]*)?<svg[\s>]/, 'svg+xml'],
];

/** By the first bytes, since a stored value has no declared type and a declared one may be wrong. */
export function imageType(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 512));
  const kind = /^\s*<!doctype html/i.test(start)
    ? undefined
    : IMAGE_MARKS.find(([mark]) => mark.test(start))?.[1];
  return kind && `image/${kind}`;
}
