import { SLICE_MS } from './scheduler.ts';

/** The kernel may bring a thread's CPU time up to date only this often. */
const KERNEL_TICK_MS = 4;
/** Asking the kernel is a system call, which a slice this short is not worth. */
const SHORT_MS = 1;

/** The last reading of this thread's CPU time. */
const reading = { at: -Infinity, ms: 0 };

function read(now: number): number {
  const { user, system } = process.threadCpuUsage();
  reading.at = now;
  return (reading.ms = (user + system) / 1000);
}

/**
 * Adds up a request's slices. Elapsed time is exact for short ones, but on a busy machine it
 * includes waiting for a core, so the thread's own CPU time caps it.
 */
export class CpuClock {
  #elapsedMs = 0;
  #threadMs = 0;
  #slice: { at: number; thread: number } | null = null;

  get usedMs(): number {
    return Math.min(this.#elapsedMs, this.#threadMs + KERNEL_TICK_MS);
  }

  /** With the slice that is under way. */
  get runningMs(): number {
    return this.usedMs + (this.#slice ? performance.now() - this.#slice.at : 0);
  }

  get sliceOver(): boolean {
    return this.#slice !== null && performance.now() - this.#slice.at >= SLICE_MS;
  }

  /** For work that another thread did. */
  add(ms: number): void {
    this.#elapsedMs += ms;
    this.#threadMs += ms;
  }

  start(): void {
    const at = performance.now();
    this.#slice = { at, thread: at - reading.at < SHORT_MS ? reading.ms : read(at) };
  }

  stop(): void {
    if (!this.#slice) return;
    const now = performance.now();
    const elapsed = now - this.#slice.at;
    this.#elapsedMs += elapsed;
    this.#threadMs += elapsed < SHORT_MS ? elapsed : read(now) - this.#slice.thread;
    this.#slice = null;
  }
}
