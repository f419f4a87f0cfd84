// Passes over whole elements in one native match, where a search shows that no selector can match in
// them. An element that ends with its own end tag leaves nothing behind that the rewriter tracks.
import { isAscii } from './charset.ts';
import { CONTEXT_TAGS, VOID } from './context.ts';
import type { Step } from './selectors.ts';

/** How deeply the elements of one match may nest. A match that fails is paid for once at each level. */
const DEPTH = 4;
/** A shorter stretch is quicker to tokenize. */
const MIN_CHARS = 64;

// Only plainly written tags are matched, each in one way, so that backtracking stays linear.
const SPACE = '[\\t\\n\\r ]';
const VALUE = `"[^"]*"|'[^']*'|[^\\s"'>]+(?=[\\t\\n\\r >])`;
const TAG_REST = `(?:${SPACE}+[\\w:.@-]+(?:=(?:${VALUE}))?)*${SPACE}*/?>`;
const VOID_NAME = `(?:${[...VOID].join('|')})(?![a-z\\d-])`;

function elements(level: number): string {
  const content = level < DEPTH ? elements(level + 1) : '';
  const paired = `(?!${VOID_NAME})([a-z][a-z\\d-]*)${TAG_REST}[^<]*${content}</\\${level}>`;
  return `(?:<(?:${VOID_NAME}${TAG_REST}|${paired})[^<]*)*`;
}

const ELEMENTS = new RegExp(elements(1), 'y');

function escape(text: string): string {
  return text.replace(/\W/g, '\\$&');
}

export class Skipper {
  /** Finds whatever may be a tag that matters. */
  #signs: RegExp;
  #nextSign = -1;

  /** Gives none if a selector could match any element, or counts elements. */
  static for(selectors: Step[]): Skipper | undefined {
    const names = [...CONTEXT_TAGS];
    const signs: string[] = [];
    for (const first of selectors) {
      for (let step: Step | undefined = first; step; step = step.next?.step) {
        if (step.counts) return undefined;
        if (step.sign !== undefined) signs.push(escape(step.sign));
        else if (step.name !== undefined && isAscii(step.name)) names.push(escape(step.name));
        else return undefined;
      }
    }
    return new Skipper([`<(?:${names.join('|')})[\\s/>]`, ...signs].join('|'));
  }

  private constructor(signs: string) {
    this.#signs = new RegExp(signs, 'gi');
  }

  /** The input has changed. */
  rewind(): void {
    this.#nextSign = -1;
  }

  /** Gives where to go on from a start tag in ordinary HTML, which may be that same place. */
  skip(view: string, at: number): number {
    if (this.#nextSign < at) {
      this.#signs.lastIndex = at;
      this.#nextSign = this.#signs.exec(view)?.index ?? view.length;
    }
    if (this.#nextSign - at < MIN_CHARS) return at;
    ELEMENTS.lastIndex = at;
    ELEMENTS.test(view.slice(0, this.#nextSign));
    return ELEMENTS.lastIndex;
  }
}
