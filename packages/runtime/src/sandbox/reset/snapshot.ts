/** Most of a memory is unchanged, so it is first compared in pieces of this size. */
const COARSE_BYTES = 4096;
const ZEROS = Buffer.alloc(COARSE_BYTES);
const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;
/** From a changed word on, this much is kept unseen. */
const BLOCK_BYTES = 32;
/** Changes this close together are kept as one range, with what lies between them. */
const GAP_BYTES = { least: 16, most: 512 };
/** A reset pays for each range, so past this many, wider gaps are closed. */
const FEW_RANGES = 512;
/** Writing this much twice is quicker than one more copy that goes round it. */
const SMALL_RANGE_BYTES = 2048;

/** Pairs of start and end, in order and apart. */
export type Ranges = ArrayLike<number>;

/** A memory, as its differences from an image. Beyond the image's end, from zeros. */
export interface MemorySnapshot {
  memoryBytes: number;
  ranges: Uint32Array;
  /** The bytes of the ranges, one after another. Every thread reads the same copy of both. */
  changes: Uint8Array;
}

/** A program's state at the end of its top-level code. */
export interface Snapshot extends MemorySnapshot {
  globals: number[];
}

export function totalBytes(ranges: Ranges): number {
  let total = 0;
  for (let index = 0; index < ranges.length; index += 2)
    total += (ranges[index + 1] ?? 0) - (ranges[index] ?? 0);
  return total;
}

export function unchanged(memoryBytes: number): MemorySnapshot {
  return { memoryBytes, ranges: new Uint32Array(), changes: new Uint8Array() };
}

function wordsOf({ buffer, byteOffset, length }: Buffer): Int32Array {
  return new Int32Array(buffer, byteOffset, length / WORD_BYTES);
}

function findChanges(memory: Buffer, image: Buffer, written: Ranges): number[] {
  const [words, imageWords, zeros] = [wordsOf(memory), wordsOf(image), wordsOf(ZEROS)];
  const ranges: number[] = [];
  for (let index = 0; index < written.length; index += 2) {
    const limit = Math.min(written[index + 1] ?? 0, memory.length);
    for (let start = written[index] ?? 0; start < limit; start += COARSE_BYTES) {
      const end = start + COARSE_BYTES;
      const inImage = start < image.length;
      const from = inImage ? start : 0;
      if (memory.compare(inImage ? image : ZEROS, from, from + COARSE_BYTES, start, end) === 0)
        continue;
      const before = inImage ? imageWords : zeros;
      const shift = (from - start) / WORD_BYTES;
      for (let word = start / WORD_BYTES; word < end / WORD_BYTES; word++) {
        if (words[word] === before[word + shift]) continue;
        const at = word * WORD_BYTES;
        const next = Math.min(end, at + BLOCK_BYTES);
        const last = ranges.length - 1;
        if (last > 0 && at - (ranges[last] ?? 0) <= GAP_BYTES.least) ranges[last] = next;
        else ranges.push(at, next);
        word = next / WORD_BYTES - 1;
      }
    }
  }
  return ranges;
}

function closeGaps(ranges: number[], gapBytes: number): number[] {
  const bordersWideGap = (index: number): boolean => {
    const start = index + (index % 2);
    return (ranges[start] ?? Infinity) - (ranges[start - 1] ?? -Infinity) > gapBytes;
  };
  return ranges.filter((_, index) => bordersWideGap(index));
}

/** Only `written` is looked at. It, the memory and the image are all in whole pages. */
export function diffMemory(memory: Buffer, image: Buffer, written: Ranges): MemorySnapshot {
  let found = findChanges(memory, image, written);
  for (let gap = GAP_BYTES.least; gap < GAP_BYTES.most && found.length > 2 * FEW_RANGES;)
    found = closeGaps(found, (gap *= 2));
  const tableBytes = found.length * Uint32Array.BYTES_PER_ELEMENT;
  const shared = new SharedArrayBuffer(tableBytes + totalBytes(found));
  const ranges = new Uint32Array(shared, 0, found.length);
  const changes = new Uint8Array(shared, tableBytes);
  ranges.set(found);
  for (let index = 0, to = 0; index < ranges.length; index += 2)
    to += memory.copy(changes, to, ranges[index], ranges[index + 1]);
  return { memoryBytes: memory.length, ranges, changes };
}

/** Outside `written`, the memory must already equal the image. */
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
  const isSmall = (index: number): boolean =>
    (ranges[index + 1] ?? Infinity) - (ranges[index] ?? 0) < SMALL_RANGE_BYTES;
  for (let index = 0, next = 0; index < written.length; index += 2) {
    const end = written[index + 1] ?? 0;
    for (let at = written[index] ?? 0; at < end; at = ranges[next + 1] ?? end) {
      while ((ranges[next + 1] ?? Infinity) <= at || isSmall(next)) next += 2;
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
