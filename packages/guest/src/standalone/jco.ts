// jco's wasi:http differs from the specification, and from wasmtime's. These undo the differences.
import type { HeaderList } from '@cloche/protocol';
import { Fields } from 'wasi:http/types@0.2.10';
import { decodeText, encodeText } from '../host/bytes.ts';

/** jco reads a value as UTF-8, refuses it unless that gives Latin-1, and sends it as UTF-8. */
const SENT_AS_IT_IS = /^(?:[^\x80-\xff]|[\xc2\xc3][\x80-\xbf])*$/;

let found: boolean | undefined;

/** jco is known by its first fault: it takes a header's bytes for UTF-8, and so refuses this one. */
export function isJco(): boolean {
  try {
    if (found === undefined) new Fields().append('x', Uint8Array.of(0xe9));
    return (found ??= false);
  } catch {
    return (found = true);
  }
}

export function toByteString(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

export function fromByteString(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** The headers that the host must be given for these to be sent. */
export function toHost(headers: HeaderList): HeaderList {
  if (!isJco()) return headers;
  const counts = new Map<string, number>();
  return headers.map(([name, value]) => {
    // Of the lines with one spelling, jco sends only the last. So each gets capitals of its own.
    let bits = counts.get(name) ?? 0;
    counts.set(name, bits + 1);
    const spelling = name.replace(/[a-z]/g, (letter) => {
      const capital = bits % 2 === 1;
      bits >>= 1;
      return capital ? letter.toUpperCase() : letter;
    });
    return [spelling, SENT_AS_IT_IS.test(value) ? value : toByteString(encodeText(value))];
  });
}

/** The headers that were received, from those that the host gives. */
export function fromHost(headers: HeaderList): HeaderList {
  if (!isJco()) return headers;
  return headers.flatMap(([name, given]) => {
    const value = decodeText(fromByteString(given));
    // jco joins cookies with a bare comma. The one in a date has a space behind it.
    const lines = name === 'set-cookie' ? value.split(/,(?=[^\s;,=]+=)/) : [value];
    return lines.map((line): [string, string] => [name, line]);
  });
}

/** jco refuses some characters that a URL may have in its path and query, such as `[` and `|`. */
export function toHostUrl(url: string): string {
  if (!isJco()) return url;
  const path = url.indexOf('/', url.indexOf('//') + 2);
  return url.slice(0, path) + url.slice(path).replace(/[[\\\]^`{|}]/g, encodeURIComponent);
}
