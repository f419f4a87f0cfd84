const MIN_SECRET_LENGTH = 8;
const MAX_SECRET_LINES = 256;
const MASK = '[secret]';

/** Cuts text to a number of UTF-8 bytes, marking the cut with an ellipsis that fits too. */
export function clip(text: string, maxBytes: number): string {
  if (text.length * 3 <= maxBytes || Buffer.byteLength(text) <= maxBytes) return text;
  const room = new Uint8Array(Math.max(0, maxBytes - 3));
  return `${text.slice(0, new TextEncoder().encodeInto(text, room).read)}…`;
}

/** Shows control characters as escapes, so that text is safe to print on a terminal. */
export function escapeControls(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(/[^\P{Cc}\n\t]/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** How a value looks once it has been put in a URL, in JSON or in a printed object. */
function spellings(value: string): string[] {
  const json = JSON.stringify(value).slice(1, -1);
  const encoded = encodeURIComponent(value.toWellFormed());
  const inQuery = new URLSearchParams({ '': value }).toString().slice(1);
  return [value, json, json.replaceAll('\\"', '"'), encoded, inQuery];
}

/** Makes text fit for a log or a fault page: secrets masked, controls escaped, length bounded. */
export type Cleaner = (text: string) => string;

/** `others` are masked like the values of `env`. */
export function createCleaner(
  env: Record<string, string>,
  maxBytes: number,
  others: string[] = [],
): Cleaner {
  const long = (value: string): boolean => value.length >= MIN_SECRET_LENGTH;
  const values = [...Object.values(env), ...others].filter(long);
  // The console prints a string of several lines, such as a PEM key, one line at a time.
  const lines = values.flatMap((value) => (value.includes('\n') ? value.split(/\r?\n/) : []));
  const secrets = [
    ...new Set([...values.flatMap(spellings), ...lines.filter(long).slice(0, MAX_SECRET_LINES)]),
  ].sort((a, b) => b.length - a.length);
  return (text) => {
    let masked = text;
    for (const secret of secrets) masked = masked.replaceAll(secret, MASK);
    return clip(escapeControls(masked.slice(0, maxBytes + 1)), maxBytes);
  };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Milliseconds as events show them. */
export function roundMs(ms: number): number {
  return Math.round(ms * 100) / 100;
}
