// Finds the end of text in which no tag counts, such as a script's:
// https://html.spec.whatwg.org/#script-data-state

const NAME_END = '[\\t\\n\\f\\r />]';
/** In a script, `<!--` and then `<script>` hide the next `</script>`. */
const SCRIPT = {
  plain: new RegExp(`<(?:!(?=--)|/script${NAME_END})`, 'gi'),
  escaped: new RegExp(`-->|</?script${NAME_END}`, 'gi'),
  hidden: new RegExp(`-->|</script${NAME_END}`, 'gi'),
};
/** The beginning of something that one of the patterns may match once more has arrived. */
const UNFINISHED = /(?:<(?:!-?|\/?[a-z]*)|--?|\]\]?)$/i;
const LONGEST_UNFINISHED = '</noframes'.length;

export const CDATA = '[CDATA[';

const patterns = new Map([
  ['script', SCRIPT.plain],
  ['plaintext', /$^./g],
  [CDATA, /\]\]>/g],
]);

export class RawText {
  /** Whether the last scan stopped at the end of the text, and not merely of the input. */
  closed = false;
  readonly name: string;
  #pattern: RegExp;

  constructor(name: string) {
    this.name = name;
    if (!patterns.has(name)) patterns.set(name, new RegExp(`</${name}${NAME_END}`, 'gi'));
    this.#pattern = patterns.get(name)!;
  }

  /** Gives the index up to which there is certainly text. No part of that is scanned again. */
  scan(view: string, from: number, ended: boolean): number {
    for (let at = from; ;) {
      const pattern = this.#pattern;
      pattern.lastIndex = at;
      const match = pattern.exec(view);
      if (!match) {
        const tail = view.slice(Math.max(at, view.length - LONGEST_UNFINISHED));
        return view.length - (ended ? 0 : (UNFINISHED.exec(tail)?.[0].length ?? 0));
      }
      const [found] = match;
      at = pattern.lastIndex;
      if (found === '<!') this.#pattern = SCRIPT.escaped;
      else if (found === '-->') this.#pattern = SCRIPT.plain;
      else if (pattern === SCRIPT.hidden) this.#pattern = SCRIPT.escaped;
      else if (pattern === SCRIPT.escaped && found[1] !== '/') this.#pattern = SCRIPT.hidden;
      else {
        this.closed = true;
        return match.index;
      }
    }
  }
}
