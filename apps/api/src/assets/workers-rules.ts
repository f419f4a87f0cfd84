// Applies the `_redirects` and `_headers` of a Worker's assets. The patterns are a stranger's, so
// they are matched in one pass, with no regular expression made from them.
import type { HeaderList, WorkersSiteRules } from '@cloche/protocol';

type Captures = Map<string, string>;

const PLACEHOLDER = /:([A-Za-z]\w*)/;
const PLACEHOLDERS = new RegExp(PLACEHOLDER, 'g');
/** Of what the rules add to one response. */
const MAX_ADDED_CHARS = 16 * 1024;

/** `:name` stands for a part of one segment, and `*` for anything. */
function capture(pattern: string, pathname: string): Captures | undefined {
  if (!/[:*]/.test(pattern)) return pattern === pathname ? new Map() : undefined;
  const [head = '', tail] = pattern.split('*');
  const [first = '', ...rest] = head.split(PLACEHOLDER);
  if (!pathname.startsWith(first)) return undefined;
  const captures: Captures = new Map();
  let at = first.length;
  for (let index = 0; index < rest.length; index += 2) {
    const [name = '', after = ''] = rest.slice(index, index + 2);
    const slash = pathname.indexOf('/', at);
    const end = (slash < 0 ? pathname.length : slash) - after.split('/', 1)[0]!.length;
    if (end <= at || !pathname.startsWith(after, end)) return undefined;
    captures.set(name, pathname.slice(at, end));
    at = end + after.length;
  }
  if (tail === undefined) return at === pathname.length ? captures : undefined;
  const end = pathname.length - tail.length;
  return end >= at && pathname.endsWith(tail)
    ? captures.set('splat', pathname.slice(at, end))
    : undefined;
}

/** Undefined if it would be longer than `room`. */
function fill(text: string, captures: Captures, room: number): string | undefined {
  let length = text.length;
  const filled = text.replace(PLACEHOLDERS, (whole, name: string) => {
    const value = captures.get(name) ?? whole;
    length += value.length - whole.length;
    return length > room ? '' : value;
  });
  return length > room ? undefined : filled;
}

/** The first rule that matches. With status 200, its target is served in the path's place. */
export function findRedirect(
  { redirects = [] }: WorkersSiteRules,
  url: URL,
): { status: number; target: URL } | undefined {
  for (const { from, to, status } of redirects) {
    const captures = capture(from, url.pathname);
    if (!captures) continue;
    const filled = fill(to, captures, MAX_ADDED_CHARS);
    // A visitor's slashes must not turn a path into another host.
    const target =
      filled && URL.parse(to.startsWith('/') ? filled.replace(/^\/+/, '/') : filled, url.href);
    if (!target) return undefined;
    target.search ||= url.search;
    return { status, target };
  }
  return undefined;
}

/** A rule's header replaces the server's, and joins that of an earlier rule. */
export function withRuleHeaders(
  { headers: rules = [] }: WorkersSiteRules,
  pathname: string,
  usual: HeaderList,
): HeaderList {
  const added = new Map<string, string[]>();
  let room = MAX_ADDED_CHARS;
  for (const { path, set, unset } of rules) {
    const captures = capture(path, pathname);
    if (!captures) continue;
    for (const name of unset) added.set(name, []);
    for (const [name, text] of set) {
      const value = room > 0 ? fill(text, captures, room) : undefined;
      room = value === undefined ? 0 : room - name.length - value.length;
      if (value !== undefined) added.getOrInsert(name, []).push(value);
    }
  }
  return [
    ...usual.filter(([name]) => !added.has(name)),
    ...added
      .entries()
      .flatMap(([name, values]) => values.map((value): [string, string] => [name, value])),
  ];
}
