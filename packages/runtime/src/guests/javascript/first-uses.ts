// What requests have had to compile, as the engine notes it: see the guest's native/first-use.h.

/** A kind above a subject of 32 bits. It says which part of the program was used, and nothing else. */
export type FirstUse = number;

/** The state page has a count, and then pairs of kind and subject. */
const NOTE_BYTES = 8;
const MAX_NOTES = 4095;
const SUBJECTS = 2 ** 32;
/** An edit is often tried only once. */
const FIRST_PATIENCE = 2;
/** A program that always has something new, such as a pattern made from its input, waits ever longer. */
const QUICK_ROUNDS = 8;
const MAX_TRIED = 4 * MAX_NOTES;

/** What has been done to warm a program. */
export interface Warmth {
  rounds: number;
  /** Those that come again cannot be done ahead. */
  tried: Set<FirstUse>;
}

export function readNotes(page: Buffer): FirstUse[] {
  const length = Math.min(page.readUInt32LE(0), MAX_NOTES);
  return Array.from({ length }, (_, index) => {
    const at = (index + 1) * NOTE_BYTES;
    return page.readUInt16LE(at) * SUBJECTS + page.readUInt32LE(at + 4);
  });
}

export function writeNotes(page: Buffer, uses: FirstUse[]): void {
  const sorted = uses.toSorted((a, b) => (a % SUBJECTS) - (b % SUBJECTS));
  for (const [index, use] of sorted.entries()) {
    const at = (index + 1) * NOTE_BYTES;
    page.writeUInt32LE(Math.floor(use / SUBJECTS), at);
    page.writeUInt32LE(use % SUBJECTS, at + 4);
  }
}

export function afterRound(warmth: Warmth | undefined, uses: FirstUse[]): Warmth {
  return { rounds: (warmth?.rounds ?? 0) + 1, tried: new Set([...(warmth?.tried ?? []), ...uses]) };
}

/** Collects the first uses of one snapshot's requests on one worker. */
export class FirstUseTally {
  #warmth: Warmth | undefined;
  #uses = new Set<FirstUse>();
  #requests = 0;

  constructor(warmth: Warmth | undefined) {
    this.#warmth = warmth;
  }

  /** Counts a request's. Gives all so far, once a warmer snapshot is worth making. */
  add(uses: FirstUse[]): FirstUse[] | undefined {
    const { rounds = 0, tried } = this.#warmth ?? {};
    const fresh = uses.filter((use) => !tried?.has(use));
    if (fresh.length === 0 || (tried?.size ?? 0) >= MAX_TRIED) return undefined;
    for (const use of fresh) if (this.#uses.size < MAX_NOTES) this.#uses.add(use);
    if (++this.#requests < FIRST_PATIENCE * 2 ** Math.max(0, rounds - QUICK_ROUNDS))
      return undefined;
    const all = [...this.#uses];
    this.#uses.clear();
    this.#requests = 0;
    return all;
  }
}
