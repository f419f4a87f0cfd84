// Chooses between two URL parsers. The engine's is native and quick, but departs from the standard
// on odd input. Only what is known to be ordinary goes to it, and the rest to the standard parser,
// which is an extra.
import { loadExtra } from '../host/load-extra.ts';

export const SETTABLE_PARTS = [
  'protocol',
  'username',
  'password',
  'host',
  'hostname',
  'port',
  'pathname',
  'search',
  'hash',
] as const;
export type SettablePart = (typeof SETTABLE_PARTS)[number];

/** A parsed URL, as either parser gives it. */
export type ParsedUrl = Record<SettablePart, string> & Readonly<Record<'href' | 'origin', string>>;

export const NativeUrl = globalThis.URL;

const SCHEME = String.raw`[a-z][a-z\d+.-]*:`;
const AUTHORITY = String.raw`//(?:[^\0- /\\?#^|@]+@)?[^\0- /\\?#^|@:][^\0- /\\?#^|@]*`;
/** It does not begin like a Windows drive, which the engine treats specially in every scheme. */
const SEGMENT = String.raw`(?![a-z][:|])[^\0-\x1f/\\?#^]*`;
const PATH = `(?:/${SEGMENT})*(?:[?#]|$)`;
const OPAQUE = String.raw`(?!(?:https?|wss?|ftp|file|blob):)${SCHEME}[^\0- /?#][^\0-\x1f?#]*(?<! )(?:[?#]|$)`;

const ORDINARY_WEB = new RegExp(`^(?:https?|wss?):${AUTHORITY}${PATH}`, 'i');
const ORDINARY_OTHER = new RegExp(
  `^(?:(?!file:)${SCHEME}${AUTHORITY}${PATH}|file://(?:/[\\w-][\\w.%-]*)+/?$|${OPAQUE})`,
  'i',
);
const ORDINARY_RELATIVE = new RegExp(
  String.raw`^(?:${AUTHORITY}|(?!//| )[^\0-\x1f:/\\?#^|]*)${PATH}`,
  'i',
);
// oxlint-disable-next-line no-control-regex -- the standard skips these
const HAS_SCHEME = /^[\0- ]*[a-z][a-z\d+.\t\n\r-]*:/i;

/** The values that the engine's setters take as the standard does, in an ordinary web URL. */
const ORDINARY_VALUES: Record<SettablePart, RegExp> = {
  protocol: /^(?:https?|wss?):?$/,
  username: /^[ -~]*$/,
  password: /^[ -~]*$/,
  host: /^(?!.*xn--)[a-z\d.-]+(?::\d{1,4})?$/i,
  hostname: /^(?!.*xn--)[a-z\d.-]+$/i,
  port: /^\d{0,4}$/,
  pathname: new RegExp(`^${SEGMENT}(?:/${SEGMENT})*$`, 'i'),
  search: /^[^\t\n\r]*$/,
  hash: /^[^\t\n\r]*$/,
};

function parseByStandard(input: string, base?: string): ParsedUrl | null {
  return loadExtra<{ parse: typeof parseUrl }>('url-parser').parse(input, base);
}

function isOrdinary(input: string, base?: string): boolean {
  if (base !== undefined) {
    if (!ORDINARY_WEB.test(base)) return false;
    if (ORDINARY_RELATIVE.test(input)) return true;
  }
  return ORDINARY_WEB.test(input) || ORDINARY_OTHER.test(input);
}

export function parseUrl(input: string, base?: string): ParsedUrl | null {
  if (!isOrdinary(input, base))
    return base === undefined && !HAS_SCHEME.test(input) ? null : parseByStandard(input, base);
  try {
    return base === undefined ? new NativeUrl(input) : new NativeUrl(input, base);
  } catch {
    // The engine refuses a name that only looks like Punycode.
    return /xn--/i.test(input + base) ? parseByStandard(input, base) : null;
  }
}

/** Returns the changed URL, which may be another object. */
export function setPart(url: ParsedUrl, part: SettablePart, value: string): ParsedUrl {
  const needsStandard =
    url instanceof NativeUrl && !(ORDINARY_VALUES[part].test(value) && ORDINARY_WEB.test(url.href));
  const changed = (needsStandard && parseByStandard(url.href)) || url;
  changed[part] = value;
  return changed;
}
