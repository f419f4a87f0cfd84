import { OP } from './encode.ts';
import { PAGE_BYTES, SECTION, type WasmModule } from './module.ts';
import { WasmError } from './reader.ts';

/**
 * Takes the data out of a module and returns the memory it describes. Every use of an instance
 * begins by copying a snapshot in, so initialising it from thousands of segments would be wasted.
 */
export function extractMemoryImage(module: WasmModule): Uint8Array {
  const image = new Uint8Array(module.initialPages() * PAGE_BYTES);
  module.read(SECTION.data).vector((reader) => {
    const fixed = reader.u32() === 0 && reader.byte() === OP.i32Const;
    const offset = reader.i32() >>> 0;
    if (!fixed || reader.byte() !== OP.end)
      throw new WasmError('A data segment has no fixed place');
    image.set(reader.sized(), offset);
  });
  module.replace(SECTION.data, null);
  module.replace(SECTION.dataCount, null);
  return image;
}
