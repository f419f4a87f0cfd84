// The engine ships with a browser's collector settings and no way to change them: it fails at 32 MiB
// of objects, and lets garbage grow to three times what is live. They are changed in its memory.
import { exactly, exactlyOne, mismatch } from './matches.ts';

const PATCH = 'tune-collector';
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
const ZONES = 3;
/**
 * Words of a zone, counted from its threshold for malloc. A zone begins with the address of the runtime.
 * After the threshold come a limit that is one full nursery higher, and one that is not set.
 */
const ZONE = { runtime: -15, incrementalLimit: 1, sliceLimit: 2 };
const NOT_SET = 0xffff_ffff;
/** The settings are part of the runtime, no further than this from its start. */
const RUNTIME_BYTES = 64 * 1024;

/** Every word with the threshold's stock value, each of which must be in a zone. */
function findThresholds(words: Uint32Array, settingsAddress: number): number[] {
  const stock = SIZES.mallocThresholdBase[1] * FIRST_GROWTH;
  const found = Array.from(words.keys().filter((index) => words[index] === stock));
  for (const index of found) {
    const intoRuntime = settingsAddress - (words[index + ZONE.runtime] ?? Infinity);
    const inZone =
      intoRuntime >= 0 &&
      intoRuntime < RUNTIME_BYTES &&
      words[index + ZONE.incrementalLimit] === stock + SIZES.maxNurseryBytes[1] &&
      words[index + ZONE.sliceLimit] === NOT_SET;
    if (inZone) continue;
    throw mismatch(
      PATCH,
      `each word of value ${stock} to be a zone's threshold`,
      `one outside a zone, at address ${index * 4}`,
    );
  }
  return exactly(PATCH, ZONES, 'thresholds of zones', found);
}

export function tuneCollector(image: Uint8Array): void {
  const words = new Uint32Array(image.buffer, image.byteOffset, image.length / 4);
  const view = new DataView(image.buffer, image.byteOffset, image.length);
  const fields = Object.values(SIZES);
  const isStock = (at: number): boolean =>
    fields.every(([offset, stock]) => words[at + offset / 4] === stock) &&
    view.getFloat64(at * 4 + FREQUENT_GROWTH.offset, true) === FREQUENT_GROWTH.stock;
  const at = exactlyOne(PATCH, 'block of stock settings', words.keys().filter(isStock));
  const thresholds = findThresholds(words, at * 4);

  for (const [offset, , ours] of fields) words[at + offset / 4] = ours;
  view.setFloat64(at * 4 + FREQUENT_GROWTH.offset, FREQUENT_GROWTH.ours, true);
  for (const index of thresholds) words[index] = SIZES.mallocThresholdBase[2] * FIRST_GROWTH;
}
