// The server's side of a build process's questions for room in the disk caches.
import type { DiskBudget } from '../disk-budget.ts';

/** `ticket` names one file that the process wants to write. */
export type RoomMessage =
  { ticket: number; wantsBytes: number } | { ticket: number; written: true };

export interface RoomAnswer {
  ticket: number;
  granted: boolean;
}

/** The room that one process has been given, and has not finished writing to. */
export class CacheRoom {
  #disk: DiskBudget;
  #releases = new Map<number, () => void>();

  constructor(disk: DiskBudget) {
    this.#disk = disk;
  }

  answer(message: RoomMessage): RoomAnswer | undefined {
    const { ticket } = message;
    if ('written' in message) {
      this.#releases.get(ticket)?.();
      this.#releases.delete(ticket);
      return undefined;
    }
    const release = this.#disk.reserveForCache(message.wantsBytes);
    if (release) this.#releases.set(ticket, release);
    return { ticket, granted: release !== undefined };
  }

  /** For when the process has ended. */
  releaseAll(): void {
    for (const release of this.#releases.values()) release();
    this.#releases.clear();
  }
}
