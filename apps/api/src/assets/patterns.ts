// Matches paths with the patterns of rules. Those are a stranger's, so no regular expression is made
// from them. A path is split once, and a pattern with one `*` at most then costs its own length.
import { escapeSegment } from '@cloche/protocol';

export type Captures = Map<string, string>;

/** A path, spelled as patterns are. */
export interface SplitPath {
  text: string;
  segments: string[];
  /** Where each segment begins in `text`. */
  starts: number[];
}

export type Matcher = (path: SplitPath) => Captures | undefined;

/** A segment with a placeholder is the text before it, its name, and the text after it. */
type Segment = [text: string] | [before: string, name: string, after: string];

export function splitPath(pathname: string): SplitPath {
  const segments = pathname.split('/').map(escapeSegment);
  let at = 0;
  const starts = segments.map(({ length }) => (at += length + 1) - length - 1);
  return { text: segments.join('/'), segments, starts };
}

/** `*` stands for anything, slashes too. */
export function matchesGlob(text: string, pattern: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return text === first;
  let at = text.startsWith(first) ? first.length : -1;
  for (const part of rest) {
    const found = at < 0 ? -1 : text.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && text.length - last.length >= at && text.endsWith(last);
}

/** `:name` stands for a part of one segment, and `*` for anything, under the name `splat`. */
export function compilePattern(pattern: string): Matcher {
  if (!/[:*]/.test(pattern)) return ({ text }) => (text === pattern ? new Map() : undefined);
  if (pattern.indexOf('*') !== pattern.lastIndexOf('*'))
    return ({ text }) => (matchesGlob(text, pattern) ? new Map() : undefined);

  const written = pattern.split('/');
  const star = written.findIndex((each) => each.includes('*'));
  const parts = written.map((each) => each.split(/(\*|:[A-Za-z]\w*)/) as Segment);
  return ({ text, segments, starts }) => {
    const extra = segments.length - parts.length;
    if (extra < 0 || (extra > 0 && star < 0)) return undefined;
    let captures: Captures | undefined;
    for (const [index, [before, name, after = '']] of parts.entries()) {
      const first = index > star ? index + extra : index;
      const last = index === star ? index + extra : first;
      if (name === undefined) {
        if (segments[first] === before) continue;
        return undefined;
      }
      const start = starts[first]! + before.length;
      const end = starts[last]! + segments[last]!.length - after.length;
      const fits = index === star ? end >= start : end > start;
      if (!fits || !segments[first]!.startsWith(before) || !segments[last]!.endsWith(after))
        return undefined;
      (captures ??= new Map()).set(
        index === star ? 'splat' : name.slice(1),
        text.slice(start, end),
      );
    }
    return captures;
  };
}
