import type { MemoryBudget } from '@cloche/common/memory-budget';
import { ClocheError, type Limits, overLimit } from '@cloche/protocol';
import { CpuClock } from './cpu-clock.ts';

const MiB = 1024 * 1024;

/** What an instance may grow by without asking. Admission counts it in. */
export const HEADROOM_BYTES = 4 * MiB;

/** The CPU time and memory of one task. A check that fails throws the fault to report. */
export class TaskBudget {
  readonly cpu = new CpuClock();
  #account: string;
  #limits: Limits;
  #growth: MemoryBudget;
  #paidBytes: number;
  #borrowedBytes = 0;
  #renewedAtMs = 0;

  constructor(account: string, startBytes: number, limits: Limits, growth: MemoryBudget) {
    this.#account = account;
    this.#limits = limits;
    this.#growth = growth;
    this.#paidBytes = startBytes + HEADROOM_BYTES;
  }

  /** The CPU limit counts from here. */
  renew(): void {
    this.#renewedAtMs = this.cpu.usedMs;
  }

  checkCpu(): void {
    const usedMs = this.cpu.usedMs - this.#renewedAtMs;
    if (usedMs <= this.#limits.CPU_MS) return;
    const seen = `The program used ${Math.ceil(usedMs)} ms of CPU time`;
    throw new ClocheError('CPU_LIMIT', overLimit(seen, this.#limits, 'CPU_MS'));
  }

  checkMemory(totalBytes: number): void {
    const limitBytes = this.#limits.MEMORY_MB * MiB;
    if (totalBytes > limitBytes) {
      const seen = `The program asked for ${Math.ceil(totalBytes / MiB)} MiB of memory`;
      throw new ClocheError('MEMORY_LIMIT', overLimit(seen, this.#limits, 'MEMORY_MB'));
    }
    const more = totalBytes - this.#paidBytes - this.#borrowedBytes;
    if (more <= 0) return;
    if (!this.#growth.tryTake(this.#account, more, limitBytes)) {
      throw new ClocheError(
        'OVERLOADED',
        'The server is short of memory (CLOCHE_INSTANCE_MEMORY_MB)',
      );
    }
    this.#borrowedBytes += more;
  }

  /** For memory that the host holds on the task's behalf. */
  reserve(bytes: number): (() => void) | undefined {
    if (!this.#growth.tryTake(this.#account, bytes, this.#limits.MEMORY_MB * MiB)) return undefined;
    return () => this.#growth.giveBack(this.#account, bytes);
  }

  release(): void {
    this.#growth.giveBack(this.#account, this.#borrowedBytes);
    this.#borrowedBytes = 0;
  }
}
