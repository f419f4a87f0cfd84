/** A stream or a response must be in UTF-8. */
type Content = string | ReadableStream | Response;

interface ContentOptions {
  /** Inserts the content as markup. Without it, `<`, `>` and `&` are escaped. */
  html?: boolean;
}

/** A part of a document. It can be used until its handler returns, or the handler's promise settles. */
interface HTMLRewriterToken {
  readonly removed: boolean;
  before(content: Content, options?: ContentOptions): this;
  after(content: Content, options?: ContentOptions): this;
  replace(content: Content, options?: ContentOptions): this;
  remove(): this;
}

interface Element extends HTMLRewriterToken {
  tagName: string;
  readonly namespaceURI: string;
  /** Each is `[name, value]`. */
  readonly attributes: IterableIterator<string[]>;
  /** As it is written: `&amp;` is not decoded. */
  getAttribute(name: string): string | null;
  hasAttribute(name: string): boolean;
  setAttribute(name: string, value: string): this;
  removeAttribute(name: string): this;
  prepend(content: Content, options?: ContentOptions): this;
  append(content: Content, options?: ContentOptions): this;
  setInnerContent(content: Content, options?: ContentOptions): this;
  removeAndKeepContent(): this;
  /** Throws for an element that has no end tag, such as `<img>`. */
  onEndTag(handler: (tag: EndTag) => unknown): void;
}

interface EndTag extends HTMLRewriterToken {
  name: string;
}

/** Text comes in chunks, which may be cut anywhere. */
interface Text extends HTMLRewriterToken {
  /** As it is written: `&amp;` is not decoded. */
  readonly text: string;
  readonly lastInTextNode: boolean;
}

interface Comment extends HTMLRewriterToken {
  text: string;
}

interface Doctype {
  readonly name: string | null;
  readonly publicId: string | null;
  readonly systemId: string | null;
}

interface DocumentEnd {
  append(content: Content, options?: ContentOptions): this;
}

/** A handler may be async. The document waits for it. */
interface HTMLRewriterElementContentHandlers {
  element?(element: Element): unknown;
  comments?(comment: Comment): unknown;
  text?(text: Text): unknown;
}

interface HTMLRewriterDocumentContentHandlers {
  doctype?(doctype: Doctype): unknown;
  comments?(comment: Comment): unknown;
  text?(text: Text): unknown;
  end?(end: DocumentEnd): unknown;
}

/** Changes HTML while it streams. */
declare class HTMLRewriter {
  /** For the elements that match a CSS selector, and for the text and comments inside them. */
  on(selector: string, handlers: HTMLRewriterElementContentHandlers): this;
  onDocument(handlers: HTMLRewriterDocumentContentHandlers): this;
  /** Returns at once. The handlers run as the new response's body is read. */
  transform(response: Response): Response;
}
