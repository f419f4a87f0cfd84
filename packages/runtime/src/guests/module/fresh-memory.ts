// How a module's memory gets back to what its data segments describe.
import { ftruncateSync, writeSync } from 'node:fs';
import type { Linux } from '../../sandbox/reset/linux.ts';
import { type Image, MemoryReset } from '../../sandbox/reset/memory-reset.ts';
import { unchanged } from '../../sandbox/reset/snapshot.ts';
import { PAGE_BYTES } from '../../sandbox/wasm/module.ts';
import type { PrepareReset } from './module-instance.ts';

const MiB = 1024 * 1024;
/** Beyond this, a new memory is cheaper than a reset by a whole copy. */
const MAX_COPIED_BYTES = 4 * MiB;
/** Up to this, writing every byte is quicker than asking the kernel which pages need it. */
const SMALL_BYTES = MiB / 4;
/** Less data than this is copied back for each request, which saves a file for each program. */
const IMAGE_DATA_BYTES = MiB / 2;
const NO_IMAGE = Buffer.alloc(0);
const ZEROS = Buffer.alloc(PAGE_BYTES);

/** An image lasts as long as an instance that uses it. */
const images = new WeakMap<WebAssembly.Module, WeakRef<Image>>();

function createImage(linux: Linux, memory: Buffer): Image {
  return linux.createImage(memory.length, (file) => {
    ftruncateSync(file, memory.length);
    for (let at = 0; at < memory.length; at += PAGE_BYTES) {
      const page = memory.subarray(at, at + PAGE_BYTES);
      if (!page.equals(ZEROS) && writeSync(file, page, 0, PAGE_BYTES, at) < PAGE_BYTES)
        throw new Error('An image was not written whole');
    }
  });
}

function imageOf(module: WebAssembly.Module, linux: Linux, memory: Buffer): Image | undefined {
  try {
    const image = images.get(module)?.deref() ?? createImage(linux, memory);
    images.set(module, new WeakRef(image));
    return image;
  } catch {
    // The process is out of files or past its limit on their size. Copying still works.
    return undefined;
  }
}

/** `linux` is present on the path of dirty pages. */
export function freshMemory(
  module: WebAssembly.Module,
  dataBytes: number,
  linux?: Linux,
): PrepareReset {
  return (memory) => {
    const size = memory.buffer.byteLength;
    const image =
      linux && dataBytes >= IMAGE_DATA_BYTES
        ? imageOf(module, linux, Buffer.from(memory.buffer))
        : undefined;
    if (!image && size > MAX_COPIED_BYTES) return undefined;
    const reset = new MemoryReset(
      memory,
      image ?? { bytes: NO_IMAGE, linux: size > SMALL_BYTES ? linux : undefined },
    );
    const start = image ? unchanged(size) : reset.capture(size);
    return () => reset.restore(start);
  };
}
