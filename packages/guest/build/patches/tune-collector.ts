// The engine ships with a browser's collector settings and no way to change them: it fails at 32 MiB
// of objects, and lets garbage grow to three times what is live. They are changed in its memory.
const MiB = 1024 * 1024;

/** SpiderMonkey's GCSchedulingTunables: each field's offset, its stock value and ours. */
const SIZES = {
  maxBytes: [0, 32 * MiB, 0xffff_ffff],
  minNurseryBytes: [4, 256 * 1024, 256 * 1024],
  maxNurseryBytes: [8, 64 * MiB, 4 * MiB],
  zoneThresholdBase: [12, 27 * MiB, 12 * MiB],
  mallocThresholdBase: [72, 38 * MiB, 12 * MiB],
} as const;
const FREQUENT_GROWTH = { offset: 56, stock: 3, ours: 1.5 };
/** Each zone already has a threshold for its first collection: the base times this. */
const FIRST_GROWTH = 1.5;

export function tuneCollector(image: Uint8Array): void {
  const words = new Uint32Array(image.buffer, image.byteOffset, image.length / 4);
  const view = new DataView(image.buffer, image.byteOffset, image.length);
  const fields = Object.values(SIZES);
  const isStock = (at: number): boolean =>
    fields.every(([offset, stock]) => words[at + offset / 4] === stock) &&
    view.getFloat64(at * 4 + FREQUENT_GROWTH.offset, true) === FREQUENT_GROWTH.stock;
  const [at, second] = words.keys().filter(isStock);
  if (at === undefined || second !== undefined) {
    throw new Error(
      "The collector's settings are not laid out as expected. Has the engine been upgraded?",
    );
  }

  for (const [offset, , ours] of fields) words[at + offset / 4] = ours;
  view.setFloat64(at * 4 + FREQUENT_GROWTH.offset, FREQUENT_GROWTH.ours, true);
  const [, stockBase, ourBase] = SIZES.mallocThresholdBase;
  words.forEach((word, index) => {
    if (word === stockBase * FIRST_GROWTH) words[index] = ourBase * FIRST_GROWTH;
  });
}
