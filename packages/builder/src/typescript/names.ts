// esbuild renames a function or a class whose name is taken, and a class that mentions itself. Its
// `keepNames` would mend that with a helper call in every function, which costs time and breaks a
// function that is sent to a browser as text. So only what was renamed is mended here, with no helper.
import { type Edit, type MappedBundle, lineStarts } from './source-map.ts';
import { Blocks, indentAt, lineStartOf } from './code-blocks.ts';
import { type Token, definitionAt, endOfValue } from './code-extent.ts';

/** What esbuild makes of a name: `list2`, `_Plant`, or `index_default`. */
const MADE_UP = String.raw`(?=[\w$\\]*\d\b|_|[\w$\\]*_default\b)[\w$\\]+`;
const DEFINITION = new RegExp(
  String.raw`\b(?<keyword>class|function\*?) (?<name>${MADE_UP})(?=[ (])|` +
    String.raw` (?:\|\||&&|\?\?)?= (?:/\* @__\w+ \*/ )?(?=\(|async[ (]|function\*? ?\(|class (?:extends\b|\{))`,
  'g',
);
const ASSIGNED = new RegExp(String.raw`(?<![\w$\\.#])${MADE_UP}$`);
const LONGEST_NAME = 200;
const IDENTIFIER = /[\p{ID_Continue}$]+/uy;
/** These can be the name of a function in a source, but not in the bundle. */
const RESERVED =
  /^(default|await|yield|let|static|arguments|eval|implements|interface|package|private|protected|public)$/;
/** What follows a declaration, but no expression: a new line that goes on with no closing bracket. */
const NEXT_STATEMENT = /\n(?!(?:\s*\/\/.*\n)*\s*[)\]])/y;

export interface SourceText {
  text: string;
  inPackage: boolean;
}

interface Renamed {
  /** Where the made-up name is. */
  at: number;
  given: string;
  original: string;
  inPackage: boolean;
}

const quoted = (name: string): string => JSON.stringify(name);
const defineName = (name: string): string => `"name", { value: ${quoted(name)} })`;

class Restorer {
  readonly edits: Edit[] = [];
  /** They come before the other edits at their place, the innermost first. */
  readonly closings: Edit[] = [];
  #bundle: MappedBundle;
  #code: string;
  #sources: Map<string, SourceText>;
  #lineStarts = new Map<string, number[]>();
  #blocks: Blocks;

  constructor(bundle: MappedBundle, sources: Map<string, SourceText>) {
    this.#bundle = bundle;
    this.#code = bundle.code;
    this.#sources = sources;
    this.#blocks = new Blocks(bundle.code);
  }

  run(): void {
    for (const { 0: whole, index, groups = {} } of this.#code.matchAll(DEFINITION)) {
      const { keyword, name } = groups;
      const end = index + whole.length;
      const given =
        name ?? ASSIGNED.exec(this.#code.slice(Math.max(0, index - LONGEST_NAME), index))?.[0];
      const renamed = given && this.#renamed((name ? end : index) - given.length, given);
      if (!renamed) continue;
      const isClass = keyword === 'class' || (!keyword && this.#code.startsWith('class', end));
      if (!isClass && !this.#matters(renamed, keyword !== undefined)) continue;
      if (!keyword) this.#nameValue(renamed, end);
      else if (isClass) this.#nameClass(renamed, index);
      else this.#nameFunction(renamed, index);
    }
  }

  #renamed(at: number, given: string): Renamed | undefined {
    const place = this.#bundle.originalAt(at);
    const source = place && this.#sources.get(place.source);
    if (!source) return undefined;
    const starts = this.#lineStarts.getOrInsertComputed(place.source, () =>
      lineStarts(source.text),
    );
    IDENTIFIER.lastIndex = (starts[place.line] ?? NaN) + place.column;
    const written = IDENTIFIER.exec(source.text)?.[0] ?? '';
    const name = given.replace(/\\u(\w{4})/g, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    const isDefault =
      /_default\d*$/.test(name) && /^(export|default|class|function|async)$/.test(written);
    const isDerived = written !== '' && name !== written && isVariantOf(name, written);
    if (!isDefault && !isDerived) return undefined;
    return { at, given, original: isDefault ? 'default' : written, inPackage: source.inPackage };
  }

  /** Naming costs time whenever a function is made, so packages' closures and minified names are left. */
  #matters({ at, original, inPackage }: Renamed, hasOwnName: boolean): boolean {
    if (!inPackage) return true;
    return (
      original.length > 2 && (hasOwnName || /^[A-Z]/.test(original) || this.#blocks.isTopLevel(at))
    );
  }

  /** The language names a function or a class after the property that it is written for. */
  #nameValue({ original }: Renamed, start: number): void {
    const end = original === '__proto__' ? undefined : endOfValue(this.#code, start);
    if (end !== undefined) this.#wrap(start, `{ ${original}: `, end, ` }.${original}`);
  }

  #nameClass(renamed: Renamed, start: number): void {
    // Reading a whole class is worth it for the project's own, which may be turned into text.
    const whole = renamed.inPackage ? undefined : definitionAt(this.#code, start, '}');
    if (whole && !this.#isDeclaration(start, whole) && this.#renameInside(renamed, whole)) return;
    const brace = definitionAt(this.#code, start, '{')?.at(-1);
    if (!brace) return;
    // Before any static field reads the name. A static method may have taken its place.
    const unchanged = `Object.getOwnPropertyDescriptor(this, "name").value === "${renamed.given}"`;
    const text = ` static { if (${unchanged}) Object.defineProperty(this, ${defineName(renamed.original)}; }`;
    this.edits.push({ at: brace.at + 1, text });
  }

  #nameFunction(renamed: Renamed, keyword: number): void {
    const start = this.#code.endsWith('async ', keyword) ? keyword - 'async '.length : keyword;
    const statement = `Object.defineProperty(${renamed.given}, ${defineName(renamed.original)};`;
    if (start === lineStartOf(this.#code, start)) {
      // A declaration can be used from the start of its block, which here is the end of the first line.
      this.edits.push({ at: this.#code.indexOf('\n'), text: statement });
      return;
    }
    const tokens = definitionAt(this.#code, keyword, '}');
    if (!tokens) return;
    if (this.#isDeclaration(start, tokens)) {
      const first = this.#blocks.startOf(renamed.at, indentAt(this.#code, start));
      // What looks like a block may be text in a template.
      const isBlock =
        first !== undefined && this.#bundle.originalAt(lineStartOf(this.#code, first) - 2);
      const at = isBlock ? first : start;
      this.edits.push({ at, text: `${statement} ` });
    } else if (!this.#renameInside(renamed, tokens)) {
      const end = tokens.at(-1)!.at + 1;
      this.#wrap(start, '(Object.defineProperty(', end, `, ${defineName(renamed.original)})`);
    }
  }

  #isDeclaration(start: number, tokens: Token[]): boolean {
    NEXT_STATEMENT.lastIndex = tokens.at(-1)!.at + 1;
    const startsLine = lineStartOf(this.#code, start) + indentAt(this.#code, start) === start;
    return startsLine && NEXT_STATEMENT.test(this.#code);
  }

  /** The name of an expression holds only inside it, so it can be changed back unless it is in use there. */
  #renameInside({ given, original }: Renamed, tokens: Token[]): boolean {
    const variables = tokens.filter((_, index) => !tokens[index - 1]?.value.match(/^\??\.$/));
    const uses = variables.filter(({ value }) => value === given);
    const isSafe =
      !RESERVED.test(original) &&
      !given.includes('\\') &&
      !variables.some(({ value }) => value === original) &&
      uses.every(({ at }) => this.#renamed(at, given)?.original === original);
    if (isSafe)
      for (const { at } of uses) this.edits.push({ at, text: original, length: given.length });
    return isSafe;
  }

  #wrap(start: number, opening: string, end: number, closing: string): void {
    this.edits.push({ at: start, text: opening });
    this.closings.push({ at: end, text: closing });
  }
}

function isVariantOf(name: string, written: string): boolean {
  return [written, `_${written}`].some(
    (stem) => name.startsWith(stem) && /^\d*$/.test(name.slice(stem.length)),
  );
}

/** The edits that give functions and classes the names that they have in their sources. */
export function restoreNames(bundle: MappedBundle, sources: Map<string, SourceText>): Edit[] {
  const restorer = new Restorer(bundle, sources);
  restorer.run();
  return [...restorer.closings.toReversed(), ...restorer.edits];
}
