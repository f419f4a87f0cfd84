// The parameters of a multipart part's Content-Disposition, such as `; name="a"; filename="b"`.
// Browsers write a quote in a name as %22 and leave backslashes alone. Other clients put a backslash
// before quotes and backslashes. A value is read in the second way only if it has such a quote.

const NAME = /[\s;]*([^\s;=]*)\s*(=?)\s*/y;
const WITH_ESCAPES = /"((?:[^"\\]|\\[^])*)"\s*(?=;|$)/y;
const WITHOUT_ESCAPES = /"([^"]*)"?[^;]*/y;
/** A quote that this follows ends the name, even if a backslash comes before it. */
const NEXT_NAME = /; ?filename="/y;
const BARE = /([^;]*)/y;

function matchAt(pattern: RegExp, text: string, at: number): string[] {
  pattern.lastIndex = at;
  return pattern.exec(text) ?? [];
}

/** The value that begins at `at`, and how much text it takes up. */
function readValue(text: string, at: number): [value: string, length: number] {
  const quoted = text[at] === '"';
  const [whole = '', plain = ''] = matchAt(quoted ? WITHOUT_ESCAPES : BARE, text, at);
  if (!quoted) return [plain.trimEnd(), whole.length];
  const mayEscape = plain.endsWith('\\') && !matchAt(NEXT_NAME, text, at + plain.length + 2)[0];
  const [longer, escaped] = mayEscape ? matchAt(WITH_ESCAPES, text, at) : [];
  return longer && escaped?.includes('"')
    ? [escaped.replace(/\\(["\\])/g, '$1'), longer.length]
    : [plain, whole.length];
}

/** By lower-case name. The first of each name counts. */
export function dispositionParameters(text: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (let at = 0; at < text.length;) {
    const [before = '', name = '', equals] = matchAt(NAME, text, at);
    at += before.length;
    if (!equals) continue;
    const [value, length] = readValue(text, at);
    at += length;
    if (!parameters.has(name.toLowerCase())) parameters.set(name.toLowerCase(), value);
  }
  return parameters;
}

/** A value such as `UTF-8'en'%C3%A9` (RFC 8187). Undefined if it cannot be read. */
export function decodeExtended(value = ''): string | undefined {
  const [, charset, text = ''] = /^(utf-8|iso-8859-1)'[^']*'(.*)$/i.exec(value) ?? [];
  if (!charset) return undefined;
  try {
    return charset.toLowerCase() === 'utf-8' ? decodeURIComponent(text) : unescape(text);
  } catch {
    return undefined;
  }
}
