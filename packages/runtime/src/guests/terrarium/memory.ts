import type { InstanceHost } from '../../sandbox/instance-host.ts';
import { ADDED_EXPORTS } from '../../sandbox/wasm/meter.ts';
import { PAGE_BYTES } from '../../sandbox/wasm/module.ts';
import { EXPORTS } from './imports.ts';

const SLICE_BYTES = 8;

/** A module's memory behind checks, and the count of what the host holds for it besides. */
export class GuestMemory {
  #host: InstanceHost;
  #memory: WebAssembly.Memory;
  #table: WebAssembly.Table;
  #pages: WebAssembly.Global;
  #heldBytes = 0;
  #allocator: ((size: number) => Promise<unknown>) | undefined;
  #allocating = false;
  /** What is left of the pages that were added for a module with no allocator. */
  #spare = { at: 0, end: 0 };

  constructor(exports: WebAssembly.Exports, host: InstanceHost) {
    this.#host = host;
    this.#memory = exports[EXPORTS.memory] as WebAssembly.Memory;
    this.#table = exports[EXPORTS.table] as WebAssembly.Table;
    this.#pages = exports[ADDED_EXPORTS.pages] as WebAssembly.Global;
  }

  get size(): number {
    return this.#memory.buffer.byteLength;
  }

  /** Bodies and handles count against the memory limit too. Negative to give back. */
  hold(bytes: number): void {
    this.#host.allowMemory(this.size + (this.#heldBytes += bytes));
  }

  /** Like `memory.grow`. */
  grow(pages: number): number {
    const before = this.#pages.value;
    this.#host.allowMemory((before + pages) * PAGE_BYTES + this.#heldBytes);
    try {
      this.#memory.grow(pages);
    } catch {
      return -1;
    }
    this.#pages.value = before + pages;
    return before;
  }

  /** A view, good until the program runs again. */
  view(address: number, length: number): Buffer {
    const [start, size] = [address >>> 0, length >>> 0];
    if (start + size <= this.size) return Buffer.from(this.#memory.buffer, start, size);
    throw new Error(
      `${size} bytes at address ${start} are out of bounds of the memory (${this.size} bytes)`,
    );
  }

  /** An array of `count` items. */
  array(address: number, count: number, itemBytes: number): Buffer {
    return this.view(address, Math.min((count >>> 0) * itemBytes, 2 ** 32 - 1));
  }

  slices(address: number, count: number): Buffer[] {
    const array = this.array(address, count, SLICE_BYTES);
    return Array.from({ length: count }, (_, index) =>
      this.view(
        array.readUInt32LE(index * SLICE_BYTES),
        array.readUInt32LE(index * SLICE_BYTES + 4),
      ),
    );
  }

  store(address: number, value: number): void {
    this.view(address, 4).writeUInt32LE(value >>> 0);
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
