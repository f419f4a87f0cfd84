// Compiles the C in `native/`, which goes into the engine.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { WasmModule } from '@cloche/runtime/wasm';
import { commands, runLLVM } from '@yowasp/clang';
import { mismatch } from '../patches/matches.ts';

/** The build of StarlingMonkey whose structures and addresses the C describes. */
const ENGINE_SHA256 = '7f6ecf9ba3e942ee8de2e7a48bc01f31e536cb0f00e6052ef64255cd22ed92eb';
const STOCK_ENGINE = new URL(
  '../lib/starlingmonkey_embedding.debug.wasm',
  import.meta.resolve('@bytecodealliance/componentize-js'),
);
const SOURCES = new URL('../../native/', import.meta.url);
const FLAGS = [
  '--target=wasm32',
  '-O2',
  '-Wall',
  '-Werror',
  '-fno-strict-aliasing',
  '-nostdlib',
  '-Wl,--no-entry',
];

export async function compileNative(): Promise<WasmModule> {
  const found = createHash('sha256').update(readFileSync(STOCK_ENGINE)).digest('hex');
  if (found !== ENGINE_SHA256) throw mismatch('native', `the engine ${ENGINE_SHA256}`, found);
  const names = readdirSync(SOURCES).sort();
  const files = names.map((name) => [name, readFileSync(new URL(name, SOURCES))]);
  const args = [...FLAGS, ...names.filter((name) => name.endsWith('.c')), '-o', 'native.wasm'];
  // Loads the compiler, which would otherwise print its progress.
  await runLLVM(undefined, {}, { fetchProgress(): void {} });
  const made = await commands.clang(args, Object.fromEntries(files));
  return new WasmModule(made?.['native.wasm'] as Uint8Array);
}
