import { type Diagnostic, buildFailed } from '@cloche/protocol';
import type { Message } from 'esbuild';
import { MAX_DIAGNOSTICS, MAX_MESSAGE_CHARS, atStart, toUtf16Column } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';
import { decodeSource, placeOf } from '../project/source-text.ts';
import { type Origins, PATTERN_REFUSAL, SOURCE_NAMESPACE } from './imports.ts';

export function withoutNamespace(text: string): string {
  return text.replace(new RegExp(`(^|")${SOURCE_NAMESPACE}:`, 'g'), '$1');
}

/** What a message needs to be put in the user's terms. */
export interface BuildContext {
  files: Files;
  entry: string;
  origins: Origins;
}

/** A fault inside a package is shown at the import that brought the package in. */
function atOrigin(
  { file, line, column, message }: Diagnostic,
  { files, entry, origins }: BuildContext,
): Diagnostic {
  const origin = [...origins].find(([root]) => file.startsWith(root))?.[1] ?? {
    file: entry,
    specifier: '',
  };
  const text = decodeSource(origin.file, files.get(origin.file) ?? new Uint8Array());
  const offsets = ['"', "'", '`']
    .map((quote) => text.indexOf(quote + origin.specifier + quote))
    .filter((offset) => offset >= 0);
  return {
    ...placeOf(origin.file, text, offsets.length > 0 ? Math.min(...offsets) : 0),
    message: `${message} (in ${file}:${line}:${column})`,
  };
}

function toDiagnostic({ location, text, detail }: Message, context: BuildContext): Diagnostic[] {
  if (Array.isArray(detail)) return detail as Diagnostic[];
  const message = withoutNamespace(text).slice(0, MAX_MESSAGE_CHARS);
  if (!location?.file.startsWith(`${SOURCE_NAMESPACE}:`)) return [atStart(context.entry, message)];
  // esbuild counts columns in bytes and from 0, editors in UTF-16 units and from 1.
  const column = toUtf16Column(location.lineText, location.column + 1);
  const diagnostic = {
    file: withoutNamespace(location.file),
    line: location.line,
    column,
    message,
  };
  return [context.files.has(diagnostic.file) ? diagnostic : atOrigin(diagnostic, context)];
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

function checkDisk(messages: Message[], { entry }: BuildContext): void {
  if (messages.some(comesFromDisk)) throw buildFailed([atStart(entry, PATTERN_REFUSAL)]);
}

export function toErrors(messages: Message[], context: BuildContext): Diagnostic[] {
  checkDisk(messages, context);
  return messages.slice(0, MAX_DIAGNOSTICS).flatMap((message) => toDiagnostic(message, context));
}

/** Warnings about packages are nothing that the user can act on. */
export function toWarnings(messages: Message[], context: BuildContext): Diagnostic[] {
  checkDisk(messages, context);
  return toErrors(
    messages.filter(({ location }) => context.files.has(withoutNamespace(location?.file ?? ''))),
    context,
  );
}
