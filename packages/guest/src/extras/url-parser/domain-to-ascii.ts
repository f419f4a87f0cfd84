// Takes the place of the package tr46 in whatwg-url. The engine already has its large tables.
import { NativeUrl } from '../../engine-api.ts';

/** Keeps a last label of digits from being read as an IPv4 address. */
const LAST_LABEL = '.a';

export function toASCII(domain: string): string | null {
  if (/^[ -~]*$/.test(domain)) return domain.toLowerCase();
  // No domain may have these, and here they would be taken for parts of the URL.
  // oxlint-disable-next-line no-control-regex -- the standard forbids them
  if (/[\0- #%/:?@\\]/.test(domain)) return null;
  try {
    return new NativeUrl(`http://${domain}${LAST_LABEL}/`).hostname.slice(0, -LAST_LABEL.length);
  } catch {
    return null;
  }
}
