import type { Guest } from '../guests/guest-kind.ts';

/** Writing to new pages takes time, so a guest that has hardly run has hardly grown. */
const MEASURE_EVERY_CPU_MS = 1;
const STEP_BYTES = 128 * 1024;

/** Follows how much memory a held task's instance has to itself. */
export class Footprint {
  #report: (privateBytes: number) => void;
  #measuredAtCpuMs = -Infinity;
  #bytes = 0;

  constructor(report: (privateBytes: number) => void) {
    this.#report = report;
  }

  update(guest: Guest, cpuMs: number): void {
    if (!guest.measure || cpuMs - this.#measuredAtCpuMs < MEASURE_EVERY_CPU_MS) return;
    this.#measuredAtCpuMs = cpuMs;
    const bytes = Math.ceil(guest.measure() / STEP_BYTES) * STEP_BYTES;
    if (bytes !== this.#bytes) this.#report((this.#bytes = bytes));
  }
}
