// Looks up positions in a source map without decoding it. A decoded map is some twenty times the
// size of its text, and decoding a large one would hold a thread for most of a second.
import { setImmediate as nextPass } from 'node:timers/promises';

/** A look-up reads about this much of the mappings. */
const CHECKPOINT_BYTES = 256;
/** Indexing lets other work run after this many, which take about a millisecond. */
const CHECKPOINTS_AT_ONCE = 512;

const [COMMA, SEMICOLON] = [0x2c, 0x3b];
const DIGITS = new Uint8Array(256);
Buffer.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/').forEach(
  (char, value) => (DIGITS[char] = value),
);

/** All threads read the same copy of its arrays. */
export interface SourceMapIndex {
  sources: string[];
  mappings: Uint8Array;
  /** The states of a `Cursor` at even steps through the mappings. */
  checkpoints: Int32Array;
}

/** Lines and columns count from 0. */
export interface Position {
  source: string;
  line: number;
  column: number;
}

/** Reads the `mappings` of ECMA-426, in which each number is a difference from the one before. */
class Cursor {
  static readonly WORDS = 7;
  at = 0;
  line = 0;
  column = 0;
  /** 1 if the last step read a segment that has a source. */
  mapped = 0;
  source = 0;
  sourceLine = 0;
  sourceColumn = 0;
  #text: Uint8Array;

  constructor(text: Uint8Array) {
    this.#text = text;
  }

  get done(): boolean {
    return this.at >= this.#text.length;
  }

  isAfter(line: number, column: number): boolean {
    return this.line > line || (this.line === line && this.column > column);
  }

  /** Moves past one segment, or to the start of the next line. */
  step(): void {
    if (this.#text[this.at] === COMMA) this.at++;
    if (this.#text[this.at] === SEMICOLON) {
      this.at++;
      this.line++;
      this.column = this.mapped = 0;
      return;
    }
    this.column += this.#number();
    this.mapped = Number(this.#inSegment());
    if (!this.mapped) return;
    this.source += this.#number();
    this.sourceLine += this.#number();
    this.sourceColumn += this.#number();
    // The fifth number is a name, which stack frames do not use.
    if (this.#inSegment()) this.#number();
  }

  save(checkpoints: Int32Array, index: number): void {
    const { at, line, column, mapped, source, sourceLine, sourceColumn } = this;
    checkpoints.set(
      [at, line, column, mapped, source, sourceLine, sourceColumn],
      index * Cursor.WORDS,
    );
  }

  restore(checkpoints: Int32Array, index: number): void {
    [
      this.at = 0,
      this.line = 0,
      this.column = 0,
      this.mapped = 0,
      this.source = 0,
      this.sourceLine = 0,
      this.sourceColumn = 0,
    ] = checkpoints.subarray(index * Cursor.WORDS);
  }

  #inSegment(): boolean {
    const char = this.#text[this.at] ?? COMMA;
    return char !== COMMA && char !== SEMICOLON;
  }

  /** Five bits a digit, lowest first. The sixth says that more follow, and the lowest of all is the sign. */
  #number(): number {
    let bits = 0;
    for (let shift = 0, digit = 32; digit & 32; shift += 5) {
      digit = DIGITS[this.#text[this.at++] ?? 0] ?? 0;
      bits |= (digit & 31) << shift;
    }
    return bits & 1 ? -(bits >>> 1) : bits >>> 1;
  }
}

export async function indexSourceMap(json: string): Promise<SourceMapIndex> {
  const { sources = [], mappings: text = '' } = JSON.parse(json || '{}') as {
    sources?: string[];
    mappings?: string;
  };
  const count = Math.floor(text.length / CHECKPOINT_BYTES) + 1;
  const checkpointBytes = count * Cursor.WORDS * Int32Array.BYTES_PER_ELEMENT;
  const shared = new SharedArrayBuffer(checkpointBytes + text.length);
  const checkpoints = new Int32Array(shared, 0, count * Cursor.WORDS);
  const mappings = new Uint8Array(shared, checkpointBytes);
  Buffer.from(shared, checkpointBytes).write(text, 'latin1');

  const cursor = new Cursor(mappings);
  for (let index = 1; index < count; index++) {
    while (cursor.at < index * CHECKPOINT_BYTES) cursor.step();
    cursor.save(checkpoints, index);
    if (index % CHECKPOINTS_AT_ONCE === 0) await nextPass();
  }
  return { sources, mappings, checkpoints };
}

/** Where the last segment at or before a place in the bundle's line came from. */
export function findOriginal(
  { sources, mappings, checkpoints }: SourceMapIndex,
  line: number,
  column: number,
): Position | undefined {
  const cursor = new Cursor(mappings);
  let [low, high] = [0, checkpoints.length / Cursor.WORDS - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    cursor.restore(checkpoints, middle);
    if (cursor.isAfter(line, column)) high = middle - 1;
    else low = middle;
  }

  let found: Position | undefined;
  for (cursor.restore(checkpoints, low); !cursor.isAfter(line, column); cursor.step()) {
    const source = cursor.mapped && cursor.line === line ? sources[cursor.source] : undefined;
    found =
      source === undefined
        ? undefined
        : { source, line: cursor.sourceLine, column: cursor.sourceColumn };
    if (cursor.done) break;
  }
  return found;
}
