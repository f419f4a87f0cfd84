// How much disk space a Rust build may take. The other compilers work in memory.
import type { Limits } from '@cloche/protocol/plain';
import { sizeOnDisk } from '../disk-budget.ts';
import type { Files } from '../project/files.ts';

export const MAX_FILE_BYTES = 256 * 1024 * 1024;
/** With one codegen unit, rustc writes an object, the module, and a few small files. */
const OUTPUT_FILES = 3;
/** A source that is saved in another encoding grows by at most this much as UTF-8. */
const UTF8_GROWTH = 3;

/** The most that rustc may write to one file. */
export function maxFileBytes({ DISK_BYTES }: Limits): number {
  return Math.min(MAX_FILE_BYTES, Math.floor(DISK_BYTES / 16) || Infinity);
}

export function scratchBytes(files: Files, limits: Limits): number {
  let bytes = OUTPUT_FILES * maxFileBytes(limits);
  for (const [path, { length }] of files) {
    const folders = path.split('/').length * sizeOnDisk(1);
    bytes += folders + sizeOnDisk(path.endsWith('.rs') ? length * UTF8_GROWTH : length);
  }
  return bytes;
}
