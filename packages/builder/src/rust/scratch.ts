import type { Limits } from '@cloche/protocol/plain';
import { maxFileBytes, projectBytes } from '../jail/scratch.ts';
import type { Files } from '../project/files.ts';

/** With one codegen unit, rustc writes an object, the module, and a few small files. */
const OUTPUT_FILES = 3;

/** How much disk space a Rust build may take. */
export function scratchBytes(files: Files, limits: Limits): number {
  return OUTPUT_FILES * maxFileBytes(limits) + projectBytes(files, /\.rs$/);
}
