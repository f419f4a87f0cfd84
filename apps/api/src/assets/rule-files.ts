// Applies the rules of `_redirects` and `_headers`.
import { type HeaderList, type HeaderRule, type RedirectRule, escapeText } from '@cloche/protocol';
import { type Captures, type Matcher, type SplitPath, compilePattern } from './patterns.ts';

/** The spellings of a request's path that a rule may match, the request's own first. */
export type Subject = SplitPath[];

const PLACEHOLDERS = /:([A-Za-z]\w*)/g;
const URL_PARTS = /^(https?:\/\/[^/?#]*)?([^?#]*)(.*)$/is;
/** These need no escape in a path, and some servers know them only without. */
const PATH_PUNCTUATION = /%(2[146-9A-C]|3[ABD]|40)/g;
/** Of what the rules add to one response. */
const MAX_ADDED_CHARS = 16 * 1024;
/** Each rule that is passed over as a loop has cost the length of the URL. */
const MAX_LOOPS = 4;

const matchers = new WeakMap<RedirectRule | HeaderRule, Matcher>();

function capture(rule: RedirectRule | HeaderRule, subject: Subject): Captures | undefined {
  let matcher = matchers.get(rule);
  if (!matcher)
    matchers.set(rule, (matcher = compilePattern('from' in rule ? rule.from : rule.path)));
  for (const path of subject) {
    const captures = matcher(path);
    if (captures) return captures;
  }
  return undefined;
}

/** Undefined if it would be longer than `room`, or if `spell` refuses a value. */
function fill(
  text: string,
  captures: Captures,
  room: number,
  spell = (value: string): string | undefined => value,
): string | undefined {
  let length = text.length;
  const filled = text.replace(PLACEHOLDERS, (whole, name: string) => {
    const captured = length > room ? undefined : captures.get(name);
    const value = captured === undefined ? whole : spell(captured);
    length += (value?.length ?? Infinity) - whole.length;
    return value ?? '';
  });
  return length > room ? undefined : filled;
}

const asLabel = (value: string): string | undefined =>
  /^[a-z\d-]+$/i.test(value) ? value : undefined;

const asPath = (value: string): string | undefined =>
  /(^|\/)\.\.(\/|$)/.test(value) ? undefined : value.replace(PATH_PUNCTUATION, decodeURIComponent);

/** What a visitor wrote stays inside the part of the URL that its placeholder is in. */
function fillUrl(to: string, captures: Captures, base: URL): URL | undefined {
  const [, origin = '', path = '', rest = ''] = URL_PARTS.exec(to) ?? [];
  const parts = [
    fill(origin, captures, MAX_ADDED_CHARS, asLabel),
    fill(path, captures, MAX_ADDED_CHARS, asPath)?.replace(/^[/\\]+/, '/'),
    fill(rest, captures, MAX_ADDED_CHARS),
  ];
  const filled = parts.join('');
  if (parts.includes(undefined) || filled.length > MAX_ADDED_CHARS) return undefined;
  return URL.parse(filled, base.href) ?? undefined;
}

export function isRedirect(status: number): boolean {
  return status >= 300 && status < 400;
}

/** The first rule that matches, of those that `applies` lets through. */
export function findRedirect(
  rules: RedirectRule[],
  subject: Subject,
  url: URL,
  applies: (rule: RedirectRule) => boolean = () => true,
): { status: number; target: URL } | undefined {
  let given: Map<string, string> | undefined;
  let loops = 0;
  const has = ([name, value]: [string, string]): boolean => {
    given ??= new Map([...url.searchParams].reverse());
    return value.startsWith(':') ? given.has(name) : given.get(name) === value;
  };
  for (const rule of rules) {
    const captures = applies(rule) && capture(rule, subject);
    const { to, status, query } = rule;
    if (!captures || (query && !query.every(has))) continue;
    for (const [name, value] of query ?? [])
      if (value.startsWith(':')) captures.set(value.slice(1), escapeText(given!.get(name)!));
    const target = fillUrl(to, captures, url);
    if (!target) return undefined;
    if (!query) target.search ||= url.search;
    // `/docs /docs/` would send /docs/ to itself, where a closing slash does not count.
    if (!isRedirect(status) || target.href !== url.href) return { status, target };
    if (++loops > MAX_LOOPS) return undefined;
  }
  return undefined;
}

/** A rule's header replaces the server's, and joins that of an earlier rule. */
export function withRuleHeaders(
  rules: HeaderRule[],
  subject: Subject,
  usual: HeaderList,
): HeaderList {
  const added = new Map<string, string[]>();
  let room = MAX_ADDED_CHARS;
  for (const rule of rules) {
    const captures = capture(rule, subject);
    if (!captures) continue;
    for (const name of rule.unset) added.set(name, []);
    for (const [name, text] of rule.set) {
      const value = room > 0 ? fill(text, captures, room) : undefined;
      room = value === undefined ? 0 : room - name.length - value.length;
      if (value !== undefined) added.getOrInsert(name, []).push(value);
    }
  }
  // Without the server's Vary, a cache would mix up the codings.
  const headers = usual.filter(([name]) => name === 'vary' || !added.has(name));
  for (const [name, values] of added) {
    const lines = name === 'set-cookie' || values.length === 0 ? values : [values.join(', ')];
    for (const line of lines) headers.push([name, line]);
  }
  return headers;
}
