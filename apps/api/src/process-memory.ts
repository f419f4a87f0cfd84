// V8 and the C library both keep far more memory than they use, unless they are told otherwise.
import { setFlagsFromString } from 'node:v8';
import { loadFfi } from '@cloche/common/ffi';

/** How far a heap grows between full collections. On a large machine V8 would allow 300%. */
const HEAP_GROWTH_PERCENT = 30;
const [M_TRIM_THRESHOLD, M_MMAP_THRESHOLD] = [-1, -3];
/** Left alone, glibc raises both thresholds, until each of its arenas may keep 64 MiB unused. */
const THRESHOLD_BYTES = 2 * 1024 * 1024;
const TRIM_MS = 5000;

const FUNCTIONS = {
  mallopt: { arguments: ['int32', 'int32'], return: 'int32' },
  malloc_trim: { arguments: ['uint64'], return: 'int32' },
} as const;

function trimAllocator(): void {
  const libc = loadFfi().dlopen(null, FUNCTIONS).functions;
  libc.mallopt(M_TRIM_THRESHOLD, THRESHOLD_BYTES);
  libc.mallopt(M_MMAP_THRESHOLD, THRESHOLD_BYTES);
  // Free pages that lie between used ones go back only on request.
  setInterval(() => libc.malloc_trim(0n), TRIM_MS).unref();
}

/** Keeps the process near the size of what it uses. It applies to every thread. */
export function keepMemoryTight(): void {
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  try {
    trimAllocator();
  } catch {
    // Only glibc has these functions.
  }
}
