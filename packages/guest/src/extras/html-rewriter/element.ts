import { type Charset, lowerAscii } from './charset.ts';
import { type ContentOptions, type Edits, noEdits, toContent } from './content.ts';
import type { StartTag } from './start-tag.ts';
import {
  type EndTag,
  type TokenState,
  checkEncodable,
  checkTagName,
  editsOf,
  whileOpen,
} from './tokens.ts';

/** Its own `edits` are those of the start tag. The rest waits for the end tag. */
export interface ElementState extends TokenState {
  name: string;
  namespace: string;
  charset: Charset;
  tag: StartTag;
  hasContent: boolean;
  contentRemoved: boolean;
  endName: string | undefined;
  endEdits: Edits | undefined;
  onEndTag: ((tag: EndTag) => unknown) | undefined;
}

export class Element {
  #state: ElementState;

  constructor(state: ElementState) {
    this.#state = state;
  }

  get tagName(): string {
    return whileOpen(this.#state).name;
  }

  set tagName(value: unknown) {
    const state = whileOpen(this.#state);
    state.endName = checkTagName(value, state.charset);
    state.name = lowerAscii(state.endName);
    state.tag.rename(state.endName);
  }

  get namespaceURI(): string {
    return whileOpen(this.#state).namespace;
  }

  get removed(): boolean {
    return whileOpen(this.#state).edits?.removed ?? false;
  }

  get attributes(): IterableIterator<string[]> {
    return this.#tag.attributes.map(({ name, value }) => [name, value]).values();
  }

  getAttribute(name: unknown): string | null {
    return this.#tag.get(lowerAscii(String(name)));
  }

  hasAttribute(name: unknown): boolean {
    return this.#tag.get(lowerAscii(String(name))) !== null;
  }

  setAttribute(name: unknown, value: unknown): this {
    const lower = lowerAscii(String(name));
    if (!/^[^\t\n\f\r />=]+$/.test(lower)) {
      throw new TypeError(
        `Parser error: "${lower}" is no attribute name, which is not empty and has no space, /, > or =`,
      );
    }
    this.#tag.set(checkEncodable(lower, this.#state.charset), String(value));
    return this;
  }

  removeAttribute(name: unknown): this {
    this.#tag.remove(lowerAscii(String(name)));
    return this;
  }

  before(content: unknown, options?: ContentOptions): this {
    editsOf(this.#state).before.push(toContent(content, options));
    return this;
  }

  after(content: unknown, options?: ContentOptions): this {
    const edits = this.#state.hasContent ? this.#endEdits : editsOf(this.#state);
    edits.after.push(toContent(content, options));
    return this;
  }

  prepend(content: unknown, options?: ContentOptions): this {
    if (this.#takesContent()) editsOf(this.#state).after.push(toContent(content, options));
    return this;
  }

  append(content: unknown, options?: ContentOptions): this {
    if (this.#takesContent()) this.#endEdits.before.push(toContent(content, options));
    return this;
  }

  setInnerContent(content: unknown, options?: ContentOptions): this {
    this.#removeContent();
    return this.prepend(content, options);
  }

  replace(content: unknown, options?: ContentOptions): this {
    editsOf(this.#state).replacement = toContent(content, options);
    return this.remove();
  }

  remove(): this {
    this.#removeContent();
    return this.removeAndKeepContent();
  }

  removeAndKeepContent(): this {
    editsOf(this.#state).removed = true;
    this.#endEdits.removed = true;
    return this;
  }

  /** Replaces any earlier one. */
  onEndTag(handler: unknown): void {
    const state = whileOpen(this.#state);
    if (typeof handler !== 'function') throw new TypeError('onEndTag takes a function');
    if (!state.hasContent)
      throw new TypeError(`Parser error: No end tag. <${state.name}> has none.`);
    state.onEndTag = handler as ElementState['onEndTag'];
  }

  get #tag(): StartTag {
    return whileOpen(this.#state).tag;
  }

  get #endEdits(): Edits {
    return (whileOpen(this.#state).endEdits ??= noEdits());
  }

  #takesContent(): boolean {
    const { hasContent, tag } = whileOpen(this.#state);
    if (hasContent) tag.dropSlash();
    return hasContent;
  }

  #removeContent(): void {
    const state = whileOpen(this.#state);
    if (!state.hasContent) return;
    if (state.edits) state.edits.after = [];
    if (state.endEdits) state.endEdits.before = [];
    state.contentRemoved = true;
  }
}
