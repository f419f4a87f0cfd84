import { Service, invoke, setupOf } from './service.ts';

interface Segment {
  segment: string;
  index: number;
  input: string;
  isWordLike?: boolean;
}

/** Where each segment starts, and for words, whether it is one. */
type Boundaries = { starts: number[]; wordLike: boolean[] };

class Segments {
  #input: string;
  #found: Boundaries;

  constructor(input: string, found: Boundaries) {
    this.#input = input;
    this.#found = found;
  }

  #segment(position: number): Segment {
    const { starts, wordLike } = this.#found;
    const index = starts[position] ?? 0;
    const segment = {
      segment: this.#input.slice(index, starts[position + 1]),
      index,
      input: this.#input,
    };
    return wordLike.length > 0 ? { ...segment, isWordLike: wordLike[position] } : segment;
  }

  containing(index: unknown = 0): Segment | undefined {
    const at = Math.trunc(Number(index)) || 0;
    if (at < 0 || at >= this.#input.length) return undefined;
    const { starts } = this.#found;
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= at) low = middle;
      else high = middle;
    }
    return this.#segment(low);
  }

  *[Symbol.iterator](): Generator<Segment> {
    for (const position of this.#found.starts.keys()) yield this.#segment(position);
  }
}

export class Segmenter extends Service {
  constructor(locales?: unknown, options?: unknown) {
    super('Segmenter', locales, options);
  }

  segment(text: unknown): Segments {
    const input = String(text);
    return new Segments(input, invoke(setupOf(this), 'segment', input));
  }
}
