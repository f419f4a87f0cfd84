import { type Bytes, concatBytes } from '@cloche/runtime/abi/bytes';
import type { Charset } from './charset.ts';
import type { Content, StreamedContent } from './content.ts';

/** What has been rewritten, and not yet sent. */
export class Output {
  /** Roughly, in bytes. */
  size = 0;
  #charset: Charset;
  #ready: (Bytes | StreamedContent)[] = [];
  /** Neighbours are joined, so that each run of them takes one call to encode or one chunk to send. */
  #run: Bytes[] = [];
  #text = '';

  constructor(charset: Charset) {
    this.#charset = charset;
  }

  text(text: string): void {
    this.#text += text;
    this.size += text.length;
  }

  bytes(bytes: Bytes): void {
    this.#endText();
    this.#run.push(bytes);
    this.size += bytes.length;
  }

  content(content: Content): void {
    if (typeof content === 'string') return this.text(content);
    this.#endRun();
    this.#ready.push(content);
  }

  take(): (Bytes | StreamedContent)[] {
    this.#endRun();
    this.size = 0;
    return this.#ready.splice(0);
  }

  #endText(): void {
    if (this.#text) this.#run.push(this.#charset.encode(this.#text));
    this.#text = '';
  }

  #endRun(): void {
    this.#endText();
    if (this.#run.length > 0) this.#ready.push(concatBytes(this.#run.splice(0)));
  }
}
