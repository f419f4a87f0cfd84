// Reads the `_headers` and `_redirects` files among a Worker's assets.
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { type HeaderRule, type RedirectRule } from '@cloche/protocol/plain';
import { atStart } from '../../diagnostics.ts';
import { textOf } from './usage.ts';
import type { Wrangler } from './wrangler.ts';

const MAX_FILE_BYTES = 128 * 1024;
/** Cloudflare's own limits. */
const MAX_PATTERNS = 100;
const MAX_REDIRECTS = 2100;
const MAX_WARNINGS = 10;

const STATUSES = ['200', '301', '302', '303', '307', '308'];
const DYNAMIC = /\*|:[A-Za-z]/;
/** The server needs these to send a file whole, and clients rely on its own. */
const SERVERS_OWN =
  /^(content-(length|encoding|range)|transfer-encoding|connection|keep-alive|te|trailer|upgrade|x-cloche-.*)$/;

/** `read` gives what is wrong with a line, if anything. */
function readLines(
  { files, warnings }: Wrangler,
  file: string,
  read: (line: string) => string | undefined,
): void {
  const size = files.get(file)?.length ?? 0;
  if (size > MAX_FILE_BYTES) {
    warnings.push(
      atStart(file, `This file is not used. It is ${size} bytes; the limit is ${MAX_FILE_BYTES}.`),
    );
    return;
  }
  let count = 0;
  for (const [index, text] of textOf(files, file)
    .split(/\r\n?|\n/)
    .entries()) {
    const line = text.trim();
    const problem = line === '' || line.startsWith('#') ? undefined : read(line);
    if (problem && count++ < MAX_WARNINGS)
      warnings.push({
        file,
        line: index + 1,
        column: 1,
        message: `${problem}. This line is not used.`,
      });
  }
}

function patternProblem(pattern: string): string | undefined {
  if (!pattern.startsWith('/'))
    return 'A rule must begin with /, since a deployment has a host of its own';
  const isSimple = pattern.split('/').every((part) => part.split(DYNAMIC).length <= 2);
  const at = pattern.indexOf('*');
  return isSimple && (at < 0 || !DYNAMIC.test(pattern.slice(at + 1)))
    ? undefined
    : 'A path can have one :placeholder between two slashes, and one * after them all';
}

/** As a request's URL would have it. */
function encoded(pattern: string): string {
  return new URL(`http://host${pattern}`).pathname;
}

export function readRedirects(wrangler: Wrangler, file: string): RedirectRule[] {
  const rules: RedirectRule[] = [];
  let patterns = 0;
  readLines(wrangler, file, (line) => {
    const [from = '', to, status = '302', more] = line.replace(/\s#.*/, '').trim().split(/\s+/);
    if (!to || more) return 'Write a path, where it leads, and perhaps a status';
    const problem = patternProblem(from);
    if (problem) return problem;
    if (!STATUSES.includes(status)) return `The status must be one of ${STATUSES.join(', ')}`;
    if (status === '200' && !to.startsWith('/'))
      return 'With status 200, a rule must lead to a path';
    if (!/^(\/|https?:\/\/)/.test(to)) return 'A rule must lead to a path or a URL';
    // Cloudflare drops it as a loop. It would hide every other file.
    if (
      from.endsWith('/*') &&
      /^\/(.*\/)?index(\.html)?$/.test(to) &&
      to.startsWith(from.slice(0, -1))
    )
      return 'This rule matches its own target. For a single-page application, set "not_found_handling"';
    if (rules.length === MAX_REDIRECTS || (DYNAMIC.test(from) && ++patterns > MAX_PATTERNS))
      return `The limit is ${MAX_REDIRECTS} rules, of which ${MAX_PATTERNS} can have * or a placeholder`;
    rules.push({ from: encoded(from), to, status: Number(status) });
    return undefined;
  });
  return rules;
}

export function readHeaders(wrangler: Wrangler, file: string): HeaderRule[] {
  const rules: HeaderRule[] = [];
  let rule: HeaderRule | undefined;
  readLines(wrangler, file, (line) => {
    if (/^(\/|https?:\/\/)/.test(line)) {
      const problem =
        rules.length < MAX_PATTERNS ? patternProblem(line) : `The limit is ${MAX_PATTERNS} rules`;
      rule = { path: problem ? '' : encoded(line), set: [], unset: [] };
      if (!problem) rules.push(rule);
      return problem;
    }
    if (!rule) return 'A header must follow a line with a path';
    const isUnset = line.startsWith('!');
    const [written = '', ...rest] = line.slice(Number(isUnset)).split(':');
    const [name, value] = [written.trim().toLowerCase(), rest.join(':').trim()];
    try {
      validateHeaderName(name);
      validateHeaderValue(name, isUnset || value ? value : '\n');
    } catch {
      return 'Write a header as "Name: value" in ASCII, or "! Name" to remove it';
    }
    if (SERVERS_OWN.test(name)) return `The server sets ${name} itself`;
    if (isUnset) rule.unset.push(name);
    else rule.set.push([name, value]);
    return undefined;
  });
  return rules;
}
