import { PAGE_BYTES } from '../wasm/module.ts';
import type { Linux } from './linux.ts';
import {
  type MemorySnapshot,
  type Ranges,
  diffMemory,
  restoreMemory,
  totalBytes,
} from './snapshot.ts';

/** What an ordinary request writes to. */
const USUAL_WRITTEN_BYTES = 1024 * 1024;
const RESETS_BETWEEN_DROPS = 64;
const ZEROS = Buffer.alloc(PAGE_BYTES);

/** What memories start from. */
export interface Image {
  bytes: Buffer;
  /** Present on the path of dirty pages. */
  linux?: Linux;
  /** Holds the same bytes. An empty image needs none. */
  file?: number;
}

/**
 * Takes snapshots of one memory and puts them back. On Linux, the memory is a copy-on-write view of
 * the image, and the kernel knows which pages may differ from it. Elsewhere, all of them may.
 */
export class MemoryReset {
  #memory: WebAssembly.Memory;
  #image: Image;
  #view: Buffer;
  #address = 0n;
  #resetsSinceDrop = 0;

  constructor(memory: WebAssembly.Memory, image: Image) {
    this.#memory = memory;
    this.#image = image;
    const missing = image.bytes.length - memory.buffer.byteLength;
    if (missing > 0) memory.grow(missing / PAGE_BYTES);
    this.#view = Buffer.from(memory.buffer);
    if (!image.linux) return;
    this.#address = image.linux.addressOf(memory.buffer);
    if (image.file !== undefined)
      image.linux.mapOver(this.#address, image.file, image.bytes.length);
  }

  /** Good until the memory grows. */
  get view(): Buffer {
    if (this.#view.length === 0) {
      this.#view = Buffer.from(this.#memory.buffer);
      const address = this.#image.linux?.addressOf(this.#memory.buffer);
      // V8 reserves all the address space at the start. A copy elsewhere has no image behind it.
      if (address !== undefined && address !== this.#address)
        this.#image = { bytes: this.#image.bytes };
    }
    return this.#view;
  }

  capture(memoryBytes: number): MemorySnapshot {
    return diffMemory(this.view.subarray(0, memoryBytes), this.#image.bytes, this.#written());
  }

  restore(snapshot: MemorySnapshot): void {
    let written = this.#written();
    const { linux, bytes } = this.#image;
    // A page stays private once written, so one greedy request would slow every later reset.
    if (
      ++this.#resetsSinceDrop > RESETS_BETWEEN_DROPS &&
      linux &&
      totalBytes(written) > snapshot.changes.length + USUAL_WRITTEN_BYTES
    ) {
      linux.dropPages(this.#address, this.view.length);
      this.#resetsSinceDrop = 0;
      written = [];
    }
    restoreMemory(this.view, bytes, snapshot, written);
  }

  /** What this memory costs, beside the image that it shares. */
  get privateBytes(): number {
    return totalBytes(this.#written());
  }

  /** Gives back the pages that earlier tasks wrote and that are now the same as the image again. */
  trim(): void {
    const written = this.#written();
    const { linux, bytes } = this.#image;
    if (!linux) return;
    const { view } = this;
    const step = linux.pageBytes;
    const isUnchanged = (at: number): boolean =>
      view
        .subarray(at, at + step)
        .equals(at < bytes.length ? bytes.subarray(at, at + step) : ZEROS.subarray(0, step));
    for (let index = 0; index < written.length; index += 2) {
      const end = written[index + 1] ?? 0;
      for (let at = written[index] ?? 0; at < end; at += step) {
        const start = at;
        while (at < end && isUnchanged(at)) at += step;
        if (at > start) linux.dropPages(this.#address + BigInt(start), at - start);
      }
    }
  }

  #written(): Ranges {
    const { length } = this.view;
    const { linux, bytes } = this.#image;
    return linux?.privatePages(this.#address, length, bytes.length) ?? [0, length];
  }
}
