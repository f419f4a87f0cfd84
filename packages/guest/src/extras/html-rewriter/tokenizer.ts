// Finds tokens as https://html.spec.whatwg.org/#tokenization does. Libraries step through each character,
// which is too slow for an interpreter, so this one leaves the characters to native searches.
import { lowerAscii } from './charset.ts';
import { CONTEXT_TAGS, Context, HTML, RAW_TEXT } from './context.ts';
import type { Input } from './input.ts';
import { CDATA, RawText } from './raw-text.ts';
import type { Skipper } from './skipper.ts';
import { StartTag } from './start-tag.ts';

/** `other` is markup that nothing wants, such as `</>`. `none` says that the input is used up. */
export type Kind = 'start' | 'end' | 'text' | 'comment' | 'doctype' | 'other' | 'none';

/** Every part is optional, so it never backtracks. It stops at the tag's `>`, or at the input's end. */
const TAG =
  /<\/?([^\t\n\f\r />]*)(?:[\t\n\f\r /]+|[^>][^\t\n\f\r />=]*(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"[^"]*"?|'[^']*'?|[^\t\n\f\r >]*))?)*/y;
const COMMENT_END = /--!?>/g;
/** Pages repeat their short tags, and looking one up is quicker than scanning it. */
const REMEMBERED_CHARS = 80;
const REMEMBERED_TAGS = 2000;

interface KnownTag {
  kind: 'start' | 'end';
  name: string;
  nameBytes: number;
  changesContext: boolean;
}

export class Tokenizer {
  #context = new Context();
  /** Where the current token is. The next one begins at `end`. */
  start = 0;
  end = 0;
  /** A tag's, in lower case. */
  name = '';
  namespace = HTML;
  /** Where a comment's text is. */
  textStart = 0;
  textEnd = 0;
  #input: Input;
  #skipper: Skipper | undefined;
  #nameBytes = 0;
  #raw: RawText | undefined;
  /** Raw text up to here has been scanned, and is held back because it may end in half a character. */
  #scanned = 0;
  /** The end tag of HTML's `<title>` does not end one of SVG's around it. */
  #afterRawText = false;
  #known = new Map<string, KnownTag>();

  constructor(input: Input, skipper: Skipper | undefined) {
    this.#skipper = skipper;
    this.#input = input;
  }

  /** The input has dropped all that was before `end`. */
  rewind(): void {
    this.#scanned = Math.max(0, this.#scanned - this.end);
    this.start = this.end = 0;
    this.#skipper?.rewind();
  }

  startTag(): StartTag {
    return new StartTag(this.#input, this.start, this.start + 1 + this.#nameBytes, this.end);
  }

  /** Text that is not wanted is passed over. */
  next(wantsText: boolean): Kind {
    if (this.#raw) return this.#rawText(this.#raw);
    const { view, bytes } = this.#input;
    const from = this.end;
    for (let at = view.indexOf('<', from); at >= 0; at = view.indexOf('<', at + 1)) {
      let second = bytes[at + 1];
      const slash = second === 0x2f;
      if (slash) second = bytes[at + 2];
      if (second === undefined) {
        if (this.#input.ended) break;
        return this.#text(at, true);
      }
      const letter = (second | 0x20) >= 0x61 && (second | 0x20) <= 0x7a;
      if (!letter && !slash && second !== 0x21 && second !== 0x3f) continue;
      if (wantsText && at > from) return this.#text(at, true);
      this.start = this.end = at;
      if (this.#skipper && letter && !slash && !wantsText && this.#context.plain) {
        this.end = this.#skipper.skip(view, at);
        if (this.end > at) return 'other';
      }
      return letter ? this.#tag(view, at) : this.#declaration(view, at);
    }
    return this.#text(view.length, this.#input.ended);
  }

  #text(end: number, whole: boolean): Kind {
    const { charset, bytes } = this.#input;
    this.start = this.end;
    this.end = whole ? end : charset.lastBoundary(bytes, this.start, end);
    return this.end > this.start ? 'text' : 'none';
  }

  #rawText(raw: RawText): Kind {
    const { view, ended } = this.#input;
    if (!raw.closed) {
      this.#scanned = raw.scan(view, Math.max(this.end, this.#scanned), ended);
      const kind = this.#text(this.#scanned, ended || raw.closed);
      if (kind === 'text' || !raw.closed) return kind;
    }
    this.#raw = undefined;
    this.#afterRawText = raw.name !== CDATA;
    if (this.#afterRawText) return this.next(false);
    this.start = this.end;
    this.end += ']]>'.length;
    return 'other';
  }

  #tag(view: string, at: number): Kind {
    const close = view.indexOf('>', at) + 1;
    const source = close > 0 && close - at <= REMEMBERED_CHARS ? view.slice(at, close) : '';
    let tag = source ? this.#known.get(source) : undefined;
    if (tag) this.end = close;
    else {
      TAG.lastIndex = at;
      const written = TAG.exec(view)![1]!;
      if (TAG.lastIndex === view.length) return this.#unfinished('other');
      this.end = TAG.lastIndex + 1;
      tag = this.#describe(written, view[at + 1] === '/');
      if (source && this.end === close) this.#known.set(source, tag);
    }
    const context = this.#context;
    this.name = tag.name;
    this.#nameBytes = tag.nameBytes;
    if (tag.kind === 'end') {
      if (!context.plain && !this.#afterRawText) context.end(tag.name);
      this.#afterRawText = false;
    } else if (tag.changesContext || !context.plain) {
      this.namespace = context.start(tag.name, this.startTag());
      if (this.namespace === HTML && RAW_TEXT.has(tag.name)) this.#raw = new RawText(tag.name);
    } else this.namespace = HTML;
    return tag.kind;
  }

  #describe(written: string, isEnd: boolean): KnownTag {
    const key = isEnd ? `/${written}` : written;
    let tag = this.#known.get(key);
    if (this.#known.size >= REMEMBERED_TAGS) this.#known.clear();
    if (tag) return tag;
    const start = this.start + (isEnd ? 2 : 1);
    const name = lowerAscii(this.#input.text(start, start + written.length));
    const kind = isEnd ? 'end' : 'start';
    tag = { kind, name, nameBytes: written.length, changesContext: CONTEXT_TAGS.has(name) };
    this.#known.set(key, tag);
    return tag;
  }

  /** What begins with `<!` or `<?`, or with `</` and no name. */
  #declaration(view: string, at: number): Kind {
    if (view.startsWith('<!--', at)) return this.#comment(view, at + 4);
    if (this.#context.namespace !== HTML && view.startsWith(`<!${CDATA}`, at)) {
      this.end = at + 2 + CDATA.length;
      this.#raw = new RawText(CDATA);
      return 'other';
    }
    const kind = view.slice(at, at + 9).toLowerCase() === '<!doctype' ? 'doctype' : 'comment';
    const close = view.indexOf('>', at);
    this.textStart = view[at + 1] === '?' ? at + 1 : at + 2;
    this.textEnd = close < 0 ? view.length : close;
    if (close < 0) return this.#unfinished(kind);
    this.end = close + 1;
    return view.startsWith('</>', at) ? 'other' : kind;
  }

  #comment(view: string, from: number): Kind {
    this.textStart = this.textEnd = from;
    if (view[from] === '>' || view.startsWith('->', from)) {
      this.end = view.indexOf('>', from) + 1;
      return 'comment';
    }
    COMMENT_END.lastIndex = from;
    const match = COMMENT_END.exec(view);
    if (match) {
      this.textEnd = match.index;
      this.end = COMMENT_END.lastIndex;
      return 'comment';
    }
    const tail = view.slice(Math.max(from, view.length - 3));
    this.textEnd = view.length - /(?:--!|--|-|)$/.exec(tail)![0].length;
    return this.#unfinished('comment');
  }

  /** A token that the input ends in waits for more, unless there is no more. */
  #unfinished(kind: Kind): Kind {
    if (!this.#input.ended) return 'none';
    this.end = this.#input.view.length;
    return kind;
  }
}
