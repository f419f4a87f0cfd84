import { type Bytes, NO_BYTES, concatBytes } from '@cloche/runtime/abi/bytes';
import { type Charset, isAscii, viewOf } from './charset.ts';

/** How many times over the document may be scanned in all. */
const RESCANS = 8;
/** An unfinished token of up to this size is always scanned again at once. */
const SMALL_TOKEN_BYTES = 512;

/** The part of the document that is being scanned, as bytes and as text with the same indexes. */
export class Input {
  readonly charset: Charset;
  bytes: Bytes = NO_BYTES;
  view = '';
  /** Nothing comes after these bytes. */
  ended = false;
  #waiting: Bytes[] = [];
  #credit = 0;

  constructor(charset: Charset) {
    this.charset = charset;
  }

  /**
   * Drops the bytes before `used` and adds a chunk, or with none ends the document. Gives false, and
   * only queues the chunk, if a huge token that arrives in crumbs has been scanned too often.
   */
  advance(used: number, chunk: Bytes | undefined): boolean {
    const held = this.bytes.length - used;
    if (chunk) {
      this.#credit += RESCANS * chunk.length;
      this.#waiting.push(chunk);
      if (held > SMALL_TOKEN_BYTES) {
        if (held > this.#credit) return false;
        this.#credit -= held;
      }
    }
    this.ended = !chunk;
    this.bytes = concatBytes([this.bytes.subarray(used), ...this.#waiting.splice(0)]);
    this.view = viewOf(this.bytes);
    return true;
  }

  text(start: number, end: number): string {
    const view = this.view.slice(start, end);
    return isAscii(view) ? view : this.charset.decode(this.bytes.subarray(start, end));
  }
}
