// Helpers that every language uses to report mistakes.
import type { Diagnostic } from '@cloche/protocol/plain';

export const MAX_DIAGNOSTICS = 100;
export const MAX_MESSAGE_CHARS = 2000;

export const COMPILER_STOPPED =
  'The compiler stopped, as it does when a source is nested too deeply or needs too much memory';

/** A compiler ran out of memory or stack. It may be damaged, so its process is not used again. */
export class CompilerStopped extends Error {}

export function atStart(file: string, message: string): Diagnostic {
  return { file, line: 1, column: 1, message };
}

export function bounded(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics
    .slice(0, MAX_DIAGNOSTICS)
    .map((each) => ({ ...each, message: each.message.slice(0, MAX_MESSAGE_CHARS) }));
}

/** For tools that count a column in bytes of UTF-8. */
export function toUtf16Column(line: string | undefined, byteColumn: number): number {
  return line === undefined
    ? byteColumn
    : Buffer.from(line).toString('utf8', 0, byteColumn - 1).length + 1;
}
