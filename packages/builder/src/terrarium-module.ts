// What the languages that compile to a WebAssembly module have in common.
import { setFlagsFromString } from 'node:v8';
import { messageOf } from '@cloche/common/text';
import {
  type Diagnostic,
  FASTLY_MANIFEST,
  type Language,
  MODULE_ENTRIES,
  buildFailed,
  findModuleEntry,
} from '@cloche/protocol/plain';
import { isComputeModule, prepareComputeModule } from '@cloche/runtime/prepare-compute';
import { WasmError, prepareModule } from '@cloche/runtime/prepare-module';
import { CompilerStopped, atStart } from './diagnostics.ts';
import type { Build, BuildJob, BuildSettings, Module } from './job.ts';
import type { Files } from './project/files.ts';
import { decodeSource, placeOf } from './project/source-text.ts';

const MAX_MODULE_BYTES = 32 * 1024 * 1024;

export interface ModuleJob extends BuildJob, BuildSettings {
  entry: string;
}

export interface Compiled {
  wasm: Uint8Array;
  warnings: Diagnostic[];
}

const USUAL_ENTRIES = {
  ...MODULE_ENTRIES,
  rust: 'src/lib.rs',
  c: 'src/main.c',
  wasm: 'src/main.wat',
};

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

/** A component's header has a layer of 1 where a core module's has 0. */
function refuseComponent(wasm: Uint8Array): void {
  if (!/^0061736d....0100$/.test(wasm.subarray(0, 8).toHex())) return;
  throw new WasmError(
    'This is a WebAssembly component, and Cloche runs only core modules. Build for wasm32-wasip1, not wasm32-wasip2, and leave out any step that makes a component.',
  );
}

/** None of the module's code is run. */
function prepare(wasm: Uint8Array, { files, entry, limits }: ModuleJob): Omit<Module, 'config'> {
  try {
    refuseComponent(wasm);
    if (wasm.length > MAX_MODULE_BYTES)
      throw new WasmError(`The module is ${wasm.length} bytes; the limit is ${MAX_MODULE_BYTES}`);
    const kind = isComputeModule(wasm) ? 'compute' : 'terrarium';
    const prepared = (kind === 'compute' ? prepareComputeModule : prepareModule)(wasm, limits);
    trialCompile(prepared);
    return { kind, wasm: prepared };
  } catch (error) {
    if (!(error instanceof WasmError)) throw error;
    throw buildFailed([{ ...placeOfWord(files, entry, error.subject), message: error.message }]);
  }
}

/** The module's imports decide its kind, whichever language made it. */
export async function toArtifact(
  given: Uint8Array,
  job: ModuleJob,
): Promise<Pick<Build, 'artifact' | 'warnings' | 'kvSeed'>> {
  const { files, entry, envNames = [] } = job;
  const { kind, wasm } = prepare(given, job);
  const warnings: Diagnostic[] = [];
  if (kind === 'terrarium') {
    const unused = "This file has no effect, since the program uses none of Compute's hostcalls";
    if (files.has(FASTLY_MANIFEST)) warnings.push(atStart(FASTLY_MANIFEST, unused));
    return { artifact: { kind, wasm }, warnings };
  }
  const { readFastlyConfig } = await import('./platforms/fastly/config.ts');
  const prebuilt = entry.endsWith('.wasm');
  const { config, kvSeed } = readFastlyConfig({ ...job, envNames, warnings, prebuilt }, entry);
  return { artifact: { kind, wasm, config }, warnings, kvSeed };
}
