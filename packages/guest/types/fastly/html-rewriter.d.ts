declare module 'fastly:html-rewriter' {
  export interface ElementRewriterOptions {
    /** Inserts the content as text. Without it, the content is markup. */
    escapeHTML?: boolean;
  }

  /** It can be used until its handler returns. */
  export class Element {
    private constructor();
    /** The selector that it has matched. */
    readonly selector: string;
    readonly tag: string;
    getAttribute(name: string): string | null;
    setAttribute(name: string, value: string): void;
    removeAttribute(name: string): void;
    before(content: string, options?: ElementRewriterOptions): void;
    after(content: string, options?: ElementRewriterOptions): void;
    prepend(content: string, options?: ElementRewriterOptions): void;
    append(content: string, options?: ElementRewriterOptions): void;
    replaceWith(content: string, options?: ElementRewriterOptions): void;
    replaceChildren(content: string, options?: ElementRewriterOptions): void;
  }

  /** Changes HTML in UTF-8 while it streams: `body.pipeThrough(rewriter)`. */
  export class HTMLRewritingStream implements TransformStream {
    readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
    readonly writable: WritableStream;
    onElement(selector: string, handler: (element: Element) => void): this;
  }
}
