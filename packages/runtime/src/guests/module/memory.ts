import type { InstanceHost } from '../../sandbox/instance-host.ts';
import { ADDED_EXPORTS } from '../../sandbox/wasm/meter.ts';
import { PAGE_BYTES } from '../../sandbox/wasm/module.ts';
import { EXPORTS } from './imports.ts';

export const SLICE_BYTES = 8;

/** A module's memory behind checks, and the count of what the host holds for it besides. */
export class ModuleMemory {
  #host: InstanceHost;
  #memory: WebAssembly.Memory;
  #pages: WebAssembly.Global;
  #size: number;
  #heldBytes = 0;

  constructor(exports: WebAssembly.Exports, host: InstanceHost) {
    this.#host = host;
    this.#memory = exports[EXPORTS.memory] as WebAssembly.Memory;
    this.#pages = exports[ADDED_EXPORTS.pages] as WebAssembly.Global;
    this.#size = this.#pages.value * PAGE_BYTES;
  }

  /** As the module sees it. An earlier request may have left the real memory larger. */
  get size(): number {
    return this.#size;
  }

  /** Bodies and handles count against the memory limit too. Negative to give back. */
  hold(bytes: number): void {
    this.#host.allowMemory(this.size + (this.#heldBytes += bytes));
  }

  /** Like `memory.grow`. */
  grow(pages: number): number {
    const before = this.#pages.value;
    this.#host.allowMemory((before + pages) * PAGE_BYTES + this.#heldBytes);
    const missing = before + pages - this.#memory.buffer.byteLength / PAGE_BYTES;
    try {
      if (missing > 0) this.#memory.grow(missing);
    } catch {
      return -1;
    }
    this.#pages.value = before + pages;
    this.#size = (before + pages) * PAGE_BYTES;
    return before;
  }

  /** A view, good until the program runs again. */
  view(address: number, length: number): Buffer {
    const [start, size] = [address >>> 0, length >>> 0];
    if (start + size <= this.size) return Buffer.from(this.#memory.buffer, start, size);
    throw this.outOfBounds(start, size);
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

  protected outOfBounds(start: number, size: number): Error {
    return new Error(
      `${size} bytes at address ${start} are out of bounds of the memory (${this.size} bytes)`,
    );
  }
}
