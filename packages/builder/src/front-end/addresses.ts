// Which path of the site a URL means, as a browser would resolve it.

const ORIGIN = 'https://site.invalid';

export interface Address {
  /** Decoded, and without the leading slash. */
  path: string;
  /** Its query and fragment. */
  rest: string;
}

/** `from` is the path that the URL is written at. Undefined for a URL that leads elsewhere. */
export function addressOf(url: string, from: string): Address | undefined {
  if (/^\s*(#|$)/.test(url)) return undefined;
  const found = URL.parse(url, `${ORIGIN}/${from.split('/').map(encodeURIComponent).join('/')}`);
  if (found?.origin !== ORIGIN) return undefined;
  const { pathname, search, hash } = found;
  try {
    return { path: decodeURIComponent(pathname.slice(1)).normalize('NFC'), rest: search + hash };
  } catch {
    return undefined;
  }
}

export function isRemote(url: string): boolean {
  return /^(https?:|data:|blob:|\/\/)/i.test(url);
}

const CSS_URL =
  /\burl\(\s{0,80}(?:"([^"\n]{1,1024})"|'([^'\n]{1,1024})'|([^\s"'()]{1,1024}))|["']([^"'\n]{1,1024}\.\w{2,5})["']/gi;

/** What a style sheet that is not bundled may load. */
export function urlsInCss(css: string): string[] {
  return Array.from(css.matchAll(CSS_URL), (found) => found.slice(1).find(Boolean) ?? '');
}

const QUOTED_PATH =
  /(?<=["'`(])([\p{L}\p{N}_./@~%][\p{L}\p{N}_./@~%+ -]{0,200})(?=["'`)?#]|\$\{)/gu;

/** The strings in a script or a data file that could be a path, or the start of one. */
export function pathsInText(text: string): Set<string> {
  return new Set(
    text
      .matchAll(QUOTED_PATH)
      .map(([found]) => found)
      .filter((found) => /[./]/.test(found)),
  );
}
