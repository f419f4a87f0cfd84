import { ftruncateSync, writeFileSync } from 'node:fs';
import { messageOf } from '@cloche/common/text';
import { PAGE_BYTES } from '../wasm/module.ts';
import { Linux } from './linux.ts';
import { MemoryReset } from './memory-reset.ts';
import { unchanged } from './snapshot.ts';

export const RESET_PATHS = ['dirty-pages', 'whole-copy'] as const;
export type ResetPath = (typeof RESET_PATHS)[number];

export interface ResetChoice {
  path: ResetPath;
  /** Why it is not the quick one. */
  reason?: string;
}

/** More than the engine's image takes. A limit on the size of files also binds those in memory. */
const IMAGE_ROOM_BYTES = 16 * 1024 * 1024;

let shared: Linux | undefined;

export function linuxOfThisThread(): Linux {
  return (shared ??= new Linux());
}

/** Resets a real memory. Throws unless the kernel reports what was written, and only that. */
function probe(): void {
  if (process.platform !== 'linux' || !['x64', 'arm64'].includes(process.arch))
    throw new Error('It needs Linux on x64 or arm64');
  const linux = linuxOfThisThread();
  linux.closeFile(
    linux.createFile(IMAGE_ROOM_BYTES, (file) => ftruncateSync(file, IMAGE_ROOM_BYTES)),
  );
  const bytes = Buffer.alloc(2 * PAGE_BYTES, 'image');
  const image = linux.createImage(bytes.length, (file) => writeFileSync(file, bytes));
  const memory = new WebAssembly.Memory({ initial: 2 });
  const reset = new MemoryReset(memory, image);
  memory.grow(2);
  const expected = Buffer.concat([bytes], 4 * PAGE_BYTES);
  const mapped = reset.view.equals(expected);
  reset.view[0] = reset.view[3 * PAGE_BYTES] = 1;
  const written = linux.privatePages(linux.addressOf(memory.buffer), expected.length, bytes.length);
  reset.restore(unchanged(expected.length));
  if (!mapped || written.length !== 4 || !reset.view.equals(expected))
    throw new Error('The kernel does not report written pages as expected');
}

export function chooseResetPath(wanted?: ResetPath): ResetChoice {
  if (wanted === 'whole-copy') return { path: wanted, reason: 'CLOCHE_RESET asks for it' };
  try {
    probe();
    return { path: 'dirty-pages' };
  } catch (error) {
    return { path: 'whole-copy', reason: messageOf(error) };
  }
}
