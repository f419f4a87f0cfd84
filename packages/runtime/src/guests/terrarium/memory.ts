import type { InstanceHost } from '../../sandbox/instance-host.ts';
import { PAGE_BYTES } from '../../sandbox/wasm/module.ts';
import { EXPORTS } from '../module/imports.ts';
import { ModuleMemory, SLICE_BYTES } from '../module/memory.ts';

/** Terrarium's hostcalls give their results in buffers from the program's own allocator. */
export class GuestMemory extends ModuleMemory {
  #table: WebAssembly.Table;
  #allocator: ((size: number) => Promise<unknown>) | undefined;
  #allocating = false;
  /** What is left of the pages that were added for a module with no allocator. */
  #spare = { at: 0, end: 0 };

  constructor(exports: WebAssembly.Exports, host: InstanceHost) {
    super(exports, host);
    this.#table = exports[EXPORTS.table] as WebAssembly.Table;
  }

  useAllocator(index: number): void {
    const found = index >>> 0 < this.#table.length ? this.#table.get(index >>> 0) : null;
    if (typeof found !== 'function') throw new Error(`entry ${index} of the table is no function`);
    this.#allocator = WebAssembly.promising(found);
  }

  /** Fills a pair of cells with a buffer of the program's own, or with zeros for null. */
  async give(
    addressCell: number,
    lengthCell: number,
    value: Uint8Array | Uint8Array[] | null,
  ): Promise<void> {
    this.store(addressCell, 0);
    this.store(lengthCell, 0);
    // Without an allocator nothing is released, and the memory may have no room to grow.
    if (value === null || (Array.isArray(value) && value.length === 0 && !this.#allocator)) return;
    this.store(
      addressCell,
      await this.#place(Array.isArray(value) ? await this.#placeAll(value) : value),
    );
    this.store(lengthCell, value.length);
  }

  async #placeAll(items: Uint8Array[]): Promise<Buffer> {
    const array = Buffer.alloc(items.length * SLICE_BYTES);
    for (const [index, item] of items.entries()) {
      array.writeUInt32LE(await this.#place(item), index * SLICE_BYTES);
      array.writeUInt32LE(item.length, index * SLICE_BYTES + 4);
    }
    return array;
  }

  /** With a zero byte behind it, since C programs take paths and headers for strings. */
  async #place(bytes: Uint8Array): Promise<number> {
    const address = await this.#allocate(bytes.length + 1);
    this.view(address, bytes.length + 1)
      .fill(0, bytes.length)
      .set(bytes);
    return address;
  }

  async #allocate(size: number): Promise<number> {
    if (!this.#allocator) return this.#allocateInNewPages(size);
    // Each level would take a stack of its own.
    if (this.#allocating) throw new Error('the allocator made a hostcall that needs the allocator');
    this.#allocating = true;
    const address = await this.#allocator(size);
    this.#allocating = false;
    if (typeof address === 'number' && address !== 0) return address >>> 0;
    throw new Error(`the allocator gave no address for ${size} bytes`);
  }

  #allocateInNewPages(size: number): number {
    const aligned = Math.ceil(size / SLICE_BYTES) * SLICE_BYTES;
    if (this.#spare.at + aligned > this.#spare.end) {
      const before = this.grow(Math.ceil((aligned + SLICE_BYTES) / PAGE_BYTES));
      if (before < 0)
        throw new Error('the memory cannot grow, and hostcall_init_mm was not called');
      this.#spare = { at: before * PAGE_BYTES + SLICE_BYTES, end: this.size };
    }
    return (this.#spare.at += aligned) - aligned;
  }
}
