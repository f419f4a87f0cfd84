// Reads a Set-Cookie header by section 5 of RFC 6265bis. The libraries that do so either leave dates
// to `Date.parse`, which differs between browsers, or bring the whole public suffix list.

export interface SetCookie {
  name: string;
  value: string;
  path?: string;
  domain?: string;
  expires?: number;
  maxAge?: number;
  sameSite?: string;
  secure?: boolean;
  partitioned?: boolean;
}

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const DATE_PARTS = [
  /^(\d\d?):(\d\d?):(\d\d?)(?!\d)/,
  /^(\d\d?)(?!\d)/,
  new RegExp(`^(${MONTHS.join('|')})`),
  /^(\d{2,4})(?!\d)/,
];

/** Each word is the first part, of the time, day, month and year, that it fits and that is still missing. */
function parseDate(text: string): number | undefined {
  const found: (string[] | undefined)[] = [];
  for (const word of text.toLowerCase().split(/[\t -/;-@[-`{-~]+/)) {
    const at = DATE_PARTS.findIndex((part, index) => !found[index] && part.test(word));
    if (at >= 0) found[at] = DATE_PARTS[at]?.exec(word)?.slice(1);
  }
  const [hour = 99, minute = 0, second = 0] = found[0]?.map(Number) ?? [];
  const [day, written] = [Number(found[1]?.[0]), Number(found[3]?.[0])];
  const month = MONTHS.indexOf(found[2]?.[0] ?? '');
  const year = written + (written < 70 ? 2000 : written < 100 ? 1900 : 0);
  if (hour > 23 || minute > 59 || second > 59 || month < 0 || year < 1601) return undefined;
  const time = Date.UTC(year, month, day, hour, minute, second);
  return new Date(time).getUTCDate() === day ? time : undefined;
}

function splitPair(text: string): [string, string] | undefined {
  const at = text.indexOf('=');
  return at < 0 ? undefined : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

export function parseSetCookie(header: string): SetCookie {
  const [first = '', ...attributes] = header.split(';');
  const [name, value] = splitPair(first) ?? ['', first.trim()];
  const cookie: SetCookie = { name, value };
  for (const attribute of attributes) {
    const [given, text] = splitPair(attribute) ?? [attribute.trim(), ''];
    const key = given.toLowerCase();
    if (key === 'path') cookie.path = text.startsWith('/') ? text : undefined;
    else if (key === 'domain' && text) cookie.domain = text.replace(/^\./, '').toLowerCase();
    else if (key === 'expires') cookie.expires = parseDate(text) ?? cookie.expires;
    else if (key === 'max-age' && /^-?\d+$/.test(text)) cookie.maxAge = Number(text);
    else if (key === 'samesite') cookie.sameSite = text.toLowerCase();
    else if (key === 'secure' || key === 'partitioned') cookie[key] = true;
  }
  return cookie;
}
