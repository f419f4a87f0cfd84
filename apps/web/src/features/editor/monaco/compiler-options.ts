import { type Tsconfig, definesClassFields, usesJsxFactory } from '@cloche/protocol/plain';
import {
  JsxEmit,
  ModuleKind,
  ScriptTarget,
  type typescriptDefaults,
} from 'monaco-editor/languages/features/typescript/register';
import type { ProjectRecord } from '../../../storage/records.ts';
import { ownPackagePaths } from '../manifests.ts';
import { type Side, projectSettings } from '../settings.ts';
import { sidesOf } from '../sides.ts';

type CompilerOptions = ReturnType<typeof typescriptDefaults.getCompilerOptions>;

/** TypeScript's `ModuleResolutionKind.Bundler`, which Monaco's copy of the enum lacks. */
const BUNDLER_RESOLUTION: number = 100;
/** TypeScript's `ModuleDetectionKind.Force`. */
const FORCE_MODULES = 3;
const LIBRARIES = {
  // The web's part of the platform comes from the server, cut down to what guests have.
  server: ['esnext'],
  browser: ['esnext', 'dom', 'dom.iterable', 'dom.asynciterable'],
};

/** The checker has one set of options, so it gets the aliases of all settings, the entry's first. */
function aliases(configs: Tsconfig[]): Record<string, string[]> {
  const merged = new Map<string, string[]>();
  for (const { paths, baseUrl } of configs) {
    const inBase: [string, string[]][] = baseUrl === undefined ? [] : [['*', [`${baseUrl}/*`]]];
    for (const [pattern, targets] of [...paths, ...inBase])
      merged.set(pattern, [...(merged.get(pattern) ?? []), ...targets.map((path) => `./${path}`)]);
  }
  return Object.fromEntries(merged);
}

/** The options that describe what the build accepts, with the project's own switches on top. */
export function compilerOptions(
  files: ProjectRecord['files'],
  side: Side = 'server',
): CompilerOptions {
  const { options: own, configs, jsxSource } = projectSettings(files, sidesOf(files)[side], side);
  const chosen = Object.entries(own).filter(
    ([name, value]) => typeof value === 'boolean' || /^jsx(Fragment)?Factory$/.test(name),
  );
  const classicJsx = usesJsxFactory(own);
  return {
    strict: true,
    ...(Object.fromEntries(chosen) as CompilerOptions),
    target: ScriptTarget.ESNext,
    module: ModuleKind.ESNext,
    moduleResolution: BUNDLER_RESOLUTION,
    lib: LIBRARIES[side].map((name) => `lib.${name}.d.ts`),
    useDefineForClassFields: definesClassFields(own),
    // Unlike `baseUrl`, this does not let every file be imported by its path.
    pathsBasePath: 'file:///',
    paths: { ...ownPackagePaths(files), ...aliases(configs) },
    jsx: classicJsx ? JsxEmit.React : JsxEmit.ReactJSX,
    jsxImportSource: classicJsx ? undefined : jsxSource,
    allowImportingTsExtensions: true,
    allowJs: true,
    // Every file is a module to the bundler, with or without an import.
    moduleDetection: FORCE_MODULES,
    noEmit: true,
    resolveJsonModule: true,
    skipLibCheck: true,
  };
}
