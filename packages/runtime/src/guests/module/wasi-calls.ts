import { randomFillSync } from 'node:crypto';
import type { HostChannel } from './host-channel.ts';
import { type HostFunction, WASI } from './imports.ts';
import type { ModuleMemory } from './memory.ts';
import type { Output } from './output.ts';
import { ERRNO, clockCalls } from './wasi-clocks.ts';

const CHARACTER_DEVICE = 2;
/** A write may be partial, and the C library then goes on with the rest. */
const MAX_WRITE = { bytes: 8192, vectors: 64 };
const MAX_RANDOM_BYTES = 1024 * 1024;
/** The answer of every call that needs a file or a socket. */
const NO_FILES = Object.fromEntries(
  Object.keys(WASI).map((name) => [name, (): number => ERRNO.badDescriptor]),
);

/** Unwinds the program. */
export class Exit extends Error {
  readonly status: number;

  constructor(status: number) {
    super();
    this.status = status;
  }
}

interface Parts {
  channel: HostChannel;
  memory: ModuleMemory;
  /** By file descriptor. */
  outputs: Map<number, Output>;
  env: Record<string, string>;
  args: string[];
}

export function wasiCalls({
  channel,
  memory,
  outputs,
  env,
  args,
}: Parts): Record<string, HostFunction> {
  const variables = (): string[] => Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const terminated = (texts: string[]): Buffer[] => texts.map((text) => Buffer.from(`${text}\0`));
  function succeed(cell: number, value: number): number {
    memory.store(cell, value);
    return ERRNO.success;
  }
  function measure(texts: string[], countCell: number, sizeCell: number): number {
    memory.store(countCell, texts.length);
    return succeed(sizeCell, Buffer.concat(terminated(texts)).length);
  }
  function list(texts: string[], pointers: number, at: number): number {
    for (const [index, text] of terminated(texts).entries()) {
      memory.store(pointers + index * 4, at);
      at += text.copy(memory.view(at, text.length));
    }
    return ERRNO.success;
  }
  return {
    ...NO_FILES,
    ...clockCalls(channel, memory),
    path_open: () => ERRNO.notCapable,
    proc_raise: () => ERRNO.notSupported,
    sched_yield: () => ERRNO.success,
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
    random_get(at: number, length: number) {
      if (length >>> 0 > MAX_RANDOM_BYTES) return ERRNO.invalid;
      randomFillSync(memory.view(at, length));
      return ERRNO.success;
    },
    environ_sizes_get: (count: number, size: number) => measure(variables(), count, size),
    environ_get: (pointers: number, at: number) => list(variables(), pointers, at),
    args_sizes_get: (count: number, size: number) => measure(args, count, size),
    args_get: (pointers: number, at: number) => list(args, pointers, at),
    proc_exit(status: number) {
      throw new Exit(status);
    },
  };
}
