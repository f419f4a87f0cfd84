// SpiderMonkey compiles a function at its first call, and here every call is the first. It compiles
// everything at once only while it measures coverage. That one test is made to read a global instead.
import { EAGER_PARSE_EXPORT } from '@cloche/runtime/abi/engine-files';
import { I32, KIND, OP, SECTION, type WasmModule, i32Const, name, u32 } from '@cloche/runtime/wasm';
import { exactlyOne, findCode } from './matches.ts';

const PATCH = 'allow-eager-parse';
const NOP = 0x01;
/**
 * The constructor of CompileOptions, wherever it was inlined, in hexadecimal: load a byte from a
 * fixed address, and if it is 1, store the strategy ParseEverythingEagerly.
 */
const TEST = /41(?:[89a-f].){3}[0-7].2d0000410146044020..41043a00(?:[89a-f].)?..0b/g;
const PLACES = 10;
/** The first two instructions of a match: the address and the load. */
const LOAD_BYTES = 8;

export function allowEagerParse(module: WasmModule): void {
  const { code, offsets } = findCode(PATCH, PLACES, 'tests for eager parsing', module, TEST);
  const loads = offsets.map((start) => code.toString('hex', start, start + LOAD_BYTES));
  exactlyOne(PATCH, 'address that all the tests read', new Set(loads));

  const flag = module.append(SECTION.global, [I32, 1, ...i32Const(0), OP.end]);
  module.append(SECTION.export, [...name(EAGER_PARSE_EXPORT), KIND.global, ...u32(flag)]);
  for (const start of offsets) {
    code.fill(NOP, start, start + LOAD_BYTES).set([OP.globalGet, ...u32(flag)], start);
  }
  module.replace(SECTION.code, code);
}
