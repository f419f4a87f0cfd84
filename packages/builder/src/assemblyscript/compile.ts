import { posix } from 'node:path';
import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import { CompilerStopped, atStart, bounded } from '../diagnostics.ts';
import { decodeSource, placeOf } from '../project/source-text.ts';
import { readSdk } from '../sdk.ts';
import type { Compiled, ModuleJob } from '../terrarium-module.ts';
import { type Dialect, type Report, runAsc } from './asc.ts';
import {
  CATEGORY,
  OLD_MANIFEST,
  OLD_MARK,
  currentDialect,
  oldDialect,
  withAdvice,
} from './dialects.ts';

const API = 'http_guest.ts';
const API_SOURCE = readSdk('assemblyscript')[API];
/** The optimiser can take half a minute. Without a collector, memory lasts as long as the request. */
const FLAGS = ['--runtime', 'stub', '--debug', '--noColors', '--outFile', 'module.wasm'];
const TRANSLATED =
  'This is AssemblyScript of 2019, so the whole program is built by the rules of that time.';

async function compileAs(
  { files, entry }: ModuleJob,
  makeDialect: (report: (warning: Report) => void) => Dialect,
): Promise<Compiled | { errors: Diagnostic[] }> {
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

  function reportDiagnostic({ category, message, range }: Report): void {
    if (reports.length > 1000) return;
    const file = range?.source.normalizedPath ?? entry;
    const text = texts.get(file);
    const place =
      range && text !== undefined ? placeOf(file, text, range.start) : atStart(entry, '');
    const located = text === undefined ? `${message} (in ${file})` : message;
    reports.push({ category, diagnostic: { ...place, message: withAdvice(located) } });
  }

  function writeFile(_name: string, content: Uint8Array | string): void {
    if (content instanceof Uint8Array) wasm = content;
  }

  const host = { readFile, listFiles: () => [], writeFile, reportDiagnostic };
  const { error } = await runAsc([`./${entry}`, ...FLAGS], host, makeDialect(reportDiagnostic));
  if (unreadable) throw unreadable;
  const of = (wanted: number): Diagnostic[] =>
    bounded(
      reports.filter(({ category }) => category === wanted).map(({ diagnostic }) => diagnostic),
    );
  if (wasm && !error) return { wasm, warnings: of(CATEGORY.warning) };
  const errors = of(CATEGORY.error);
  if (errors.length > 0) return { errors };
  throw new CompilerStopped(error?.message);
}

/** A program that is valid today has today's meaning. One that is not may be of 2019. */
export async function compile(job: ModuleJob): Promise<Compiled> {
  const current = await compileAs(job, currentDialect);
  if ('wasm' in current) return current;
  const manifest = decodeSource('', job.files.get('package.json') ?? new Uint8Array(), 'lenient');
  const mark =
    current.errors.find(({ message }) => OLD_MARK.test(message)) ??
    (OLD_MANIFEST.test(manifest) ? current.errors[0] : undefined);
  if (!mark) throw buildFailed(current.errors);
  const old = await compileAs(job, oldDialect);
  if ('errors' in old) throw buildFailed(old.errors);
  return { wasm: old.wasm, warnings: [{ ...mark, message: TRANSLATED }, ...old.warnings] };
}
