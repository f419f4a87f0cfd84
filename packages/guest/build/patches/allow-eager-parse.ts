// SpiderMonkey compiles a function at its first call, and here every call is the first. It compiles
// everything at once only while it measures coverage. That one test is made to read a global instead.
import { EAGER_PARSE_EXPORT } from '@cloche/runtime/abi/engine-files';
import { I32, KIND, OP, SECTION, type WasmModule, i32Const, name, u32 } from '@cloche/runtime/wasm';

const NOP = 0x01;
/**
 * The constructor of CompileOptions, wherever it was inlined, in hexadecimal: load a byte from a
 * fixed address, and if it is 1, store the strategy ParseEverythingEagerly.
 */
const TEST = /(41.{8}2d0000)410146044020..41043a00(?:[89a-f].)?..0b/g;

export function allowEagerParse(module: WasmModule): void {
  const code = Buffer.from(module.read(SECTION.code).bytes);
  const places = [...code.toString('hex').matchAll(TEST)].filter(({ index }) => index % 2 === 0);
  if (new Set(places.map(([, load]) => load)).size !== 1)
    throw new Error('The test for eager parsing was not found. Has the engine been upgraded?');

  const flag = module.append(SECTION.global, [I32, 1, ...i32Const(0), OP.end]);
  module.append(SECTION.export, [...name(EAGER_PARSE_EXPORT), KIND.global, ...u32(flag)]);
  for (const { index, 1: load = '' } of places) {
    const start = index / 2;
    code.fill(NOP, start, start + load.length / 2).set([OP.globalGet, ...u32(flag)], start);
  }
  module.replace(SECTION.code, code);
}
