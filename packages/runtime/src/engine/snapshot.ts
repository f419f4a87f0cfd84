const BLOCK_BYTES = 1024;
const ZEROS = Buffer.alloc(BLOCK_BYTES);

/** A program's state at the end of its top-level code, as differences from the engine's image. */
export interface Snapshot {
  memoryBytes: number;
  globals: number[];
  /** Pairs of offset and length. Their bytes follow each other in `changes`. */
  ranges: Uint32Array;
  changes: Uint8Array;
}

export function diffMemory(memory: Buffer, image: Buffer): Pick<Snapshot, 'ranges' | 'changes'> {
  const found: { start: number; end: number }[] = [];
  for (let start = 0; start < memory.length; start += BLOCK_BYTES) {
    const end = start + BLOCK_BYTES;
    const order =
      start < image.length
        ? memory.compare(image, start, end, start, end)
        : memory.compare(ZEROS, 0, BLOCK_BYTES, start, end);
    if (order === 0) continue;
    const last = found.at(-1);
    if (last?.end === start) last.end = end;
    else found.push({ start, end });
  }
  return {
    ranges: Uint32Array.from(found.flatMap(({ start, end }) => [start, end - start])),
    changes: new Uint8Array(
      Buffer.concat(found.map(({ start, end }) => memory.subarray(start, end))),
    ),
  };
}

/** Writes every byte of `memory`, so nothing of its last use is left. */
export function restoreMemory(memory: Uint8Array, image: Uint8Array, snapshot: Snapshot): void {
  const { ranges, changes } = snapshot;
  memory.set(image);
  memory.fill(0, image.length);
  for (let index = 0, from = 0; index < ranges.length; index += 2) {
    const length = ranges[index + 1] ?? 0;
    memory.set(changes.subarray(from, (from += length)), ranges[index]);
  }
}
