import { ftruncateSync, writeFileSync, writeSync } from 'node:fs';
import type { Image } from './reset/memory-reset.ts';
import type { Snapshot } from './reset/snapshot.ts';

/** A program is busy with this many requests on one worker within a period. */
const BUSY_REQUESTS = 64;
/** Or with this many held instances, each of which would otherwise have its own copy of the snapshot. */
const BUSY_HELD = 8;
/** Or, however slowly they come, once its requests have copied as much as an image would take. */
const LARGE_SNAPSHOT_BYTES = 512 * 1024;
const PERIOD_MS = 1000;
const QUIET_PERIODS = 10;
/** For all such images of a worker. One takes at least the engine's 10 MiB. */
const MAX_BYTES = 64 * 1024 * 1024;

function isLarge({ changes }: Snapshot): boolean {
  return changes.length >= LARGE_SNAPSHOT_BYTES;
}

/**
 * Gives a busy or large program an image with its snapshot in it. A reset then copies only what requests
 * write, and not the program as well.
 */
export class HotImages {
  #base: Image;
  #onRetire: (image: Image) => void;
  #requests = new Map<Snapshot, number>();
  #hot = new Map<Snapshot, { image: Image; quiet: number; isBusy: boolean }>();
  #copied = new Map<Snapshot, { bytes: number; quiet: number }>();
  #held = new Map<Snapshot, number>();
  #bytes = 0;

  constructor(base: Image, onRetire: (image: Image) => void) {
    this.#base = base;
    this.#onRetire = onRetire;
    setInterval(() => this.#endPeriod(), PERIOD_MS).unref();
  }

  /** Counts a request, and gives the program's own image if it has one. */
  use(snapshot: Snapshot): Image | undefined {
    const requests = (this.#requests.get(snapshot) ?? 0) + 1;
    this.#requests.set(snapshot, requests);
    if (!this.#hot.has(snapshot)) {
      if (requests === BUSY_REQUESTS) this.#promoteBusy(snapshot);
      else if (isLarge(snapshot)) this.#countCopy(snapshot);
    }
    return this.#hot.get(snapshot)?.image;
  }

  /** Counts an instance that stays, or with -1 one that has left. */
  countHeld(snapshot: Snapshot, change: 1 | -1): void {
    const held = (this.#held.get(snapshot) ?? 0) + change;
    if (held > 0) this.#held.set(snapshot, held);
    else this.#held.delete(snapshot);
    if (change > 0 && held >= BUSY_HELD && !this.#hot.has(snapshot)) this.#promoteBusy(snapshot);
  }

  retire(snapshot: Snapshot): void {
    this.#copied.delete(snapshot);
    const image = this.#hot.get(snapshot)?.image;
    if (!image) return;
    this.#hot.delete(snapshot);
    this.#bytes -= snapshot.memoryBytes;
    this.#onRetire(image);
  }

  #countCopy(snapshot: Snapshot): void {
    const bytes = (this.#copied.get(snapshot)?.bytes ?? 0) + snapshot.changes.length;
    this.#copied.set(snapshot, { bytes, quiet: 0 });
    if (bytes < snapshot.memoryBytes) return;
    this.#copied.delete(snapshot);
    this.#promote(snapshot);
  }

  /** It may take the room of those that are only large. */
  #promoteBusy(snapshot: Snapshot): void {
    for (const [other, { isBusy }] of this.#hot)
      if (!isBusy && this.#bytes + snapshot.memoryBytes > MAX_BYTES) this.retire(other);
    this.#promote(snapshot, true);
  }

  #promote(snapshot: Snapshot, isBusy = false): void {
    const { linux, bytes } = this.#base;
    const { memoryBytes, ranges, changes } = snapshot;
    if (!linux || this.#bytes + memoryBytes > MAX_BYTES) return;
    try {
      const image = linux.createImage(memoryBytes, (file) => {
        writeFileSync(file, bytes);
        ftruncateSync(file, memoryBytes);
        for (let index = 0, from = 0; index < ranges.length; index += 2) {
          const start = ranges[index] ?? 0;
          const length = (ranges[index + 1] ?? 0) - start;
          if (writeSync(file, changes, from, length, start) < length) throw new Error('No room');
          from += length;
        }
      });
      this.#hot.set(snapshot, { image, quiet: 0, isBusy });
      this.#bytes += memoryBytes;
    } catch {
      // Short of files or memory, the program stays on the engine's image.
    }
  }

  #endPeriod(): void {
    for (const [snapshot, hot] of this.#hot) {
      const requests = this.#requests.get(snapshot) ?? 0;
      // Held instances keep the image in memory anyway.
      hot.isBusy = requests >= BUSY_REQUESTS / 4 || this.#held.has(snapshot);
      hot.quiet = hot.isBusy || (requests > 0 && isLarge(snapshot)) ? 0 : hot.quiet + 1;
      if (hot.quiet >= QUIET_PERIODS) this.retire(snapshot);
    }
    for (const [snapshot, copied] of this.#copied)
      if (++copied.quiet >= QUIET_PERIODS) this.#copied.delete(snapshot);
    this.#requests.clear();
  }
}
