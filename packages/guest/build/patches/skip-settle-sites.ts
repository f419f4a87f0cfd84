// SpiderMonkey takes a stack trace where each promise is made, and another where it is settled. The
// first gives an error the callers of an async function. Only a debugger reads the second.
import { SECTION, type WasmModule } from '@cloche/runtime/wasm';

/**
 * In hexadecimal: load the context's options and skip ahead unless bit 8, async stacks, is set. Of
 * the places that do so, only the one that settles a promise goes on to read its slot at offset 40.
 */
const TEST = /(?<=2f007022..41)8002(?=71450d00(?:..){50,80}41286a290300)/g;

export function skipSettleSites(module: WasmModule): void {
  const code = Buffer.from(module.read(SECTION.code).bytes).toString('hex');
  if (code.match(TEST)?.length !== 1)
    throw new Error('The settling of promises was not found once. Has the engine been upgraded?');
  module.replace(SECTION.code, Buffer.from(code.replace(TEST, '8000'), 'hex'));
}
