// What the languages that compile to a Terrarium module have in common.
import { setFlagsFromString } from 'node:v8';
import { messageOf } from '@cloche/common/text';
import {
  type Diagnostic,
  type Language,
  type Limits,
  MODULE_ENTRIES,
  buildFailed,
  findModuleEntry,
} from '@cloche/protocol/plain';
import { WasmError, prepareModule } from '@cloche/runtime/prepare-module';
import { CompilerStopped, atStart } from './diagnostics.ts';
import type { BuildSettings } from './job.ts';
import type { Files } from './project/files.ts';
import { decodeSource, placeOf } from './project/source-text.ts';

const MAX_MODULE_BYTES = 32 * 1024 * 1024;

export interface ModuleJob extends BuildSettings {
  files: Files;
  entry: string;
}

export interface Compiled {
  wasm: Uint8Array;
  warnings: Diagnostic[];
}

const USUAL_ENTRIES = { ...MODULE_ENTRIES, c: 'src/main.c', wasm: 'src/main.wat' };

export function requireEntry(files: Files, language: Exclude<Language, 'typescript'>): string {
  const paths = [...files.keys()];
  const entry = findModuleEntry(paths, language);
  if (entry) return entry;
  throw buildFailed([
    atStart(USUAL_ENTRIES[language], `The project has no entry. Add ${MODULE_ENTRIES[language]}.`),
  ]);
}

/** Where a file first has a word, for a mistake that a tool reports by name alone. */
export function placeOfWord(
  files: Files,
  file: string,
  word: string | undefined,
): Omit<Diagnostic, 'message'> {
  const bytes = files.get(file);
  const text = bytes && word && !file.endsWith('.wasm') ? decodeSource(file, bytes, 'lenient') : '';
  return placeOf(
    file,
    text,
    Math.max(0, text.search(new RegExp(`\\b${RegExp.escape(word ?? '')}\\b`))),
  );
}

/**
 * The server compiles each function as it is first called. Compiling all of them here first, under
 * the build's limits, keeps a module from it that would take the compiler's time or memory.
 */
function trialCompile(wasm: Uint8Array): void {
  setFlagsFromString('--no-wasm-lazy-compilation');
  try {
    new WebAssembly.Instance(
      new WebAssembly.Module(wasm),
      new Proxy({}, { get: () => new Proxy({}, { get: () => (): void => {} }) }),
    );
  } catch (error) {
    if (/out of memory/i.test(messageOf(error))) throw new CompilerStopped(messageOf(error));
    throw new WasmError(
      `The module cannot be started: ${messageOf(error).replace(/^WebAssembly\.\w+\(\): /, '')}`,
    );
  } finally {
    setFlagsFromString('--wasm-lazy-compilation');
  }
}

/** None of the module's code is run. */
export function toArtifact(
  wasm: Uint8Array,
  { files, entry }: ModuleJob,
  limits: Limits,
): { kind: 'terrarium'; wasm: Uint8Array } {
  try {
    if (wasm.length > MAX_MODULE_BYTES)
      throw new WasmError(`The module is ${wasm.length} bytes; the limit is ${MAX_MODULE_BYTES}`);
    const prepared = prepareModule(wasm, limits);
    trialCompile(prepared);
    return { kind: 'terrarium', wasm: prepared };
  } catch (error) {
    if (!(error instanceof WasmError)) throw error;
    throw buildFailed([{ ...placeOfWord(files, entry, error.subject), message: error.message }]);
  }
}
