// Finding and replacing in texts. It runs in a worker, since a pattern can take for ever.
import { type TextEdit, applyEdits } from '../../lib/text-edits.ts';
import type { Position } from '../../state/project/store.ts';

export const MAX_LISTED = 5000;
const CONTEXT = { before: 24, match: 120, after: 120 };

export interface Query {
  pattern: string;
  replacement: string;
  matchCase: boolean;
  wholeWord: boolean;
  regex: boolean;
}

export interface Match {
  position: Position;
  /** An excerpt for the list. */
  before: string;
  text: string;
  after: string;
  replacement: string;
}

export interface Results {
  /** Every file that matches, even once there is no room to list its matches. */
  files: { path: string; count: number; matches: Match[] }[];
  count: number;
}

export function escapePattern(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

function compile({ pattern, matchCase, wholeWord, regex }: Query): RegExp {
  const source = regex ? pattern : escapePattern(pattern);
  function build(flag: string, letter: string): RegExp {
    const alone = new RegExp(source, `gm${matchCase ? '' : 'i'}${flag}`);
    const edge = `(?:(?<!${letter})|(?!${letter}))`;
    return wholeWord ? new RegExp(`${edge}(?:${source})${edge}`, alone.flags) : alone;
  }
  try {
    return build('u', '[\\p{L}\\p{M}\\p{N}_]');
  } catch {
    // Unicode mode refuses needless escapes, such as `\-`, which people write all the time.
    return build('', '[\\w\\u00c0-\\u1fff]');
  }
}

function expand({ replacement, regex }: Query, found: RegExpExecArray): string {
  if (!regex) return replacement;
  return replacement.replace(/\$(\d\d?|<\w+>|[$&])|\\[nt\\]/g, (whole, group?: string) => {
    if (group === undefined) return { n: '\n', t: '\t' }[whole[1]!] ?? '\\';
    if (group === '$' || group === '&') return group === '$' ? '$' : found[0];
    if (group.startsWith('<')) {
      const name = group.slice(1, -1);
      return found.groups && name in found.groups ? (found.groups[name] ?? '') : whole;
    }
    if (Number(group) < found.length) return found[Number(group)] ?? '';
    return Number(group[0]) < found.length ? (found[Number(group[0])] ?? '') + group[1] : whole;
  });
}

/** A text as the editor shows it, so that no pattern sees or harms a BOM or half of a CRLF. */
class Lines {
  readonly text: string;
  readonly #original: string;
  readonly #ends = /\r\n?|\n/g;
  #line = 1;
  /** Where the current line starts, in `text` and in the original. */
  #start = 0;
  #originalStart: number;
  #next: RegExpExecArray | null;

  constructor(original: string) {
    this.#original = original;
    this.#originalStart = original.startsWith('\uFEFF') ? 1 : 0;
    this.text = original.slice(this.#originalStart).replace(/\r\n?/g, '\n');
    this.#next = this.#ends.exec(original);
  }

  /** Each call must be for an index no smaller than the last. */
  locate(index: number): { line: number; column: number; offset: number } {
    while (this.#next && this.#next.index - this.#originalStart < index - this.#start) {
      this.#start += this.#next.index - this.#originalStart + 1;
      this.#originalStart = this.#ends.lastIndex;
      this.#line++;
      this.#next = this.#ends.exec(this.#original);
    }
    const column = index - this.#start;
    return { line: this.#line, column: column + 1, offset: this.#originalStart + column };
  }
}

function toMatch(lines: Lines, query: Query, found: RegExpExecArray): Match {
  const end = found.index + found[0].length;
  const start = lines.locate(found.index);
  const shown = Math.min(start.column - 1, CONTEXT.before);
  const before = lines.text.slice(found.index - shown, found.index);
  const isCut = shown < start.column - 1 && !/^\s\s/.test(before);
  return {
    position: { ...start, end: lines.locate(end) },
    before: (isCut ? '…' : '') + before.trimStart(),
    text: found[0].slice(0, CONTEXT.match),
    after: lines.text.slice(end, end + CONTEXT.after).split('\n')[0]!,
    replacement: expand(query, found).slice(0, CONTEXT.match),
  };
}

export function search(texts: Map<string, string>, query: Query): Results {
  const pattern = compile(query);
  const results: Results = { files: [], count: 0 };
  for (const [path, original] of texts) {
    const lines = new Lines(original);
    const file = { path, count: 0, matches: [] as Match[] };
    for (const found of lines.text.matchAll(pattern)) {
      file.count++;
      if (results.count++ < MAX_LISTED) file.matches.push(toMatch(lines, query, found));
    }
    if (file.count > 0) results.files.push(file);
  }
  return results;
}

export interface Replaced {
  /** Only those that change. */
  texts: Map<string, string>;
  count: number;
}

/** With `only`, just the match that starts there. */
export function replace(texts: Map<string, string>, query: Query, only?: Position): Replaced {
  const pattern = compile(query);
  const replaced: Replaced = { texts: new Map(), count: 0 };
  for (const [path, original] of texts) {
    const lines = new Lines(original);
    const lineEnd = /\r?\n/.exec(original)?.[0] ?? '\n';
    const edits: TextEdit[] = [];
    for (const found of lines.text.matchAll(pattern)) {
      const { line, column, offset: start } = lines.locate(found.index);
      if (only && (only.line !== line || only.column !== column)) continue;
      const end = lines.locate(found.index + found[0].length).offset;
      edits.push({ start, end, text: expand(query, found).replaceAll('\n', lineEnd) });
    }
    const text = applyEdits(original, edits);
    if (text === original) continue;
    replaced.texts.set(path, text);
    replaced.count += edits.length;
  }
  return replaced;
}
