// One rule of `_redirects`, or of `[[redirects]]` in netlify.toml.
import type { RedirectRule } from '@cloche/protocol/plain';
import { type Dialect, Unusable, hasSeveralStars, isUrl, readPattern } from './rule-file.ts';

export interface WrittenRedirect {
  from: string;
  query: [name: string, value: string][];
  to?: string;
  status?: number;
  force: boolean;
  conditions: string[];
}

const REDIRECTS = [301, 302, 303, 307, 308];
const DEFAULT_STATUS: Record<Dialect, number> = { cloudflare: 302, netlify: 301 };
const STATUS = /^\d{3}!?$/;
const FORM = 'Write a path, the path or URL that it leads to, and perhaps a status';

function splitPair(word: string): [string, string] {
  const [pair] = new URLSearchParams(word);
  if (!pair?.[0] || !word.includes('=')) throw new Unusable(FORM);
  return pair;
}

/** `from [name=value…] to [status[!]] [condition=value…]` */
export function splitRedirect(line: string): WrittenRedirect {
  const [from = '', ...words] = line.replace(/\s#.*/s, '').trim().split(/\s+/);
  const end = words.findIndex((word) => word.startsWith('/') || isUrl(word) || STATUS.test(word));
  if (end < 0) throw new Unusable(FORM);
  const query = words.splice(0, end).map(splitPair);
  const to = STATUS.test(words[0]!) ? undefined : words.shift();
  const status = STATUS.test(words[0] ?? '') ? words.shift() : undefined;
  return {
    from,
    query,
    to,
    status: status === undefined ? undefined : parseInt(status),
    force: status?.endsWith('!') ?? false,
    conditions: words.map((word) => splitPair(word)[0]),
  };
}

function checkTarget(to: string, status: number): void {
  if (to.startsWith('/.netlify/'))
    throw new Unusable("Cloche does not run Netlify's functions. Answer this path in a program");
  if (to.startsWith('/')) return;
  if (!isUrl(to)) throw new Unusable('A rule must lead to a path or a URL');
  if (!REDIRECTS.includes(status))
    throw new Unusable(
      'A rule cannot proxy to another server. Redirect with status 302, or call fetch() in a program',
    );
  // Anywhere else in the host, a visitor could choose the domain.
  const sample = to.replace(/^https?:\/\/[^/?#]*/i, (origin) =>
    origin.replace(/:[A-Za-z]\w*(?=\.[\w-]+\.)/g, 'a'),
  );
  if (!URL.canParse(sample))
    throw new Unusable('The URL is not valid. In its host, only a subdomain can be a placeholder');
}

function checkForCloudflare(
  { from, to = '', query, force }: WrittenRedirect,
  status: number,
): void {
  if (status !== 200 && !REDIRECTS.includes(status))
    throw new Unusable(
      `For wrangler's assets, the status must be one of 200, ${REDIRECTS.join(', ')}`,
    );
  if (force) throw new Unusable("For wrangler's assets every rule is forced, so leave out the !");
  if (query.length > 0) throw new Unusable("For wrangler's assets, a rule cannot match a query");
  // Cloudflare drops it as a loop. It would hide every other file.
  if (from.endsWith('/*') && /\/index(\.html)?$/.test(to) && to.startsWith(from.slice(0, -1)))
    throw new Unusable(
      'This rule matches its own target. For a single-page application, set "not_found_handling"',
    );
}

export function checkRedirect(written: WrittenRedirect, dialect: Dialect): RedirectRule {
  const { query, force, conditions, status = DEFAULT_STATUS[dialect] } = written;
  const from = readPattern(written.from, dialect);
  if (hasSeveralStars(from)) throw new Unusable('A redirect can have only one *');
  if (conditions.some((name) => /^role$/i.test(name)))
    throw new Unusable(
      'Cloche has no roles, so this protects nothing. Guard the path with "programFirst" and a program',
    );
  if (conditions.length > 0)
    throw new Unusable(
      `Cloche does not apply the condition ${conditions[0]!.slice(0, 40)}. Test for it in a program`,
    );
  if (dialect === 'cloudflare') checkForCloudflare(written, status);
  if (status !== 200 && !REDIRECTS.includes(status) && !(status >= 400 && status <= 599))
    throw new Unusable(`The status must be 200, ${REDIRECTS.join(', ')}, or from 400 to 599`);

  const isForward = dialect === 'netlify' && status === 200 && from.endsWith('/*');
  const to = written.to ?? (isForward ? `${from.slice(0, -1)}:splat` : undefined);
  if (to === undefined) throw new Unusable(FORM);
  checkTarget(to, status);
  return {
    from,
    to,
    status,
    ...(query.length > 0 && { query }),
    ...(dialect === 'netlify' && !force && { yields: true }),
  };
}
