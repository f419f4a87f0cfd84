import { SLICE_MS } from './scheduler.ts';

/** The kernel may bring a thread's CPU time up to date only this often. */
const KERNEL_TICK_MS = 4;

function threadMs(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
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
    this.#slice = { at: performance.now(), thread: threadMs() };
  }

  stop(): void {
    if (!this.#slice) return;
    this.#elapsedMs += performance.now() - this.#slice.at;
    this.#threadMs += threadMs() - this.#slice.thread;
    this.#slice = null;
  }
}
