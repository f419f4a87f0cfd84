// Reads the project's own code for what will not work as its author expects.
import type { Diagnostic } from '@cloche/protocol/plain';
import { MISSING_GLOBALS } from '@cloche/runtime/abi/missing-globals';
import type { LoadedCode } from '../modules.ts';
import type { Edit, MappedBundle } from '../source-map.ts';
import { explainingEdits } from './explain-missing.ts';
import { warnOfForeignHandler } from './foreign-handlers.ts';
import { warnOfLostTimers } from './lost-timers.ts';

/** A larger file is a library or the output of a build. */
const MAX_FILE_CHARS = 128 * 1024;
const MAX_TOTAL_CHARS = 512 * 1024;
const UNAVAILABLE = new RegExp(
  String.raw`\b(${MISSING_GLOBALS.join('|')})|constructor\(|setInterval\(|\.(wasm|vue|svelte|astro)['"]`,
);
const CHANGE =
  /\+\+|--|[-+*\]] ?=[^=>]|\.(push|unshift|splice|pop|shift|set|add|delete|assign)\(|\b(let|var)\b|\.\w+ ?=[^=]/;
const NOT_WRITTEN_HERE = /(^|\/)(node_modules|vendor|dist|build)\/|\.min\.js$/;

/** Most small programs have nothing to look at, and then the parser is not even loaded. */
export async function checkSources(
  code: Map<string, LoadedCode>,
  entry: string,
  bundle: MappedBundle,
): Promise<{ warnings: Diagnostic[]; edits: Edit[] }> {
  let total = 0;
  const own = [...code]
    .filter(([, { inPackage, text }]) => !inPackage && text.length <= MAX_FILE_CHARS)
    .toSorted(([a], [b]) => Number(b === entry) - Number(a === entry) || (a < b ? -1 : 1))
    .filter(([, { text }]) => (total += text.length) <= MAX_TOTAL_CHARS);
  const edits = explainingEdits(bundle);
  const warnings = warnOfForeignHandler(entry, code.get(entry)?.text ?? '');
  if (!own.some(([, { text }]) => UNAVAILABLE.test(text) || CHANGE.test(text)))
    return { warnings, edits };

  const [{ ParsedFile }, { warnOfUnavailable }, { warnOfLostState }] = await Promise.all([
    import('../parsed-file.ts'),
    import('./unavailable.ts'),
    import('./lost-state.ts'),
  ]);
  const files = own.map(([path, { text }]) => new ParsedFile(path, text));
  const written = files.filter(({ path }) => !NOT_WRITTEN_HERE.test(path));
  return {
    warnings: [
      ...warnings,
      ...warnOfUnavailable(files, bundle.code),
      ...warnOfLostState(written),
      ...warnOfLostTimers(written),
    ],
    edits,
  };
}
