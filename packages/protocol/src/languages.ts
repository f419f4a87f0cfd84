// Which language a project's files are in. The editor and the builder go by the same rules.
import { ASSETS_FOLDER } from './paths.ts';
import type { Language } from './schemas/project.ts';
import { WRANGLER_FILES } from './sources.ts';

type ModuleLanguage = Exclude<Language, 'typescript'>;

export const MODULE_ENTRIES: Record<ModuleLanguage, string> = {
  assemblyscript: 'assembly/index.ts',
  rust: 'src/lib.rs',
  c: 'a .c file',
  wasm: 'src/main.wat or module.wasm',
};

const SCRIPT_ENTRY = /^(src\/)?index\.(tsx?|jsx?|mjs)$/;
const USUAL_MODULE = /^(assembly\/index\.ts|(src\/)?[^/]+\.(c|rs|wat)|module\.wasm)$/;
const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Outside the usual place, a file is the entry if it is the only one of its kind. */
export function findModuleEntry(paths: string[], language: ModuleLanguage): string | undefined {
  const sources = paths.filter((path) => !path.startsWith(ASSETS_FOLDER) && path !== 'build.ts');
  const ending = (extension: string): string[] =>
    sources.filter((path) => path.endsWith(extension));
  const pick = (usual: string, extension: string): string | undefined => {
    const all = ending(extension);
    return all.includes(usual) ? usual : all.length === 1 ? all[0] : undefined;
  };
  if (language === 'c') return ending('.c').sort()[0];
  if (language === 'wasm') return pick('src/main.wat', '.wat') ?? pick('module.wasm', '.wasm');
  return pick(MODULE_ENTRIES[language], language === 'rust' ? '.rs' : '.ts');
}

/** Undefined if nothing marks it out. `manifest` is the text of package.json. */
export function detectLanguage(paths: string[], manifest = ''): Language | undefined {
  const main = /"main"\s*:\s*"(?:\.\/)?([^"]+)"/.exec(manifest)?.[1] ?? '';
  if (paths.some((path) => SCRIPT_ENTRY.test(path) || (path === main && SCRIPT.test(path))))
    return 'typescript';
  // A Worker's entry and a page's scripts can be anywhere, and they may serve a .wasm or .c file.
  const isWorkerOrSite =
    [...WRANGLER_FILES, 'index.html'].some((name) => paths.includes(name)) &&
    paths.some((path) => SCRIPT.test(path) && !path.startsWith(ASSETS_FOLDER)) &&
    !paths.some((path) => USUAL_MODULE.test(path));
  if (isWorkerOrSite) return 'typescript';
  if (paths.includes(MODULE_ENTRIES.assemblyscript)) return 'assemblyscript';
  return (['rust', 'c', 'wasm'] as const).find((language) => findModuleEntry(paths, language));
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
