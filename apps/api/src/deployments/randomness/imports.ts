// Finds the line of the project that brings a package's module into the bundle.
import type { Files } from '@cloche/builder';
import { type Diagnostic, sourceEncoding } from '@cloche/protocol';

const IMPORT_OR_LINE_END =
  /\b(?:from|import|require) ?\(?['"](?:npm:)?((?:@[\w.-]+\/)?\w[\w.-]*)|\r\n?|\n/g;

export type Place = Omit<Diagnostic, 'message'>;

/** The package that a module belongs to, by its path. */
export function packageOf(source = ''): string | undefined {
  return /node_modules\/(@?[^@]+)@/.exec(source)?.[1];
}

export class ProjectImports {
  /** Whether the project seeds a generator itself, as with `faker.seed()`. */
  readonly seeds: boolean = false;
  #places = new Map<string, Place>();

  /** `sources` are those of the source map. */
  constructor(sources: string[], files: Files) {
    for (const file of sources) {
      const bytes = files.get(file);
      const text = bytes ? new TextDecoder(sourceEncoding(bytes)).decode(bytes) : '';
      this.seeds ||= /\.(?:seed|reseed|setSeed)\(/.test(text);
      this.#scan(file, text);
    }
  }

  /** Where the project imports the first of these modules' packages that it imports at all. */
  firstOf(modules: string[]): Place | undefined {
    return modules
      .values()
      .map((each) => this.#places.get(packageOf(each) ?? ''))
      .find(Boolean);
  }

  #scan(file: string, text: string): void {
    let [line, lineStart] = [1, 0];
    for (const { 0: found, 1: name, index } of text.matchAll(IMPORT_OR_LINE_END)) {
      const end = index + found.length;
      if (name === undefined) [line, lineStart] = [line + 1, end];
      else if (!this.#places.has(name) && !text.startsWith('import type ', lineStart))
        this.#places.set(name, { file, line, column: end - name.length - lineStart });
    }
  }
}
