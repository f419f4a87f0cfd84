// Finds the block around a statement of esbuild's output, by its indentation.

const WRAPPER = /^ {2}(async )?"(source|module):/;
const WRAPPED_INDENT = 4;

export function lineStartOf(code: string, offset: number): number {
  return code.lastIndexOf('\n', offset) + 1;
}

export function indentAt(code: string, offset: number): number {
  return code.slice(lineStartOf(code, offset), offset + 1).search(/[^ ]/);
}

/** It is asked for one place after another, so that it reads the code once for each depth. */
export class Blocks {
  #code: string;
  #latest = new Map<number, { asked: number; start?: number }>();

  constructor(code: string) {
    this.#code = code;
  }

  /** Where the first statement is of the nearest block before `offset` that has this indentation. */
  startOf(offset: number, indent: number): number | undefined {
    const { asked, start: known } = this.#latest.get(indent) ?? { asked: 0 };
    const opening = new RegExp(`[{:]\\n {${indent}}(?=[^ }])`, 'g');
    const last = [...this.#code.slice(asked, offset + 1).matchAll(opening)].at(-1);
    const start = last ? asked + last.index + last[0].length : known;
    this.#latest.set(indent, { asked: offset, start });
    return start;
  }

  /** Whether it is at the top of its module, which may be wrapped in a function. */
  isTopLevel(offset: number): boolean {
    const indent = indentAt(this.#code, offset);
    if (indent !== WRAPPED_INDENT) return indent === 0;
    const start = this.startOf(offset, indent);
    if (start === undefined) return false;
    const header = lineStartOf(this.#code, start - indent - 2);
    return WRAPPER.test(this.#code.slice(header, start));
  }
}
