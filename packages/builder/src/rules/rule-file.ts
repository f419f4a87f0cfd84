// What `_headers`, `_redirects` and `netlify.toml` have in common.
import { escapeSegment } from '@cloche/protocol/plain';

/** Whose reading of the files counts, where the two differ. */
export type Dialect = 'cloudflare' | 'netlify';

/** Why a rule cannot be used. */
export class Unusable extends Error {}

const MAX_PATTERN_CHARS = 1000;
const WILDCARD: Record<Dialect, RegExp> = {
  cloudflare: /(\*|:[A-Za-z]\w*)/,
  // Only a whole segment is a placeholder, so /wiki/Special:Search is a path.
  netlify: /(\*|^:[A-Za-z]\w*)/,
};

export const isUrl = (text: string): boolean => /^https?:\/\//i.test(text);

export const hasSeveralStars = (pattern: string): boolean =>
  pattern.indexOf('*') !== pattern.lastIndexOf('*');

/** Checks a rule's path, and spells it as the server will spell a request's. */
export function readPattern(written: string, dialect: Dialect): string {
  if (isUrl(written))
    throw new Unusable('A rule must begin with /, since a deployment has a host of its own');
  if (!written.startsWith('/')) throw new Unusable('A rule must begin with /');
  if (written.length > MAX_PATTERN_CHARS)
    throw new Unusable(`A path can have at most ${MAX_PATTERN_CHARS} characters`);
  if (/[?#]/.test(written)) {
    const advice =
      dialect === 'netlify' ? '. In _redirects, a query follows it: /shop id=:id /items/:id' : '';
    throw new Unusable(`A rule's path cannot have ? or #${advice}`);
  }
  const segments = written
    .replace(/\*+/g, '*')
    .split('/')
    .map((each) => each.split(WILDCARD[dialect]));
  const pattern = segments
    .map((parts) => parts.map((part, at) => (at % 2 ? part : escapeSegment(part))).join(''))
    .join('/');
  if (hasSeveralStars(pattern) ? pattern.includes(':') : segments.some((parts) => parts.length > 3))
    throw new Unusable(
      'A path can have one :placeholder or * between two slashes, and no placeholder if it has several *',
    );
  return pattern;
}
