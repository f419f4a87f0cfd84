// What the page may ask of the checker's worker, beyond Monaco's own questions.

export interface Span {
  start: number;
  length: number;
}

export interface TextChange {
  span: Span;
  newText: string;
}

export interface Completion {
  name: string;
  kind: string;
  kindModifiers?: string;
  sortText: string;
  insertText?: string;
  filterText?: string;
  replacementSpan?: Span;
  /** The module that it would be imported from. */
  source?: string;
  sourceDisplay?: { text: string }[];
  data?: unknown;
}

export interface Completions {
  entries: Completion[];
  isIncomplete?: boolean;
  isMemberCompletion: boolean;
}

export interface CompletionDetails {
  signature: string;
  documentation: string;
  /** The import that it needs. */
  changes: TextChange[];
}

export interface RenameLocation {
  fileName: string;
  textSpan: Span;
  prefixText?: string;
  suffixText?: string;
}

export type RenameInfo =
  { canRename: true; triggerSpan: Span } | { canRename: false; localizedErrorMessage: string };

export const JSX_TOKENS = ['jsx-text', 'delimiter', 'tag', 'attribute.name'] as const;

export interface JsxToken extends Span {
  type: (typeof JSX_TOKENS)[number];
}

/** Each takes a file's name first. */
export interface Checker {
  completions(name: string, offset: number, withImports: boolean): Promise<Completions | undefined>;
  completionDetails(
    name: string,
    offset: number,
    entry: Completion,
  ): Promise<CompletionDetails | undefined>;
  renameInfo(name: string, offset: number): Promise<RenameInfo>;
  renameLocations(name: string, offset: number): Promise<RenameLocation[]>;
  jsxTokens(name: string): Promise<JsxToken[]>;
  /** The packages and built-in modules that the file can import. */
  moduleNames(name: string): Promise<string[]>;
}
