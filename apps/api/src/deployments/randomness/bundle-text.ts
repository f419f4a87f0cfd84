// Reads the code around a call. The bundler prints one statement on each line and indents its
// blocks, so lines are enough for a guess that only leads to a warning.

/** These bound the work, whatever the bundle is like. */
const MAX_LINES = 60;
const MAX_LINE_CHARS = 400;
const MAX_USES = 100;

const FUNCTION_HEAD = /(?:=>|^\s*(?!\s|\}|(?:if|for|while|switch) )[^;]*\)) \{$/;

/** A call in the bundle. Lines and columns count from 0. */
export interface Site {
  line: number;
  column: number;
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

export class BundleText {
  #code: string;
  #lines: string[];

  constructor(code: string) {
    this.#code = code;
    this.#lines = code.split('\n');
  }

  /** The call's line, cut in two at the name of the function. */
  around({ line, column }: Site): { before: string; after: string } {
    const text = this.#lines[line] ?? '';
    return {
      before: text.slice(Math.max(0, column - MAX_LINE_CHARS), column),
      after: text.slice(column, column + MAX_LINE_CHARS),
    };
  }

  /** Whether the call runs a module that the bundler has wrapped in a function. */
  isImport(site: Site): boolean {
    return /^(?:require|init)_[\w$]+\(\)/.test(this.around(site).after);
  }

  /** The lines behind a call, to the end of its function or module. */
  restOfFunction({ line: at }: Site): string[] {
    const [own = '', ...rest] = this.#read(at, at + MAX_LINES);
    // A call in a function's head is the default of a parameter, and so is inside it.
    let depth = indentOf(own) + Number(FUNCTION_HEAD.test(own) && !/^\s*return /.test(own));
    const head = this.#read(at - MAX_LINES, at + 1).findLast((line) => {
      if (indentOf(line) >= depth) return false;
      depth = indentOf(line);
      return FUNCTION_HEAD.test(line);
    });
    // The bundler puts a comment before each module.
    const end = rest.findIndex(
      (line) => (head && indentOf(line) <= depth) || line.startsWith('// '),
    );
    return end < 0 ? rest : rest.slice(0, end);
  }

  /** The comments that name the modules behind a call, in their order. */
  modulesBehind({ line }: Site): string[] {
    return this.#lines.slice(line).filter((text) => text.startsWith('// '));
  }

  /** The text around each use of a top-level variable, with `@` in its place. */
  usesOf(name: string): string[] {
    const word = name.replaceAll('$', '\\$');
    return this.#code
      .matchAll(new RegExp(`${word}(?![\\w$])(?<!(?:[\\w$.]|var |let |const )${word})`, 'g'))
      .take(MAX_USES)
      .map(({ index }) => {
        const end = index + name.length;
        return `${this.#code.slice(Math.max(0, index - 40), index)}@${this.#code.slice(end, end + 4)}`;
      })
      .toArray();
  }

  #read(from: number, to: number): string[] {
    return this.#lines.slice(Math.max(0, from), to).map((line) => line.slice(0, MAX_LINE_CHARS));
  }
}
