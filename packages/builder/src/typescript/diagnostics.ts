import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import { explainMissing } from '@cloche/runtime/abi/missing-globals';
import type { Message } from 'esbuild';
import { MAX_DIAGNOSTICS, MAX_MESSAGE_CHARS, atStart, toUtf16Column } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';
import { placeOf } from '../project/source-text.ts';
import { PATTERN_REFUSAL } from './contexts.ts';
import type { Origin, Origins } from './imports.ts';
import { type LoadedCode, withoutNamespace } from './modules.ts';
import { segmentAt } from './source-map.ts';

type Place = Omit<Diagnostic, 'message'>;

/** What a message needs to be put in the user's terms. */
export interface BuildContext {
  files: Files;
  entry: string;
  origins: Origins;
  code: Map<string, LoadedCode>;
}

export function placeOfImport({ file, specifier }: Origin, { code }: BuildContext): Place {
  const text = code.get(file)?.text ?? '';
  const offsets = ['"', "'", '`']
    .map((quote) => text.indexOf(quote + specifier + quote))
    .filter((offset) => offset >= 0);
  return placeOf(file, text, offsets.length > 0 ? Math.min(...offsets) : 0);
}

/** A fault inside a package is shown at the import that brought the package in. */
function atOrigin({ file, line, column, message }: Diagnostic, context: BuildContext): Diagnostic {
  const origin = [...context.origins].find(([root]) => file.startsWith(root))?.[1];
  return {
    ...placeOfImport(origin ?? { file: context.entry, specifier: '' }, context),
    message: `${message} (in ${file}:${line}:${column})`,
  };
}

/** The bundler's places in a file that was compiled first are not those of its source. */
function inSource(place: Place, { code }: BuildContext): Place {
  const mappings = code.get(place.file)?.mappings;
  const [, , line, column] =
    (mappings && segmentAt(mappings, place.line - 1, place.column - 1)) ?? [];
  return line === undefined
    ? place
    : { file: place.file, line: line + 1, column: (column ?? 0) + 1 };
}

/** An export that a package lacks is most often one that another of its versions has. */
function withAdvice(message: string): string {
  const [, name, version] =
    /^No matching export in "(?:node_modules\/)?((?:@[^/"]+\/)?[^/@"]+)@(\d[^/"]*)\//.exec(
      message,
    ) ?? [];
  return name
    ? `${message}. The code may be written for another version of ${name} than ${version}. Name that version under "dependencies" in package.json.`
    : message;
}

function toDiagnostic({ location, text, detail }: Message, context: BuildContext): Diagnostic[] {
  if (Array.isArray(detail)) return detail as Diagnostic[];
  const message = withAdvice(withoutNamespace(text)).slice(0, MAX_MESSAGE_CHARS);
  if (!location || !/^(source|module):/.test(location.file))
    return [atStart(context.entry, message)];
  // esbuild counts columns in bytes and from 0, editors in UTF-16 units and from 1.
  const column = toUtf16Column(location.lineText, location.column + 1);
  const place = { file: withoutNamespace(location.file), line: location.line, column };
  const diagnostic = { ...inSource(place, context), message };
  return [context.files.has(diagnostic.file) ? diagnostic : atOrigin(diagnostic, context)];
}

/** Whether esbuild has looked at the disk, in which case nothing that it says may be repeated. */
function comesFromDisk({ id, text, location }: Message): boolean {
  const elsewhere = location !== null && !/^(source|module|cloche):|^</.test(location.file);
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

export function warnOfWasmInPackages(files: Set<string>, context: BuildContext): Diagnostic[] {
  const message = `This package has a WebAssembly module. ${explainMissing('WebAssembly')}`;
  return [...files].toSorted().map((file) => atOrigin(atStart(file, message), context));
}
