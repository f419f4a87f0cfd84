// Monaco exports its worker for extension, but ships no declarations for it.
declare module 'monaco-editor/languages/features/typescript/ts.worker' {
  export const ts: {
    ScriptKind: { JSON: number; TS: number };
    typescript: {
      resolveModuleName(
        specifier: string,
        importer: string,
        options: unknown,
        host: unknown,
        cache: unknown,
      ): unknown;
      createModuleResolutionCache(
        folder: string,
        canonical: (name: string) => string,
        options: unknown,
      ): unknown;
    };
  };

  export class TypeScriptWorker {
    constructor(context: unknown, data: unknown);
    getCompilationSettings(): unknown;
    getExtraLibs(): Record<string, unknown>;
    getScriptFileNames(): string[];
    getScriptKind(name: string): number;
    getScriptSnapshot(name: string): unknown;
    getScriptVersion(name: string): string;
    readFile(name: string): string | undefined;
  }

  export function initialize(create: (context: unknown, data: unknown) => TypeScriptWorker): void;
}
