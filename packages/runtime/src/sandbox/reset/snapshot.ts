const BLOCK_BYTES = 512;
/** Most of a memory is unchanged, so it is first compared in pieces of this size. */
const COARSE_BYTES = 16_384;
const ZEROS = Buffer.alloc(COARSE_BYTES);

/** Pairs of start and end, in order and apart. */
export type Ranges = ArrayLike<number>;

/** A memory, as its differences from an image. Beyond the image's end, from zeros. */
export interface MemorySnapshot {
  memoryBytes: number;
  ranges: Uint32Array;
  /** The bytes of the ranges, one after another. Every thread reads the same copy. */
  changes: Uint8Array;
}

/** A program's state at the end of its top-level code. */
export interface Snapshot extends MemorySnapshot {
  globals: number[];
}

export function unchanged(memoryBytes: number): MemorySnapshot {
  return { memoryBytes, ranges: new Uint32Array(), changes: new Uint8Array() };
}

/** Only `written` is looked at. */
export function diffMemory(memory: Buffer, image: Buffer, written: Ranges): MemorySnapshot {
  const differs = (start: number, end: number): boolean =>
    (start < image.length
      ? memory.compare(image, start, end, start, end)
      : memory.compare(ZEROS, 0, end - start, start, end)) !== 0;
  const ranges: number[] = [];
  let size = 0;
  for (let index = 0; index < written.length; index += 2) {
    const last = Math.min(written[index + 1] ?? 0, memory.length);
    for (let start = written[index] ?? 0, end; start < last; start = end) {
      end = Math.min(last, start - (start % COARSE_BYTES) + COARSE_BYTES);
      if (!differs(start, end)) continue;
      for (let at = start; at < end; at += BLOCK_BYTES) {
        if (!differs(at, at + BLOCK_BYTES)) continue;
        if (ranges.at(-1) === at) ranges[ranges.length - 1] = at + BLOCK_BYTES;
        else ranges.push(at, at + BLOCK_BYTES);
        size += BLOCK_BYTES;
      }
    }
  }
  const changes = new Uint8Array(new SharedArrayBuffer(size));
  for (let index = 0, to = 0; index < ranges.length; index += 2)
    to += memory.copy(changes, to, ranges[index], ranges[index + 1]);
  return { memoryBytes: memory.length, ranges: Uint32Array.from(ranges), changes };
}

/** Outside `written`, the memory must already equal the image. No byte is written twice. */
export function restoreMemory(
  memory: Buffer,
  image: Buffer,
  { ranges, changes }: MemorySnapshot,
  written: Ranges,
): void {
  function fromImage(start: number, end: number): void {
    if (start < image.length) image.copy(memory, start, start, Math.min(end, image.length));
    if (end > image.length) memory.fill(0, Math.max(start, image.length), end);
  }
  for (let index = 0, next = 0; index < written.length; index += 2) {
    const end = written[index + 1] ?? 0;
    for (let at = written[index] ?? 0; at < end; at = ranges[next + 1] ?? end) {
      while ((ranges[next + 1] ?? Infinity) <= at) next += 2;
      const gapEnd = Math.min(ranges[next] ?? end, end);
      if (at < gapEnd) fromImage(at, gapEnd);
    }
  }
  const source = Buffer.from(changes.buffer, changes.byteOffset, changes.length);
  for (let index = 0, from = 0; index < ranges.length; index += 2) {
    const start = ranges[index] ?? 0;
    from += source.copy(memory, start, from, from + (ranges[index + 1] ?? 0) - start);
  }
}
