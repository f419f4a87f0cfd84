import { posix } from 'node:path';
import type { Diagnostic } from '@cloche/protocol/plain';
import { atStart, bounded } from '../diagnostics.ts';

interface Span {
  file_name: string;
  line_start: number;
  /** In code points. */
  column_start: number;
  is_primary: boolean;
  label: string | null;
  text: { text: string }[];
  expansion: { span: Span } | null;
}

interface Report {
  message?: string;
  level?: string;
  spans?: Span[];
  children?: Report[];
}

const SUMMARY = /^aborting due to|warnings? emitted$/;
const UNKNOWN_CRATE =
  /(?:can't find crate for|unlinked crate|missing crate|no external crate) `(\w+)/;

function parse(line: string): Report[] {
  try {
    return line.startsWith('{') ? [JSON.parse(line) as Report] : [];
  } catch {
    // The last line of an output that was cut.
    return [];
  }
}

/** A mistake inside another crate's macro is put where the project used it. */
function inProject(span: Span | undefined, has: (path: string) => boolean): Span | undefined {
  return !span || has(posix.normalize(span.file_name))
    ? span
    : inProject(span.expansion?.span, has);
}

export function readDiagnostics(
  output: string,
  wanted: 'error' | 'warning',
  entry: string,
  has: (path: string) => boolean,
  adviceOnCrate: (name: string) => string | undefined,
): Diagnostic[] {
  const reports = output
    .split('\n')
    .flatMap(parse)
    .filter(({ level, message = '' }) => level?.startsWith(wanted) && !SUMMARY.test(message));
  return bounded(
    reports.map(({ message = '', spans = [], children = [] }) => {
      const primary = spans.find((span) => span.is_primary);
      const helps = children
        .filter(({ level }) => level === 'help' || !primary)
        .map((child) => child.message);
      const [, crate] = UNKNOWN_CRATE.exec(`${message} ${primary?.label}`) ?? [];
      const advice = crate && adviceOnCrate(crate);
      const details = [
        primary?.label,
        ...helps.filter((help) => !help?.includes('`cargo add')),
        advice,
      ];
      const text = [message, ...details].filter(Boolean).join('\n');
      const span = inProject(primary, has);
      if (!span) return atStart(entry, text);
      const before = Array.from(span.text[0]?.text ?? '')
        .slice(0, span.column_start - 1)
        .join('');
      return {
        file: posix.normalize(span.file_name),
        line: span.line_start,
        column: before.length + 1,
        message: text,
      };
    }),
  );
}
