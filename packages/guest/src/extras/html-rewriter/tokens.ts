// What handlers are given: https://developers.cloudflare.com/workers/runtime-apis/html-rewriter/
import { type Charset, lowerAscii } from './charset.ts';
import { type ContentOptions, type Edits, noEdits, toContent } from './content.ts';

/** The rewriter's side of a token. It is closed once its handlers are through. */
export interface TokenState {
  open: boolean;
  edits: Edits | undefined;
}

export function whileOpen<State extends TokenState>(state: State): State {
  if (state.open) return state;
  throw new TypeError(
    'This content token is no longer valid. Use it before its handler returns, or make the handler async.',
  );
}

export function editsOf(state: TokenState): Edits {
  return (whileOpen(state).edits ??= noEdits());
}

export function checkEncodable(text: string, charset: Charset): string {
  if (charset.canEncode(text)) return text;
  throw new TypeError(`Parser error: "${text}" cannot be written in the document's charset`);
}

export function checkTagName(value: unknown, charset: Charset): string {
  const name = String(value);
  if (/^[a-z][^\t\n\f\r />]*$/i.test(name)) return checkEncodable(name, charset);
  throw new TypeError(
    `Parser error: "${name}" is no tag name, which begins with a letter and has no space, / or >`,
  );
}

class Token {
  #state: TokenState;

  constructor(state: TokenState) {
    this.#state = state;
  }

  get removed(): boolean {
    return whileOpen(this.#state).edits?.removed ?? false;
  }

  before(content: unknown, options?: ContentOptions): this {
    editsOf(this.#state).before.push(toContent(content, options));
    return this;
  }

  after(content: unknown, options?: ContentOptions): this {
    editsOf(this.#state).after.push(toContent(content, options));
    return this;
  }

  replace(content: unknown, options?: ContentOptions): this {
    editsOf(this.#state).replacement = toContent(content, options);
    return this.remove();
  }

  remove(): this {
    editsOf(this.#state).removed = true;
    return this;
  }
}

export interface TextState extends TokenState {
  text: string;
  last: boolean;
}

export class Text extends Token {
  #state: TextState;

  constructor(state: TextState) {
    super(state);
    this.#state = state;
  }

  get text(): string {
    return whileOpen(this.#state).text;
  }

  get lastInTextNode(): boolean {
    return whileOpen(this.#state).last;
  }
}

/** A comment with its text, or an end tag with its name. */
export interface WritableState extends TokenState {
  value: string;
  changed: boolean;
  charset: Charset;
}

export class Comment extends Token {
  #state: WritableState;

  constructor(state: WritableState) {
    super(state);
    this.#state = state;
  }

  get text(): string {
    return whileOpen(this.#state).value;
  }

  set text(value: unknown) {
    const state = whileOpen(this.#state);
    const text = String(value);
    if (/^-?>|--!?>/.test(text))
      throw new TypeError(
        "Parser error: a comment's text cannot hold what would end it, such as -->",
      );
    state.value = checkEncodable(text, state.charset);
    state.changed = true;
  }
}

export class EndTag extends Token {
  #state: WritableState;

  constructor(state: WritableState) {
    super(state);
    this.#state = state;
  }

  get name(): string {
    return lowerAscii(whileOpen(this.#state).value);
  }

  set name(value: unknown) {
    const state = whileOpen(this.#state);
    state.value = checkTagName(value, state.charset);
    state.changed = true;
  }
}

const SPACE = '[\\t\\n\\f\\r ]*';
const QUOTED = `${SPACE}(?:"([^">]*)"?|'([^'>]*)'?)`;
const DOCTYPE = new RegExp(
  `^<!doctype${SPACE}([^\\t\\n\\f\\r >]+)?${SPACE}(?:public${QUOTED}(?:${QUOTED})?|system${QUOTED})?`,
  'i',
);

export class Doctype {
  readonly name: string | null;
  readonly publicId: string | null;
  readonly systemId: string | null;

  constructor(source: string) {
    const [, name, ...ids] = DOCTYPE.exec(source) as (string | undefined)[];
    this.name = name === undefined ? null : lowerAscii(name);
    this.publicId = ids[0] ?? ids[1] ?? null;
    this.systemId = ids.slice(2).find((id) => id !== undefined) ?? null;
  }
}

export class DocumentEnd {
  #state: TokenState;

  constructor(state: TokenState) {
    this.#state = state;
  }

  append(content: unknown, options?: ContentOptions): this {
    editsOf(this.#state).before.push(toContent(content, options));
    return this;
  }
}
