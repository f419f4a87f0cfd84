import type { Limits } from '@cloche/protocol/plain';
import { SECTION, WasmModule } from '../../sandbox/wasm/module.ts';
import { WasmError } from '../../sandbox/wasm/reader.ts';
import { prepare } from '../module/prepare.ts';
import { hostcallOf, signatureOf } from './imports.ts';

export { WasmError };
export type { ComputeArtifact } from './index.ts';

const ENTRY = '_start';

/** Whether it imports one of Fastly's hostcalls, or is a WASI command without Terrarium's `run`. */
export function isComputeModule(bytes: Uint8Array): boolean {
  try {
    const module = new WasmModule(bytes);
    const { imports } = module;
    if (imports.some((entry) => hostcallOf(entry.module, entry.name))) return true;
    const exported = module
      .read(SECTION.export)
      .vector((reader) => [reader.name(), reader.byte(), reader.u32()][0]);
    const usesEnv = imports.some((entry) => entry.module === 'env');
    return exported.includes(ENTRY) && !exported.includes('run') && !usesEnv;
  } catch (error) {
    if (error instanceof WasmError) return false;
    throw error;
  }
}

/** Throws a `WasmError` that gives the reason. */
export function prepareComputeModule(bytes: Uint8Array, limits: Limits): Uint8Array {
  return prepare(bytes, limits, { entry: ENTRY, maxImports: 512, signatureOf });
}
