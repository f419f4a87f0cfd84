// Puts the one script into a page by which the frame meets it before the page's own scripts run.
import { hash } from 'node:crypto';
import { Transform, type TransformCallback } from 'node:stream';
import { HOOK_EVENT } from './frame/markup.ts';

/** It has no line end, so the page's lines keep their numbers. It leaves nothing in the DOM. */
const SCRIPT = `frameElement?.dispatchEvent(new Event("${HOOK_EVENT}"));document.currentScript.remove()`;
export const HOOK_SOURCE = `'sha256-${hash('sha256', SCRIPT, 'base64')}'`;

/** How much of an unfinished comment or tag is held back, before the page goes without the hook. */
const MAX_HELD = { bytes: 64 * 1024, chunks: 256 };

const ATTRIBUTES = String.raw`(?:=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])|[^>=])*>`;
/**
 * What has to stay in front: the doctype, or the page would be in quirks mode; `<html>` and `<head>`,
 * which a script would imply; and the charset, which counts only near the start.
 */
const PREAMBLE = new RegExp(
  String.raw`[\t\n\f\r ]+|<!--(?:-?>|[^]*?--!?>)|<(?:!(?!--)|\?)[^>]*>|<(?:html|head|meta(?=\s+charset))(?=[\s/>])${ATTRIBUTES}`,
  'iy',
);
const UNFINISHED =
  /^(?:<(?:[!?]|(?:html|head)[\s/]|meta\s+charset|[a-z]{0,4}$|meta\s+[a-z]{0,6}$)|$)/i;

type Encoding = 'bytes' | 'utf-16le' | 'utf-16be';

const BYTE_ORDER_MARKS: [Buffer, Encoding][] = [
  [Buffer.from([0xef, 0xbb, 0xbf]), 'bytes'],
  [Buffer.from([0xff, 0xfe]), 'utf-16le'],
  [Buffer.from([0xfe, 0xff]), 'utf-16be'],
];

function encodingOf(contentType: string): Encoding {
  const found = /charset="?utf-16(be)?/i.exec(contentType);
  return found ? (found[1] ? 'utf-16be' : 'utf-16le') : 'bytes';
}

/** Every encoding but UTF-16 writes markup as ASCII does. */
function decode(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'bytes') return bytes.toString('latin1');
  const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (encoding === 'utf-16be' ? whole.swap16() : whole).toString('utf16le');
}

function encode(text: string, encoding: Encoding): Buffer {
  const bytes = Buffer.from(text, encoding === 'bytes' ? 'latin1' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Passes a page on as it arrives, with the hook in it. `fault` is the id of a request that failed. */
export class HookInserter extends Transform {
  #encoding: Encoding;
  #fault: string;
  /** Null once the rest only has to be passed on. */
  #held: Buffer | null = Buffer.alloc(0);
  #heldChunks = 0;
  #isAtStart = true;
  #line = 1;

  constructor(contentType: string, fault?: string) {
    super();
    this.#encoding = encodingOf(contentType);
    this.#fault = fault ? ` data-fault="${fault}"` : '';
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    if (!this.#held) return done(null, chunk);
    this.#held = Buffer.concat([this.#held, chunk]);
    if (!this.#isAtStart || this.#held.length >= 3) this.#advance(this.#held);
    return done();
  }

  override _flush(done: TransformCallback): void {
    done(null, this.#held);
  }

  #advance(held: Buffer): void {
    let start = 0;
    if (this.#isAtStart) {
      const found = BYTE_ORDER_MARKS.find(([mark]) => mark.equals(held.subarray(0, mark.length)));
      if (found) [start, this.#encoding] = [found[0].length, found[1]];
      this.#isAtStart = false;
    }
    const text = decode(held.subarray(start, MAX_HELD.bytes), this.#encoding);
    let end = 0;
    for (PREAMBLE.lastIndex = 0; PREAMBLE.test(text);) end = PREAMBLE.lastIndex;
    this.#line += text.slice(0, end).split('\n').length - 1;
    const passed = start + end * (this.#encoding === 'bytes' ? 1 : 2);
    if (passed > 0) this.push(held.subarray(0, passed));
    const rest = (this.#held = held.subarray(passed));

    if (!UNFINISHED.test(text.slice(end))) {
      const tag = `<script data-line="${this.#line}"${this.#fault}>${SCRIPT}</script>`;
      this.push(encode(tag, this.#encoding));
    } else if (rest.length < MAX_HELD.bytes && ++this.#heldChunks < MAX_HELD.chunks) return;
    this.push(rest);
    this.#held = null;
  }
}
