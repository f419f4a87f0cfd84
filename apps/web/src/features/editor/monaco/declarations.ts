// Gives the checker what the project's files do not hold: options, the guest API and packages.
import { ClocheError, type Project, type TypeFiles } from '@cloche/protocol/plain';
import { typescriptDefaults } from 'monaco-editor/languages/features/typescript/register';
import { getGuestTypes, getHostApi, getPackageTypes } from '../../../api/catalog.ts';
import { languageOf } from '../../../state/project/language.ts';
import { denoImports } from '../deno.ts';
import { importedPackages } from '../dependencies.ts';
import { lockedVersions } from '../locked-versions.ts';
import { sidesOf } from '../sides.ts';
import { bindingTypes } from '../wrangler.ts';
import { ASSEMBLYSCRIPT_OPTIONS, placeDeclarations, sourceFolder } from './assemblyscript.ts';
import { BROWSER_TYPES } from './browser-types.ts';
import { compilerOptions } from './compiler-options.ts';
import { NEWER_BUILTINS } from './engine-builtins.ts';
import { notesFile } from './worker-notes.ts';

const NONE: TypeFiles = { files: {} };
const downloads = new Map<string, Promise<TypeFiles>>();
let ofBindings = NONE;
let installed: TypeFiles[] = [];

// type-check.ts takes over, since Monaco checks only the file that changed and not its importers.
typescriptDefaults.setModeConfiguration({
  ...typescriptDefaults.modeConfiguration,
  diagnostics: false,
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

export async function loadDeclarations(project: Project): Promise<TypeFiles[]> {
  if (languageOf(project) === 'assemblyscript') {
    const folder = sourceFolder(project);
    const load = async (): Promise<TypeFiles> =>
      placeDeclarations(await getHostApi('assemblyscript'), folder);
    return [await download(`assemblyscript in ${folder}`, load)];
  }
  const locked = lockedVersions(project.files);
  const packages = Array.from(importedPackages(project.files), ([name, range]) =>
    download(`${name}@${range ?? ''} ${locked.get(name)}`, () =>
      getPackageTypes(name, range, locked.get(name)),
    ),
  );
  const sets = await Promise.all([download('guest', getGuestTypes), ...packages]);
  // The same text must be the same object, or it would count as a change.
  const bindings = bindingTypes(project.files) ?? NONE;
  if (JSON.stringify(bindings) !== JSON.stringify(ofBindings)) ofBindings = bindings;
  const { browser: scripts } = sidesOf(project.files);
  const notes = notesFile({
    redirects: denoImports(project.files).redirects,
    browser:
      scripts.length > 0
        ? { scripts, options: compilerOptions(project.files, 'browser') }
        : undefined,
  });
  return [NEWER_BUILTINS, BROWSER_TYPES, notes, ...sets, ofBindings].filter((set) => set !== NONE);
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
