// What handlers put into a document.

export type ContentOptions = { html?: boolean } | null;

export interface StreamedContent {
  reader: ReadableStreamDefaultReader<unknown>;
  html: boolean;
}

/** A string is markup already. */
export type Content = string | StreamedContent;

/** The changes to one token. What comes `after` is listed last first, since that is how it grows. */
export interface Edits {
  before: Content[];
  /** Stands in for a token that is removed. */
  replacement: Content;
  after: Content[];
  removed: boolean;
}

export function noEdits(): Edits {
  return { before: [], replacement: '', after: [], removed: false };
}

export function escapeText(text: string): string {
  if (!/[&<>]/.test(text)) return text;
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function toContent(value: unknown, options?: ContentOptions): Content {
  if (options != null && typeof options !== 'object')
    throw new TypeError('The options for content must be an object, such as { html: true }');
  const html = Boolean(options?.html);
  const source = value instanceof Response ? (value.body ?? '') : value;
  if (source instanceof ReadableStream) return { reader: source.getReader(), html };
  return html ? String(source) : escapeText(String(source));
}
