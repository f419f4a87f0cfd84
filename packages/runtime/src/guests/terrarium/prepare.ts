import type { Limits } from '@cloche/protocol/plain';
import { prepare } from '../module/prepare.ts';
import { signatureOf } from './imports.ts';

export { WasmError } from '../../sandbox/wasm/reader.ts';
export { HOSTCALLS, HOSTCALL_PREFIX } from './imports.ts';

/** Throws a `WasmError` that gives the reason. */
export function prepareModule(bytes: Uint8Array, limits: Limits): Uint8Array {
  return prepare(bytes, limits, { entry: 'run', maxImports: 256, signatureOf });
}
