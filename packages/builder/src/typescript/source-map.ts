// A bundle with its source map, which stay true to each other while either is changed.
import {
  type SourceMapMappings,
  type SourceMapSegment,
  decode,
  encode,
} from '@jridgewell/sourcemap-codec';
import type { Script } from '../job.ts';

export type Mappings = SourceMapMappings;

/** A change within one line of the bundle. */
export interface Edit {
  at: number;
  text: string;
  /** How many characters it replaces. */
  length?: number;
}

/** A place in a source. Lines and columns count from 0. */
export interface Original {
  source: string;
  line: number;
  column: number;
}

/** The index of the last item whose key is at most `value`, or -1. */
function lastUpTo<Item>(items: Item[], keyOf: (item: Item) => number, value: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle]!) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function segmentAt(
  mappings: Mappings,
  line: number,
  column: number,
): SourceMapSegment | undefined {
  const segments = mappings[line] ?? [];
  return segments[
    Math.max(
      0,
      lastUpTo(segments, ([start]) => start, column),
    )
  ];
}

/** Lines end as they do for JavaScript. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  for (const end = /[\n\u2028\u2029]/g; end.test(text);) starts.push(end.lastIndex);
  return starts;
}

export class MappedBundle {
  readonly code: string;
  #map: { sources: string[]; mappings: string };
  #decoded: Mappings | undefined;
  #lineStarts: number[] | undefined;

  constructor(code: string, sourceMap: string, rename: (source: string) => string) {
    const map = JSON.parse(sourceMap) as { sources: string[]; mappings: string };
    this.code = code;
    this.#map = { ...map, sources: map.sources.map(rename) };
  }

  /** Leads on to the real source, for each file that was compiled before the bundler saw it. */
  traceBack(mappingsOf: (source: string) => Mappings | undefined): void {
    const earlier = this.#map.sources.map(mappingsOf);
    if (!earlier.some(Boolean)) return;
    for (const segment of this.#mappings.flat()) {
      const mappings = segment.length === 1 ? undefined : earlier[segment[1]];
      const found = mappings && segmentAt(mappings, segment[2]!, segment[3]!);
      if (found && found.length !== 1) segment.splice(2, 2, found[2], found[3]);
    }
  }

  /** Where the token that starts at `offset` was written. Text inside a literal has no such place. */
  originalAt(offset: number): Original | undefined {
    const [line, column] = this.#placeOf(offset);
    const found = segmentAt(this.#mappings, line, column);
    if (found?.[0] !== column || found.length === 1) return undefined;
    // esbuild starts a line that has no place of its own with the last place before it.
    if (
      column === 0 &&
      String(this.#mappings[line - 1]?.at(-1)?.slice(1, 4)) === String(found.slice(1, 4))
    )
      return undefined;
    return { source: this.#map.sources[found[1]] ?? '', line: found[2], column: found[3] };
  }

  /** The edits are made in their order, where several have one place. */
  toScript(edits: Edit[]): Script {
    const pieces: string[] = [];
    const byLine = new Map<number, Edit[]>();
    let copied = 0;
    for (const edit of edits.toSorted((a, b) => a.at - b.at)) {
      pieces.push(this.code.slice(copied, edit.at), edit.text);
      copied = edit.at + (edit.length ?? 0);
      const [line, column] = this.#placeOf(edit.at);
      byLine.getOrInsert(line, []).push({ ...edit, at: column });
    }
    for (const [line, inLine] of byLine) shift(this.#mappings[line] ?? [], inLine);
    const mappings = this.#decoded ? encode(this.#decoded) : this.#map.mappings;
    return {
      kind: 'javascript',
      code: pieces.join('') + this.code.slice(copied),
      sourceMap: JSON.stringify({ ...this.#map, mappings }),
    };
  }

  get #mappings(): Mappings {
    return (this.#decoded ??= decode(this.#map.mappings));
  }

  #placeOf(offset: number): [line: number, column: number] {
    const starts = (this.#lineStarts ??= lineStarts(this.code));
    const line = lastUpTo(starts, (start) => start, offset);
    return [line, offset - starts[line]!];
  }
}

function shift(segments: SourceMapSegment[], edits: Edit[]): void {
  let [next, by] = [0, 0];
  for (const segment of segments) {
    for (
      let edit = edits[next];
      edit && edit.at + (edit.length ?? 0) <= segment[0];
      edit = edits[++next]
    )
      by += edit.text.length - (edit.length ?? 0);
    segment[0] += by;
  }
}
