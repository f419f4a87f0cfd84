import {
  JsxEmit,
  ModuleKind,
  ScriptTarget,
  type typescriptDefaults,
} from 'monaco-editor/languages/features/typescript/register';
import { type ProjectRecord, isObject } from '../../../storage/records.ts';
import { jsxImportSource, readSection } from '../dependencies.ts';

type CompilerOptions = ReturnType<typeof typescriptDefaults.getCompilerOptions>;

/** TypeScript's `ModuleResolutionKind.Bundler`, which Monaco's copy of the enum lacks. */
const BUNDLER_RESOLUTION: number = 100;
/** TypeScript's `ModuleDetectionKind.Force`. */
const FORCE_MODULES = 3;

function aliases(paths: unknown): Record<string, string[]> {
  const entries = Object.entries(isObject(paths) ? paths : {});
  return Object.fromEntries(
    entries.map(([pattern, targets]) => [
      pattern,
      [targets].flat().filter((target) => typeof target === 'string'),
    ]),
  );
}

/** The options that describe what the build accepts, with the project's own switches on top. */
export function compilerOptions(files: ProjectRecord['files']): CompilerOptions {
  const own = readSection(files, 'tsconfig.json', 'compilerOptions');
  const chosen = Object.entries(own).filter(
    ([name, value]) => typeof value === 'boolean' || /^jsx(Fragment)?Factory$/.test(name),
  );
  const classicJsx = own.jsx === 'react';
  return {
    strict: true,
    ...(Object.fromEntries(chosen) as CompilerOptions),
    target: ScriptTarget.ESNext,
    module: ModuleKind.ESNext,
    moduleResolution: BUNDLER_RESOLUTION,
    // The web's part of the platform comes from the server, cut down to what guests have.
    lib: ['lib.esnext.d.ts'],
    baseUrl: `file:///${typeof own.baseUrl === 'string' ? own.baseUrl : '.'}`,
    paths: aliases(own.paths),
    jsx: classicJsx ? JsxEmit.React : JsxEmit.ReactJSX,
    jsxImportSource: classicJsx ? undefined : jsxImportSource(files),
    allowImportingTsExtensions: true,
    allowJs: true,
    // Every file is a module to the bundler, with or without an import.
    moduleDetection: FORCE_MODULES,
    noEmit: true,
    resolveJsonModule: true,
    skipLibCheck: true,
  };
}
