// What a file could import, and does not yet.
import {
  type LanguageService,
  type TypeScriptWorker,
  ts,
} from 'monaco-editor/languages/features/typescript/ts.worker';
import { ROOT } from './names.ts';

/** A package with more entry points than this offers its exports only from the main one. */
const MAX_ENTRY_POINTS = 100;
/** A module that is declared with an empty body only throws. */
const DECLARED_MODULE = /^declare module '(cloche|(?:node|cloudflare|fastly):[\w/-]+)' \{$/gm;

/** The package's name, and the paths below it that its `exports` list. */
export function entryPoints(host: TypeScriptWorker, name: string): string[] {
  const folders = [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`];
  const paths = folders.flatMap((folder) => {
    try {
      const manifest = host.readFile(`${ROOT}node_modules/${folder}/package.json`) ?? '{}';
      return Object.keys((JSON.parse(manifest) as { exports?: object }).exports ?? {});
    } catch {
      return [];
    }
  });
  const below = paths.filter((path) => /^\.\/[^*]*[^*/]$/.test(path) && !path.endsWith('.json'));
  return [name, ...new Set(below.map((path) => name + path.slice(1)))];
}

export function builtInModules(host: TypeScriptWorker): string[] {
  return Object.entries(host.getExtraLibs())
    .filter(([name]) => /\/@types\/(cloche|fastly__js-compute)\//.test(name))
    .flatMap(([, { content }]) => Array.from(content.matchAll(DECLARED_MODULE), ([, id]) => id!));
}

export function entryFiles(host: TypeScriptWorker, packages: string[]): string[] {
  const options = host.getCompilationSettings();
  return packages
    .map((name) => entryPoints(host, name))
    .flatMap((entries) => (entries.length > MAX_ENTRY_POINTS ? entries.slice(0, 1) : entries))
    .filter((entry) => !/\/jsx-(dev-)?runtime$/.test(entry))
    .flatMap(
      (entry) =>
        ts.typescript.resolveModuleName(entry, `${ROOT}index.ts`, options, host).resolvedModule
          ?.resolvedFileName ?? [],
    );
}

/** A program apart, so that the globals of what nobody imports do not reach the project's files. */
export function createImportable(host: TypeScriptWorker, roots: () => string[]): LanguageService {
  return ts.createLanguageService({
    getScriptFileNames: roots,
    getCompilationSettings: () => ({
      ...host.getCompilationSettings(),
      lib: undefined,
      noLib: true,
      types: [],
    }),
    getCurrentDirectory: () => '',
    getDefaultLibFileName: () => 'lib.d.ts',
    getScriptKind: (name: string) => host.getScriptKind(name),
    getScriptSnapshot: (name: string) => host.getScriptSnapshot(name),
    getScriptVersion: (name: string) => host.getScriptVersion(name),
    fileExists: (name: string) => host.fileExists(name),
    readFile: (name: string) => host.readFile(name),
  });
}
