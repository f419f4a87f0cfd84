// Gives the checker what the project's files do not hold: options, the guest API and packages.
import { ClocheError, type Project, type TypeFiles } from '@cloche/protocol/plain';
import { typescriptDefaults } from 'monaco-editor/languages/features/typescript/register';
import { getGuestTypes, getHostApi, getPackageTypes } from '../../../api/catalog.ts';
import { languageOf } from '../../../state/project/language.ts';
import { denoImports } from '../deno.ts';
import { importedPackages } from '../dependencies.ts';
import { lockedVersions } from '../locked-versions.ts';
import { sidesOf } from '../sides.ts';
import { bindingTypes, outsideProgram } from '../wrangler.ts';
import { ASSEMBLYSCRIPT_OPTIONS, placeDeclarations, sourceFolder } from './assemblyscript.ts';
import { BROWSER_TYPES } from './checker/browser-types.ts';
import { NO_NOTES, type Notes, notesFile } from './checker/worker-notes.ts';
import { compilerOptions } from './compiler-options.ts';
import { NEWER_BUILTINS } from './engine-builtins.ts';
import { spareTypes } from './spare-types.ts';

const NONE: TypeFiles = { files: {} };
const downloads = new Map<string, Promise<TypeFiles>>();
let ofBindings = NONE;
let installed: TypeFiles[] = [];

typescriptDefaults.setModeConfiguration({
  ...typescriptDefaults.modeConfiguration,
  // type-check.ts takes over, since Monaco checks only the file that changed and not its importers.
  diagnostics: false,
  // Monaco's own add no imports, and rename `{ count }` as if it were only a variable.
  completionItems: false,
  rename: false,
});
typescriptDefaults.setEagerModelSync(true);

/** A package that the server does not know stays unknown; any other failure is tried again. */
function download(key: string, load: () => Promise<TypeFiles>): Promise<TypeFiles> {
  const pending =
    downloads.get(key) ??
    load().catch((error: unknown) => {
      if (!(error instanceof ClocheError && error.code === 'NOT_FOUND')) downloads.delete(key);
      return NONE;
    });
  downloads.set(key, pending);
  return pending;
}

/** The scripts that reach the browser as they are written. */
export function servedScripts({ files }: Project): string[] {
  const isOutside = outsideProgram(files);
  const { server, served } = sidesOf(files);
  return [...served, ...server.filter((path) => isOutside(path) && !path.endsWith('.d.ts'))];
}

function browserNotes(project: Project, scripts: string[]): Pick<Notes, 'browser' | 'served'> {
  return {
    browser: { scripts, options: compilerOptions(project.files, 'browser') },
    served: servedScripts(project),
  };
}

function typesFolders(sets: TypeFiles[]): Set<string> {
  const paths = sets.flatMap(({ files }) => Object.keys(files));
  return new Set(paths.flatMap((path) => /(?<=^node_modules\/)@types\/[^/]+\//.exec(path) ?? []));
}

export async function loadDeclarations(project: Project): Promise<TypeFiles[]> {
  if (languageOf(project) !== 'typescript') {
    const notes = notesFile({ ...NO_NOTES, ...browserNotes(project, []) });
    if (languageOf(project) !== 'assemblyscript') return [notes];
    const folder = sourceFolder(project);
    const load = async (): Promise<TypeFiles> =>
      placeDeclarations(await getHostApi('assemblyscript'), folder);
    return [notes, await download(`assemblyscript in ${folder}`, load)];
  }
  const locked = lockedVersions(project.files);
  const imported = importedPackages(project.files);
  const packages = Array.from(imported, ([name, range]) =>
    download(`${name}@${range ?? ''} ${locked.get(name)}`, () =>
      getPackageTypes(name, range, locked.get(name)),
    ),
  );
  const sets = await Promise.all([download('guest', getGuestTypes), ...packages]);
  // The same text must be the same object, or it would count as a change.
  const bindings = bindingTypes(project.files) ?? NONE;
  if (JSON.stringify(bindings) !== JSON.stringify(ofBindings)) ofBindings = bindings;
  const { browser, neutral } = sidesOf(project.files);
  const spare = spareTypes(project.files);
  const notes = notesFile({
    ...browserNotes(project, browser),
    redirects: denoImports(project.files).redirects,
    packages: [...imported.keys(), ...spare.keys()],
    neutral,
    spareTypes: [...typesFolders([...spare.values()]).difference(typesFolders(sets))],
  });
  // Of two files with one path, the later counts.
  return [...spare.values(), NEWER_BUILTINS, BROWSER_TYPES, notes, ...sets, ofBindings].filter(
    (set) => set !== NONE,
  );
}

/** Setting options restarts the worker, so it is done only when they differ. */
export function applyOptions(project: Project): void {
  const options =
    languageOf(project) === 'assemblyscript'
      ? { ...compilerOptions({}), ...ASSEMBLYSCRIPT_OPTIONS }
      : compilerOptions(project.files);
  if (JSON.stringify(options) !== JSON.stringify(typescriptDefaults.getCompilerOptions())) {
    typescriptDefaults.setCompilerOptions(options);
  }
}

/** True if they differ from those installed. The worker has them once Monaco reports the change. */
export function installDeclarations(sets: TypeFiles[]): boolean {
  const same = sets.length === installed.length && sets.every((set) => installed.includes(set));
  if (same) return false;
  installed = sets;
  typescriptDefaults.setExtraLibs(
    sets
      .flatMap(({ files }) => Object.entries(files))
      .map(([path, content]) => ({ filePath: `file:///${path}`, content })),
  );
  return true;
}
