// Which language a project's files are in. The editor and the builder go by the same rules.
import { COMPUTE_MODULE, PACKAGE_FILE } from './compute-package.ts';
import { ASSETS_FOLDER } from './paths.ts';
import type { Language } from './schemas/project.ts';
import { FASTLY_MANIFEST, WRANGLER_FILES } from './sources.ts';

type ModuleLanguage = Exclude<Language, 'typescript'>;

export const MODULE_ENTRIES: Record<ModuleLanguage, string> = {
  assemblyscript: 'assembly/index.ts',
  rust: 'src/main.rs or src/lib.rs',
  c: 'a .c file',
  wasm: 'src/main.wat, module.wasm or a Compute package',
};

/** Of languages that have a Compute SDK, and no compiler here. */
export const FOREIGN_SOURCE = /\.(go|zig|swift|cpp|cc)$/;
export const PREBUILT_MODULES = ['module.wasm', COMPUTE_MODULE];

const SCRIPT_ENTRY = /^(src\/)?index\.(tsx?|jsx?|mjs)$/;
const USUAL_MODULE = /^(assembly\/index\.ts|(src\/)?[^/]+\.(c|rs|wat)|module\.wasm)$/;
const RUST_ENTRIES = ['src/main.rs', 'src/lib.rs'];
const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Outside the usual place, a file is the entry if it is the only one of its kind. */
export function findModuleEntry(paths: string[], language: ModuleLanguage): string | undefined {
  const sources = paths.filter((path) => !path.startsWith(ASSETS_FOLDER) && path !== 'build.ts');
  const ending = (extension: string): string[] =>
    sources.filter((path) => path.endsWith(extension));
  const only = (all: string[]): string | undefined => (all.length === 1 ? all[0] : undefined);
  const pick = (usual: string[], extension: string): string | undefined =>
    usual.find((path) => sources.includes(path)) ?? only(ending(extension));
  if (language === 'c') return ending('.c').sort()[0];
  if (language === 'assemblyscript') return pick([MODULE_ENTRIES.assemblyscript], '.ts');
  // Beside src/main.rs, src/lib.rs is a Compute program's library, or else the Terrarium program.
  if (language === 'rust') {
    const usual = paths.includes(FASTLY_MANIFEST) ? RUST_ENTRIES : RUST_ENTRIES.toReversed();
    // A manifest can put the entry anywhere, and the builder reads it.
    const hasManifest = paths.includes('Cargo.toml') && ending('.rs').length > 0;
    return pick(usual, '.rs') ?? (hasManifest ? 'Cargo.toml' : undefined);
  }
  return (
    pick(['src/main.wat'], '.wat') ??
    pick(PREBUILT_MODULES, '.wasm') ??
    only(sources.filter((path) => PACKAGE_FILE.test(path)))
  );
}

/** Undefined if nothing marks it out. `manifest` is the text of package.json. */
export function detectLanguage(paths: string[], manifest = ''): Language | undefined {
  // Its scripts are a tool's or a page's.
  if ([FASTLY_MANIFEST, 'Cargo.toml', 'src/main.rs'].every((path) => paths.includes(path)))
    return 'rust';
  const main = /"main"\s*:\s*"(?:\.\/)?([^"]+)"/.exec(manifest)?.[1] ?? '';
  if (paths.some((path) => SCRIPT_ENTRY.test(path) || (path === main && SCRIPT.test(path))))
    return 'typescript';
  const isComputeScript =
    [FASTLY_MANIFEST, 'package.json'].every((name) => paths.includes(name)) &&
    !paths.some((path) => FOREIGN_SOURCE.test(path) || path === 'Cargo.toml');
  // A Worker's entry and a page's scripts can be anywhere, and they may serve a .wasm or .c file.
  const isWorkerOrSite =
    (isComputeScript || [...WRANGLER_FILES, 'index.html'].some((name) => paths.includes(name))) &&
    paths.some((path) => SCRIPT.test(path) && !path.startsWith(ASSETS_FOLDER)) &&
    !paths.some((path) => USUAL_MODULE.test(path));
  if (isWorkerOrSite) return 'typescript';
  if (paths.includes(MODULE_ENTRIES.assemblyscript)) return 'assemblyscript';
  // To a site or a script, an archive is just one of its files.
  const isWeb = paths.some((path) => SCRIPT.test(path) || /^assets\/|\.html?$/.test(path));
  const candidates = paths.filter((path) => !(isWeb && PACKAGE_FILE.test(path)));
  return (['rust', 'c', 'wasm'] as const).find((language) => findModuleEntry(candidates, language));
}

/** For a language that is only a guess, or was chosen for other files. */
export function fittingLanguage(
  paths: string[],
  guess: Language | undefined,
  manifest?: string,
): Language {
  // Any TypeScript file could be AssemblyScript, so that it fits says little.
  const fits =
    guess && guess !== 'typescript' && guess !== 'assemblyscript' && findModuleEntry(paths, guess);
  if (fits) return guess;
  const lone = guess === 'assemblyscript' && findModuleEntry(paths, guess);
  return detectLanguage(paths, manifest) ?? (lone ? guess : 'typescript');
}
