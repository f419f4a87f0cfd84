// fastly:html-rewriter, which has other names for a part of what HTMLRewriter does.
import { Charset } from './charset.ts';
import type { ContentOptions } from './content.ts';
import type { Element as Rewritten } from './element.ts';
import { Rules } from './rules.ts';
import { rewriteStream } from './stream.ts';

type Options = { escapeHTML?: boolean } | null;

/** Content is markup here unless it says otherwise. */
function toOptions(options?: Options): ContentOptions {
  if (options != null && typeof options !== 'object')
    throw new TypeError('The options must be an object, such as { escapeHTML: true }');
  return { html: !options?.escapeHTML };
}

export class Element {
  #element: Rewritten;
  #selector: string;

  constructor(element: Rewritten, selector: string) {
    this.#element = element;
    this.#selector = selector;
  }

  get selector(): string {
    return this.#selector;
  }
  get tag(): string {
    return this.#element.tagName;
  }

  getAttribute(name: unknown): string | null {
    return this.#element.getAttribute(name);
  }
  setAttribute(name: unknown, value: unknown): void {
    this.#element.setAttribute(name, value);
  }
  removeAttribute(name: unknown): void {
    this.#element.removeAttribute(name);
  }
  before(content: unknown, options?: Options): void {
    this.#element.before(content, toOptions(options));
  }
  after(content: unknown, options?: Options): void {
    this.#element.after(content, toOptions(options));
  }
  prepend(content: unknown, options?: Options): void {
    this.#element.prepend(content, toOptions(options));
  }
  append(content: unknown, options?: Options): void {
    this.#element.append(content, toOptions(options));
  }
  replaceWith(content: unknown, options?: Options): void {
    this.#element.replace(content, toOptions(options));
  }
  replaceChildren(content: unknown, options?: Options): void {
    this.#element.setInnerContent(content, toOptions(options));
  }
}

export class HTMLRewritingStream {
  readonly readable: ReadableStream;
  readonly writable: WritableStream;
  #rules = new Rules();
  #begun = false;

  constructor() {
    const { readable, writable } = new TransformStream();
    this.writable = writable;
    this.readable = rewriteStream(readable, new Charset(), () => {
      this.#begun = true;
      return this.#rules;
    });
  }

  onElement(selector: unknown, handler: unknown): this {
    if (typeof handler !== 'function')
      throw new TypeError('The element handler must be a function');
    if (this.#begun) throw new TypeError('A handler cannot be added once HTML has been written');
    this.#rules = this.#rules.on(selector, {
      element: (element: Rewritten): unknown => handler(new Element(element, String(selector))),
    });
    return this;
  }
}
