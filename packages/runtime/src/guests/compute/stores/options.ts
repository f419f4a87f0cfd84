import type { ComputeMemory } from '../core/memory.ts';
import { checkFlags } from '../core/status.ts';

/** The flags of a mask, from its lowest bit, each with the offset of its field in the record. */
export type Layout<Flag extends string> = Record<Flag, number | null>;

export function toNanoseconds(ms: number): bigint {
  const ns = BigInt(Math.round(ms * 1e6));
  return ns < 2n ** 64n ? ns : 2n ** 64n - 1n;
}

/** A record with a mask. Only flagged fields are read, since older SDKs have shorter records. */
export class Options<Flag extends string> {
  #memory: ComputeMemory;
  #layout: Layout<Flag>;
  #mask: number;
  #at: number;

  constructor(memory: ComputeMemory, layout: Layout<Flag>, mask: number, at: number) {
    this.#memory = memory;
    this.#layout = layout;
    this.#mask = checkFlags(mask, Object.keys(layout).length);
    this.#at = at;
  }

  bit(flag: Flag): number {
    return 1 << Object.keys(this.#layout).indexOf(flag);
  }

  has(flag: Flag): boolean {
    return (this.#mask & this.bit(flag)) !== 0;
  }

  u32(flag: Flag): number | undefined {
    return this.#field(flag, 4, 4)?.readUInt32LE();
  }

  u64(flag: Flag): bigint | undefined {
    return this.#field(flag, 8, 8)?.readBigUInt64LE();
  }

  /** Of a duration in nanoseconds. */
  ms(flag: Flag): number | undefined {
    return this.has(flag) ? Number(this.u64(flag)) / 1e6 : undefined;
  }

  /** A pointer and a length. */
  span(flag: Flag): [at: number, length: number] | undefined {
    const field = this.#field(flag, 8, 4);
    return field && [field.readUInt32LE(), field.readUInt32LE(4)];
  }

  /** A view, which must be copied to be kept. */
  bytes(flag: Flag): Buffer | undefined {
    const span = this.span(flag);
    return span && this.#memory.view(...span);
  }

  text(flag: Flag): string | undefined {
    const span = this.span(flag);
    return span && this.#memory.text(...span);
  }

  /** Of a text with spaces between them. */
  words(flag: Flag): string[] {
    return [...new Set(this.text(flag)?.split(' ').filter(Boolean))];
  }

  #field(flag: Flag, size: number, alignment: number): Buffer | undefined {
    if (!this.has(flag)) return undefined;
    return this.#memory.aligned(this.#at + (this.#layout[flag] ?? 0), size, alignment);
  }
}
