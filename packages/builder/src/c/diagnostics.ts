import { posix } from 'node:path';
import type { Diagnostic } from '@cloche/protocol/plain';
import { atStart, bounded, toUtf16Column } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';
import { placeOfWord } from '../terrarium-module.ts';

const INCLUDED = /^In file included from project\/(.+):(\d+):$/;
const MESSAGE = /^(.+?):(\d+):(\d+): (?:fatal )?(error|warning): (.*)$/;

/** A mistake outside the project is put at the line that included it. */
export function readDiagnostics(
  output: string,
  severity: 'error' | 'warning',
  source: string,
  files: Files,
): Diagnostic[] {
  const found: Diagnostic[] = [];
  let includer = atStart(source, '');
  for (const row of output.split('\n')) {
    const [, from, fromLine] = INCLUDED.exec(row) ?? [];
    if (from && files.has(from)) includer = { ...includer, file: from, line: Number(fromLine) };
    const [, path = '', line, column, kind, message = ''] = MESSAGE.exec(row) ?? [];
    if (kind !== severity) continue;
    const file = posix.relative('project', path);
    found.push(
      files.has(file)
        ? { file, line: Number(line), column: Number(column), message }
        : { ...includer, message: `${message} (in ${posix.basename(path)})` },
    );
  }
  if (found.length === 0 && severity === 'error') found.push(atStart(source, output.trim()));
  return bounded(found).map((each) => {
    const text = new TextDecoder().decode(files.get(each.file)).split(/\r\n?|\n/, each.line)[
      each.line - 1
    ];
    return { ...each, column: toUtf16Column(text, each.column) };
  });
}

/** The objects are named by their place in `sources`. */
export function readLinkErrors(output: string, sources: string[], files: Files): Diagnostic[] {
  const sourceOf = (index: string | undefined): string =>
    sources[Number(index)] ?? sources[0] ?? '';
  const found = [...new Set(output.split(/^wasm-ld: /m))]
    .filter((text) => text.startsWith('error: '))
    .map((text) => {
      if (text.includes('--export not found: run'))
        return atStart(sourceOf('0'), 'No file defines "void run(void)"');
      const symbol = /symbol: (\w+)/.exec(text)?.[1];
      const file = sourceOf([...text.matchAll(/objects\/(\d+)\.o/g)].at(-1)?.[1]);
      const message = text
        .slice('error: '.length)
        .replace(/^objects\/\d+\.o: /, '')
        .replace(/objects\/(\d+)\.o/g, (_, index: string) => sourceOf(index))
        .replace(/\n>>> /g, ', ')
        .trim();
      return { ...placeOfWord(files, file, symbol), message };
    });
  return bounded(found.length > 0 ? found : [atStart(sourceOf('0'), output.trim())]);
}
