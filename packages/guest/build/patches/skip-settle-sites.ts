// SpiderMonkey takes a stack trace where each promise is made, and another where it is settled. The
// first gives an error the callers of an async function. Only a debugger reads the second.
import { SECTION, type WasmModule } from '@cloche/runtime/wasm';
import { findCode } from './matches.ts';

const PATCH = 'skip-settle-sites';
/**
 * In hexadecimal: load the context's options and skip ahead unless bit 8, async stacks, is set. Of
 * the places that do so, only the one that settles a promise goes on to read its slot at offset 40.
 */
const TEST = /2f007022..418002(?=71450d00(?:..){50,80}41286a290300)/g;
/** Where a match has the mask for that bit, and a mask of the same length that no bit passes. */
const MASK_OFFSET = 6;
const NO_BITS = [0x80, 0x00];

export function skipSettleSites(module: WasmModule): void {
  const { code, offsets } = findCode(PATCH, 1, 'place that settles a promise', module, TEST);
  for (const start of offsets) code.set(NO_BITS, start + MASK_OFFSET);
  module.replace(SECTION.code, code);
}
