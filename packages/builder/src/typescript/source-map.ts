// A bundle with its source map, which stay true to each other while either is changed.
import {
  type SourceMapMappings,
  type SourceMapSegment,
  decode,
  encode,
} from '@jridgewell/sourcemap-codec';
import type { Script } from '../job.ts';
import { MappedLines } from './mapped-lines.ts';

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

function segmentIn(segments: SourceMapSegment[], column: number): SourceMapSegment | undefined {
  return segments[
    Math.max(
      0,
      lastUpTo(segments, ([start]) => start, column),
    )
  ];
}

export function segmentAt(
  mappings: Mappings,
  line: number,
  column: number,
): SourceMapSegment | undefined {
  return segmentIn(mappings[line] ?? [], column);
}

/** Lines end as they do for JavaScript. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  // Looking for one character is several times quicker than for any of three.
  const plain = /[\u2028\u2029]/.test(text) ? text.replace(/[\u2028\u2029]/g, '\n') : text;
  for (let end = plain.indexOf('\n'); end >= 0; end = plain.indexOf('\n', end + 1))
    starts.push(end + 1);
  return starts;
}

export class MappedBundle {
  readonly code: string;
  #map: { sources: string[]; mappings: string };
  #lines: MappedLines;
  /** A minified file may be one line, which is asked about many times. */
  #decoded = new Map<number, SourceMapSegment[]>();
  #lineStarts: number[] | undefined;

  constructor(code: string, sourceMap: string, rename: (source: string) => string) {
    const map = JSON.parse(sourceMap) as { sources: string[]; mappings: string };
    this.code = code;
    this.#map = { ...map, sources: map.sources.map(rename) };
    this.#lines = new MappedLines(map.mappings);
  }

  /** Leads on to the real source, for each file that was compiled before the bundler saw it. */
  traceBack(mappingsOf: (source: string) => Mappings | undefined): void {
    const earlier = this.#map.sources.map(mappingsOf);
    if (!earlier.some(Boolean)) return;
    const all = decode(this.#map.mappings);
    for (const segment of all.flat()) {
      const mappings = segment.length === 1 ? undefined : earlier[segment[1]];
      const found = mappings && segmentAt(mappings, segment[2]!, segment[3]!);
      if (found && found.length !== 1) segment.splice(2, 2, found[2], found[3]);
    }
    this.#lines = new MappedLines(encode(all));
    this.#decoded.clear();
  }

  /** Where the token that starts at `offset` was written. Text inside a literal has no such place. */
  originalAt(offset: number): Original | undefined {
    const [line, column] = this.#placeOf(offset);
    const found = segmentIn(this.#segmentsOf(line), column);
    if (found?.[0] !== column || found.length === 1) return undefined;
    // esbuild starts a line that has no place of its own with the last place before it.
    if (
      column === 0 &&
      String(
        this.#segmentsOf(line - 1)
          .at(-1)
          ?.slice(1, 4),
      ) === String(found.slice(1, 4))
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
    const mappings = this.#lines.withMoved([...byLine.keys()], (line, segments) =>
      shift(segments, byLine.get(line)!),
    );
    return {
      kind: 'javascript',
      code: pieces.join('') + this.code.slice(copied),
      sourceMap: JSON.stringify({ ...this.#map, mappings }),
    };
  }

  #segmentsOf(line: number): SourceMapSegment[] {
    return this.#decoded.getOrInsertComputed(line, () => this.#lines.segmentsOf(line));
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
