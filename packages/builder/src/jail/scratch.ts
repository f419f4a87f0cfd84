// How much disk space a jailed compiler may take. The other compilers work in memory.
import type { Limits } from '@cloche/protocol/plain';
import { sizeOnDisk } from '../disk-budget.ts';
import type { Files } from '../project/files.ts';

export const MAX_FILE_BYTES = 256 * 1024 * 1024;
/** A source that is saved in another encoding grows by at most this much as UTF-8. */
const UTF8_GROWTH = 3;

/** The most that a compiler may write to one file. */
export function maxFileBytes({ DISK_BYTES }: Limits): number {
  return Math.min(MAX_FILE_BYTES, Math.floor(DISK_BYTES / 16) || Infinity);
}

/** What a project takes once it is written out, with the files that match `sources` as UTF-8. */
export function projectBytes(files: Files, sources: RegExp): number {
  let bytes = 0;
  for (const [path, { length }] of files) {
    const folders = path.split('/').length * sizeOnDisk(1);
    bytes += folders + sizeOnDisk(sources.test(path) ? length * UTF8_GROWTH : length);
  }
  return bytes;
}
