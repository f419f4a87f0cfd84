import { randomFillSync } from 'node:crypto';
import type { HostFunction, WASI } from './imports.ts';
import type { GuestMemory } from './memory.ts';
import type { Output } from './output.ts';

const ERRNO = { success: 0, badDescriptor: 8, invalid: 28, notCapable: 76 };
const CHARACTER_DEVICE = 2;
/** A write may be partial, and the C library then goes on with the rest. */
const MAX_WRITE = { bytes: 8192, vectors: 64 };
const MAX_RANDOM_BYTES = 1024 * 1024;

/** Unwinds the program. The response is sent as it stands. */
export class Exit extends Error {}

/** `outputs` are by file descriptor. */
export function wasiCalls(
  memory: GuestMemory,
  outputs: Map<number, Output>,
  env: Record<string, string>,
): Record<keyof typeof WASI, HostFunction> {
  const variables = (): Buffer[] =>
    Object.entries(env).map(([name, value]) => Buffer.from(`${name}=${value}\0`));
  const noFile = (): number => ERRNO.badDescriptor;
  function succeed(cell: number, value: number): number {
    memory.store(cell, value);
    return ERRNO.success;
  }
  return {
    fd_write(descriptor: number, vectors: number, count: number, cell: number) {
      const output = outputs.get(descriptor);
      if (!output) return ERRNO.badDescriptor;
      let written = 0;
      for (const slice of memory.slices(vectors, Math.min(count >>> 0, MAX_WRITE.vectors))) {
        const part = slice.subarray(0, MAX_WRITE.bytes - written);
        output.write(part);
        written += part.length;
      }
      return succeed(cell, written);
    },
    fd_read: (descriptor: number, _vectors: number, _count: number, cell: number) =>
      descriptor === 0 ? succeed(cell, 0) : ERRNO.badDescriptor,
    /** As a terminal, so that a C library does not keep whole lines in its buffer. */
    fd_fdstat_get(descriptor: number, at: number) {
      if (!outputs.has(descriptor)) return ERRNO.badDescriptor;
      memory.view(at, 24).fill(0)[0] = CHARACTER_DEVICE;
      return ERRNO.success;
    },
    fd_seek: noFile,
    fd_close: noFile,
    fd_fdstat_set_flags: noFile,
    fd_prestat_get: noFile,
    fd_prestat_dir_name: noFile,
    path_open: () => ERRNO.notCapable,
    clock_time_get(_clock: number, _precision: bigint, at: number) {
      memory.view(at, 8).writeBigUInt64LE(BigInt(Date.now()) * 1_000_000n);
      return ERRNO.success;
    },
    random_get(at: number, length: number) {
      if (length >>> 0 > MAX_RANDOM_BYTES) return ERRNO.invalid;
      randomFillSync(memory.view(at, length));
      return ERRNO.success;
    },
    environ_sizes_get(countCell: number, sizeCell: number) {
      memory.store(countCell, variables().length);
      return succeed(sizeCell, Buffer.concat(variables()).length);
    },
    environ_get(pointers: number, at: number) {
      for (const [index, variable] of variables().entries()) {
        memory.store(pointers + index * 4, at);
        at += variable.copy(memory.view(at, variable.length));
      }
      return ERRNO.success;
    },
    proc_exit() {
      throw new Exit();
    },
  };
}
