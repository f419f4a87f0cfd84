// What a build with the system's clang may take. Work that needs more is left to the bundled clang.
import { availableParallelism } from 'node:os';
import type { Limits } from '@cloche/protocol/plain';
import { sizeOnDisk } from '../disk-budget.ts';
import { maxFileBytes, projectBytes } from '../jail/scratch.ts';
import type { Files } from '../project/files.ts';

/** The files that are turned into UTF-8. */
export const SOURCE_FILE = /\.(c|h|inc)$/;

export const PARALLEL_COMPILERS = Math.min(4, availableParallelism());
/** For all of a build's compilers together. */
export const COMPILERS_MEMORY_BYTES = 2 * 1024 ** 3;
/** For an object or a module. Both come through a pipe. An object has a byte for each of a static array's. */
export const MAX_OUTPUT_BYTES = 128 * 1024 * 1024;
/** For the list of the files that a source has read, which is all that clang writes to the disk. */
export const MAX_RULE_BYTES = 128 * 1024;

/** The C library, the SDK and a few small files. */
const TOOLCHAIN_BYTES = 3 * 1024 * 1024;

export function scratchBytes(files: Files, limits: Limits): number {
  const rules = PARALLEL_COMPILERS * sizeOnDisk(MAX_RULE_BYTES);
  // The linker reads the objects from the disk.
  const objects = maxFileBytes(limits);
  return TOOLCHAIN_BYTES + projectBytes(files, SOURCE_FILE) + rules + objects;
}
