import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ClocheError, type Limits, overLimit } from '@cloche/protocol/plain';

/** The folder below the cache's that holds builds under way. All the others hold what can be made again. */
export const SCRATCH = 'builds';

const BLOCK_BYTES = 4096;
const FOLDER_ENTRY_BYTES = 128;
/** For the folders themselves, and the lock file. */
const MARGIN_BYTES = 256 * 1024;
/** Caches are cut to this part of their room, so that the next write need not go through them again. */
const TRIMMED_TO = 0.9;
/** Even the smallest deployment takes about this much. */
const DEPLOYMENT_BYTES = 32 * 1024;

/** What a file of this length takes on a usual file system. */
export function sizeOnDisk(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES + FOLDER_ENTRY_BYTES;
}

/** Gives reserved room back, but for the bytes that stay behind in a cache. */
export type Release = (cachedBytes?: number) => void;

/** A database in the data folder. */
export interface DatabaseUse {
  /** Its files, and the room that it must be able to write to. */
  claimedBytes(): number;
  /** What it can store without growing. */
  spareBytes(): number;
}

interface CachedFile {
  path: string;
  bytes: number;
  usedAt: number;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function listCached(cacheFolder: string): CachedFile[] {
  return namesIn(cacheFolder)
    .filter((cache) => cache !== SCRATCH)
    .flatMap((cache) =>
      namesIn(join(cacheFolder, cache)).map((name) => join(cacheFolder, cache, name)),
    )
    .flatMap((path) => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats ? { path, bytes: sizeOnDisk(stats.size), usedAt: stats.mtimeMs } : [];
    });
}

/**
 * Keeps all that a server writes under `DISK_BYTES`. Whatever writes asks here first, and cached
 * files are deleted to make room. It works without a pause, so that a transaction can ask too.
 */
export class DiskBudget {
  database: DatabaseUse | undefined;
  #cacheFolder: string;
  #limits: Limits;
  #reserved = 0;
  /** Never less than the truth. Build processes delete files without telling. */
  #cached = Infinity;

  constructor(cacheFolder: string, limits: Limits) {
    this.#cacheFolder = cacheFolder;
    this.#limits = limits;
  }

  get isBounded(): boolean {
    return this.#limits.DISK_BYTES > 0;
  }

  /** What is left if the caches are emptied. It is negative past the limit. */
  get room(): number {
    if (!this.isBounded) return Infinity;
    const taken = MARGIN_BYTES + this.#reserved + (this.database?.claimedBytes() ?? 0);
    return this.#limits.DISK_BYTES - taken;
  }

  /** Whether this much more fits. No cached file is deleted in vain. */
  makeRoom(bytes = 0): boolean {
    const left = this.room - bytes;
    if (left >= 0) this.#trimTo(left);
    return left >= 0;
  }

  /** For a start with a lower limit than the last. */
  trim(): void {
    this.#trimTo(Math.max(0, this.room));
  }

  /** For files that some work cannot do without. */
  reserve(bytes: number): Release {
    if (!this.makeRoom(bytes))
      throw this.refusal(
        `This needs ${bytes} bytes of the server's disk space for a moment, and that much is not free`,
      );
    this.#reserved += bytes;
    return (cachedBytes = 0) => {
      this.#reserved -= bytes;
      this.#cached += cachedBytes;
    };
  }

  /** Gives nothing if the file is better not cached, as when it would take the last of the room. */
  reserveForCache(fileBytes: number): (() => void) | undefined {
    const bytes = sizeOnDisk(fileBytes);
    if (bytes > this.room / 2) return undefined;
    const release = this.reserve(bytes);
    return () => release(bytes);
  }

  /** An early refusal of a deploy, which spares its upload and its build. */
  checkRoom(): void {
    if (
      this.database &&
      this.room < 2 * DEPLOYMENT_BYTES &&
      this.database.spareBytes() < DEPLOYMENT_BYTES
    )
      throw this.refusal();
  }

  refusal(seen = "The server's disk space is used up, so this was not stored"): ClocheError {
    return new ClocheError('STORAGE_FULL', overLimit(seen, this.#limits, 'DISK_BYTES'));
  }

  #trimTo(room: number): void {
    if (this.#cached <= room) return;
    const files = listCached(this.#cacheFolder).sort((a, b) => a.usedAt - b.usedAt);
    this.#cached = files.reduce((sum, { bytes }) => sum + bytes, 0);
    for (const { path, bytes } of files) {
      if (this.#cached <= room * TRIMMED_TO) break;
      rmSync(path, { force: true, recursive: true });
      this.#cached -= bytes;
    }
  }
}
