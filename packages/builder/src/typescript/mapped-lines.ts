// A source map's mappings, of which only the lines in use are decoded. A bundle has a few hundred
// thousand segments, and a build looks at or moves very few.
import { type SourceMapSegment, decode, encode } from '@jridgewell/sourcemap-codec';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const VALUES = new Uint8Array(128);
for (let value = 0; value < DIGITS.length; value++) VALUES[DIGITS.charCodeAt(value)] = value;
const [COMMA, SEMICOLON] = [0x2c, 0x3b];
const CONTINUES = 32;
/** What is kept of each line: its offset, and the source, line and column that it counts from. */
const STRIDE = 4;

function indexLines(mappings: string): number[] {
  const index = [0, 0, 0, 0];
  const sums = new Int32Array(5);
  let [field, value, shift] = [0, 0, 0];
  for (let at = 0; at < mappings.length; at++) {
    const char = mappings.charCodeAt(at);
    if (char === COMMA || char === SEMICOLON) {
      field = 0;
      if (char === SEMICOLON) index.push(at + 1, sums[1]!, sums[2]!, sums[3]!);
      continue;
    }
    const digit = VALUES[char]!;
    value |= (digit & (CONTINUES - 1)) << shift;
    shift += 5;
    if (digit & CONTINUES) continue;
    sums[field++]! += value & 1 ? -(value >>> 1) : value >>> 1;
    value = shift = 0;
  }
  return index;
}

export class MappedLines {
  #mappings: string;
  #index: number[] | undefined;

  constructor(mappings: string) {
    this.#mappings = mappings;
  }

  /** Without their names. */
  segmentsOf(line: number): SourceMapSegment[] {
    const segments = this.#decode(line);
    const [source = 0, row = 0, column = 0] = this.#index!.slice(
      line * STRIDE + 1,
      (line + 1) * STRIDE,
    );
    return segments.map((each) =>
      each.length === 1 ? each : [each[0], each[1] + source, each[2] + row, each[3] + column],
    );
  }

  /** `move` may change only a segment's own column, since no other line counts from that. */
  withMoved(lines: number[], move: (line: number, segments: SourceMapSegment[]) => void): string {
    let [text, copied] = ['', 0];
    for (const line of lines.toSorted((a, b) => a - b)) {
      const segments = this.#decode(line);
      if (segments.length === 0) continue;
      move(line, segments);
      const [start, end] = this.#extentOf(line);
      text += this.#mappings.slice(copied, start) + encode([segments]);
      copied = end;
    }
    return text + this.#mappings.slice(copied);
  }

  /** Its places count from the last one before the line. */
  #decode(line: number): SourceMapSegment[] {
    return decode(this.#mappings.slice(...this.#extentOf(line)))[0] ?? [];
  }

  #extentOf(line: number): [start: number, end: number] {
    const index = (this.#index ??= indexLines(this.#mappings));
    const [start, next] = [index[line * STRIDE], index[(line + 1) * STRIDE]];
    if (start === undefined) return [0, 0];
    return [start, next === undefined ? this.#mappings.length : next - 1];
  }
}
