import { posix } from 'node:path';
import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import { CompilerStopped, atStart, bounded } from '../diagnostics.ts';
import { decodeSource, placeOf } from '../project/source-text.ts';
import { readSdk } from '../sdk.ts';
import type { Compiled, ModuleJob } from '../terrarium-module.ts';
import { runAsc } from './asc.ts';
import { withAdvice } from './old-dialect.ts';

const API = 'http_guest.ts';
const API_SOURCE = readSdk('assemblyscript')[API];
/** The optimiser can take half a minute. Without a collector, memory lasts as long as the request. */
const FLAGS = ['--runtime', 'stub', '--debug', '--noColors', '--outFile', 'module.wasm'];
const CATEGORY = { warning: 2, error: 3 };

export async function compile({ files, entry }: ModuleJob): Promise<Compiled> {
  const apiPath = posix.join(posix.dirname(entry), API);
  const texts = new Map<string, string>();
  const reports: { category: number; diagnostic: Diagnostic }[] = [];
  let unreadable: unknown;
  let wasm: Uint8Array | undefined;

  /** Only sources: without asconfig.json the project can give no option and name no transform. */
  function readFile(name: string): string | null {
    const path = posix.normalize(name.replaceAll('\\', '/'));
    const bytes = path.endsWith('.ts') ? files.get(path) : undefined;
    // A project's own copy would be written against imports that only Terrarium had.
    if (path === apiPath) return API_SOURCE ?? null;
    try {
      return bytes ? texts.getOrInsertComputed(path, () => decodeSource(path, bytes)) : null;
    } catch (error) {
      unreadable ??= error;
      return null;
    }
  }

  const { error } = await runAsc([`./${entry}`, ...FLAGS], {
    readFile,
    listFiles: () => [],
    writeFile(_name, content) {
      if (content instanceof Uint8Array) wasm = content;
    },
    reportDiagnostic({ category, message, range }) {
      if (reports.length > 1000) return;
      const file = range?.source.normalizedPath ?? entry;
      const text = texts.get(file);
      const place =
        range && text !== undefined ? placeOf(file, text, range.start) : atStart(entry, '');
      reports.push({
        category,
        diagnostic: {
          ...place,
          message: withAdvice(text === undefined ? `${message} (in ${file})` : message),
        },
      });
    },
  });
  if (unreadable) throw unreadable;
  const of = (wanted: number): Diagnostic[] =>
    bounded(
      reports.filter(({ category }) => category === wanted).map(({ diagnostic }) => diagnostic),
    );
  if (wasm && !error) return { wasm, warnings: of(CATEGORY.warning) };
  const errors = of(CATEGORY.error);
  if (errors.length > 0) throw buildFailed(errors);
  throw new CompilerStopped(error?.message);
}
