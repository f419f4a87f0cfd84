import { type Diagnostic, buildFailed } from '@cloche/protocol';
import type { Message } from 'esbuild';
import { PATTERN_REFUSAL, SOURCE_NAMESPACE } from './imports.ts';

const MAX_DIAGNOSTICS = 100;
const MAX_MESSAGE_CHARS = 2000;

export function withoutNamespace(text: string): string {
  return text.replace(new RegExp(`(^|")${SOURCE_NAMESPACE}:`, 'g'), '$1');
}

function toDiagnostic({ location, text, detail }: Message, entry: string): Diagnostic[] {
  if (Array.isArray(detail)) return detail as Diagnostic[];
  const message = withoutNamespace(text).slice(0, MAX_MESSAGE_CHARS);
  if (!location?.file.startsWith(`${SOURCE_NAMESPACE}:`))
    return [{ file: entry, line: 1, column: 1, message }];
  // esbuild counts columns in bytes and from 0, editors in UTF-16 units and from 1.
  const column = Buffer.from(location.lineText).toString('utf8', 0, location.column).length + 1;
  return [{ file: withoutNamespace(location.file), line: location.line, column, message }];
}

/** Whether esbuild has looked at the disk, in which case nothing that it says may be repeated. */
function comesFromDisk({ id, text, location }: Message): boolean {
  const elsewhere = location !== null && !/^(source|cloche):|^</.test(location.file);
  return (
    elsewhere ||
    id === 'empty-glob' ||
    text === PATTERN_REFUSAL ||
    /^(Could not resolve (import|require)\(|Cannot read (file|directory))/.test(text)
  );
}

export function toDiagnostics(messages: Message[], entry: string): Diagnostic[] {
  if (messages.some(comesFromDisk))
    throw buildFailed([{ file: entry, line: 1, column: 1, message: PATTERN_REFUSAL }]);
  return messages.slice(0, MAX_DIAGNOSTICS).flatMap((message) => toDiagnostic(message, entry));
}
