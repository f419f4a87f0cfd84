// The WebAssembly tools that the engine's build uses.
export { I32, KIND, OP, i32Const, name, u32 } from './encode.ts';
export { skipInstruction } from './instructions.ts';
export { extractMemoryImage } from './memory-image.ts';
export { type Meter, meter } from './meter.ts';
export { PAGE_BYTES, SECTION, WasmModule } from './module.ts';
export { Reader, readValueType } from './reader.ts';
