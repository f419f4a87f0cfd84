// Monaco exports its worker for extension, but ships no declarations for it.
declare module 'monaco-editor/languages/features/typescript/ts.worker' {
  type Span = import('./protocol.ts').Span;
  type Text = { text: string }[];
  type Changes = { fileName: string; textChanges: import('./protocol.ts').TextChange[] }[];

  export interface SyntaxNode {
    kind: number;
    pos: number;
    end: number;
    name?: SyntaxNode;
    tagName?: SyntaxNode;
    getStart(file: SyntaxNode): number;
    forEachChild(visit: (child: SyntaxNode) => void): void;
  }

  export interface LanguageService {
    getProgram(): { getSourceFile(name: string): unknown };
    getCompletionsAtPosition(
      name: string,
      offset: number,
      preferences: object,
      format: object,
    ): import('./protocol.ts').Completions | undefined;
    getCompletionEntryDetails(
      name: string,
      offset: number,
      entry: string,
      format: object,
      source: string | undefined,
      preferences: object,
      data: unknown,
    ):
      | { displayParts: Text; documentation?: Text; codeActions?: { changes: Changes }[] }
      | undefined;
    getCodeFixesAtPosition(
      name: string,
      start: number,
      end: number,
      codes: number[],
      format: object,
      preferences: object,
    ): { changes: Changes }[];
    getDefinitionAtPosition(
      name: string,
      offset: number,
    ): { fileName: string; textSpan: Span }[] | undefined;
    getRenameInfo(
      name: string,
      offset: number,
      preferences: object,
    ): import('./protocol.ts').RenameInfo;
    findRenameLocations(
      name: string,
      offset: number,
      inStrings: boolean,
      inComments: boolean,
      preferences: object,
    ): import('./protocol.ts').RenameLocation[] | undefined;
  }

  export const libFileMap: Record<string, string>;

  export const ts: {
    ScriptKind: { JSON: number; TS: number; TSX: number };
    ScriptTarget: { Latest: number };
    createLanguageService(host: object): LanguageService;
    typescript: {
      SyntaxKind: Record<string, number>;
      createSourceFile(
        name: string,
        text: string,
        target: number,
        withParents: boolean,
        kind: number,
      ): SyntaxNode;
      getDefaultFormatCodeSettings(newLine: string): object;
      resolveModuleName(
        specifier: string,
        importer: string,
        options: unknown,
        host: unknown,
        cache?: unknown,
      ): { resolvedModule?: { resolvedFileName: string } };
      createModuleResolutionCache(
        folder: string,
        canonical: (name: string) => string,
        options: unknown,
      ): unknown;
    };
  };

  export class TypeScriptWorker {
    constructor(context: unknown, data: unknown);
    fileExists(name: string): boolean;
    getCompilationSettings(): object;
    getExtraLibs(): Record<string, { content: string }>;
    getLanguageService(): LanguageService;
    getScriptFileNames(): string[];
    getScriptKind(name: string): number;
    getScriptSnapshot(name: string): unknown;
    getScriptVersion(name: string): string;
    readFile(name: string): string | undefined;
  }

  export function initialize(create: (context: unknown, data: unknown) => TypeScriptWorker): void;
}
