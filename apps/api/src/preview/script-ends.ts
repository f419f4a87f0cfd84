import { Transform, type TransformCallback } from 'node:stream';
import { SCRIPT_ENDS_COMMENT } from './frame/markup.ts';

const MAX_SCRIPTS = 200;
const END_TAG = '</script';
const TAIL_CHARS = 64;
/** After a closing tag, a comment changes nothing that shows. */
const ENDS_IN_MARKUP = /<\/[a-z][\w-]*>\s*$/;

/**
 * Adds a last comment to a page, with the line on which each of its scripts ends. A stack names the
 * page's lines, and the DOM does not say which script has them.
 */
export class ScriptEnds extends Transform {
  #ends: number[] = [];
  #line = 1;
  #tail = '';

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    const text = this.#tail + chunk.toString('latin1').toLowerCase();
    for (const { 0: found, index } of text.matchAll(/\n|<\/script/g)) {
      if (index + found.length <= this.#tail.length) continue;
      if (found !== END_TAG) this.#line++;
      else if (this.#ends.length < MAX_SCRIPTS) this.#ends.push(this.#line);
    }
    this.#tail = text.slice(-TAIL_CHARS);
    done(null, chunk);
  }

  override _flush(done: TransformCallback): void {
    const isWanted = this.#ends.length > 0 && ENDS_IN_MARKUP.test(this.#tail);
    done(null, isWanted ? `<!--${SCRIPT_ENDS_COMMENT}${this.#ends.join()}-->` : undefined);
  }
}
