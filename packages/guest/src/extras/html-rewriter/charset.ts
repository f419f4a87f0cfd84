// A document's encoding. Markup is ASCII in all that are accepted, so only what a handler reads is
// decoded, and only what it writes is encoded.
import type { Bytes } from '@cloche/runtime/abi/bytes';

const MULTI_BYTE = ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'shift_jis'];
const NOT_ASCII_COMPATIBLE = ['utf-16le', 'utf-16be', 'iso-2022-jp'];
/** No byte below this is ever part of a longer character. */
const FIRST_TRAIL_BYTE = 0x30;
const NEWLINE = 10;

const utf8 = new TextEncoder();
const oneCharPerByte = new TextDecoder('windows-1252');

/** Text that native searches can run over, in which each character stands for the byte at its index. */
export function viewOf(bytes: Bytes): string {
  return oneCharPerByte.decode(bytes);
}

export function isAscii(text: string): boolean {
  return !/[\x80-\uffff]/.test(text);
}

export function lowerAscii(text: string): string {
  const lower = text.toLowerCase();
  return lower === text || isAscii(text)
    ? lower
    : text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

function openDecoder(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { ignoreBOM: true });
  } catch {
    throw new TypeError(`HTML cannot be rewritten in the unknown charset "${label}"`);
  }
}

export class Charset {
  #decoder: TextDecoder;
  #isUtf8: boolean;
  /** By lead byte, the characters that each trail byte makes with it. */
  #rows: string[][] = [];
  #encoded = new Map<string, number[]>();

  constructor(label = 'utf-8') {
    this.#decoder = openDecoder(label);
    this.#isUtf8 = this.#decoder.encoding === 'utf-8';
    if (NOT_ASCII_COMPATIBLE.includes(this.#decoder.encoding))
      throw new TypeError(`HTML cannot be rewritten in ${label}. Convert it to UTF-8 first.`);
  }

  decode(bytes: Bytes): string {
    return this.#decoder.decode(bytes);
  }

  /** A character that the encoding lacks becomes a character reference. */
  encode(text: string): Bytes {
    if (this.#isUtf8 || isAscii(text)) return utf8.encode(text);
    const bytes: number[] = [];
    for (const char of text.toWellFormed()) {
      if (char < '\x80') bytes.push(char.charCodeAt(0));
      else bytes.push(...this.#encodeChar(char));
    }
    return new Uint8Array(bytes);
  }

  /** For names and comments, in which a character reference means nothing. */
  canEncode(text: string): boolean {
    return this.#isUtf8 || isAscii(text) || this.decode(this.encode(text)) === text;
  }

  /** The last place up to `end` at which text can be cut without cutting a character. */
  lastBoundary(bytes: Bytes, start: number, end: number): number {
    let at = end;
    if (this.#isUtf8) {
      while (at > start && at > end - 3 && bytes[at - 1]! >> 6 === 2) at--;
      const lead = at > start ? bytes[at - 1]! : 0;
      const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 0;
      return end - at + 1 < length ? at - 1 : end;
    }
    if (!MULTI_BYTE.includes(this.#decoder.encoding)) return end;
    while (at > start && bytes[at - 1]! >= FIRST_TRAIL_BYTE) at--;
    return at;
  }

  /** The web has no encoders but UTF-8's, so this looks for the bytes that decode to `char`. */
  #encodeChar(char: string): number[] {
    let found = this.#encoded.get(char);
    if (found) return found;
    const lastLead =
      char === '\ufffd' ? 0 : MULTI_BYTE.includes(this.#decoder.encoding) ? 0xfe : 0x80;
    for (let lead = 0x80; !found && lead <= lastLead; lead++) {
      const trail = (this.#rows[lead] ??= this.#decodeRow(lead)).indexOf(char);
      if (trail >= 0) found = [lead, trail + 0x40].slice(lead === 0x80 ? 1 : 0);
    }
    found ??= [...utf8.encode(`&#${char.codePointAt(0)};`)];
    this.#encoded.set(char, found);
    return found;
  }

  /** 0x80 leads nothing, so its row holds the characters of one byte. */
  #decodeRow(lead: number): string[] {
    const bytes: number[] = [];
    for (let trail = 0x40; trail <= 0xff; trail++) {
      if (lead > 0x80) bytes.push(lead);
      bytes.push(trail, NEWLINE);
    }
    return this.decode(new Uint8Array(bytes)).split('\n');
  }
}
