import { DENO_TYPES, FASTLY_MANIFEST, FASTLY_PACKAGE } from '@cloche/protocol/plain';
import { readSection } from '../../state/project/json.ts';
import type { ProjectRecord } from '../../storage/records.ts';
import { denoImports } from './deno.ts';
import { declaredRanges, ownPackages } from './manifests.ts';
import { projectSettings } from './settings.ts';
import { sidesOf } from './sides.ts';

type Files = ProjectRecord['files'];

const IMPORT =
  /(?:(?<![\w.])(?:from\s*|import\s*\(?\s*|require\(\s*)['"]|@jsxImportSource\s+|<reference\s+types=['"](?=@fastly\/))([\w@][^'"\s*]*)/g;
/** The editor has its own declarations of these. */
const BUILT_IN = /^(cloche($|\/)|vite\/client$)/;
const PACKAGE = /^((?:@[a-z\d][\w.-]*\/\w|[a-z\d])[\w.-]*)(?:\/|$)/;

/** The packages that the project's scripts import, each with its range from package.json. */
export function importedPackages(files: Files): Map<string, string | undefined> {
  const { isAlias } = projectSettings(files);
  const deno = denoImports(files);
  const scripts = (['server', 'browser'] as const).flatMap((side) => {
    const paths = sidesOf(files)[side];
    const { jsxSource } = projectSettings(files, paths, side);
    return paths.map((path) => ({ path, text: files[path], jsxSource }));
  });
  const specifiers = scripts.flatMap(({ path, text, jsxSource }) => {
    if (typeof text !== 'string') return [];
    const written = Array.from(text.matchAll(IMPORT), ([, specifier = '']) => specifier);
    const redirected = deno.redirects[path] ?? {};
    return (path.endsWith('x') ? [...written, jsxSource] : written).filter(
      (each) =>
        !Object.hasOwn(redirected, each) && !Object.hasOwn(redirected, `${each}/jsx-runtime`),
    );
  });
  const [ranges, own] = [declaredRanges(files), ownPackages(files)];
  const packages = new Map<string, string | undefined>();
  for (const specifier of specifiers) {
    const name = PACKAGE.exec(specifier)?.[1];
    if (name === undefined || BUILT_IN.test(specifier) || (isAlias(specifier) && !ranges.has(name)))
      continue;
    const range = ranges.get(name);
    // The server cannot know a catalog's range, but the lock file has the version.
    if (!own.has(name)) packages.set(name, range?.startsWith('catalog:') ? undefined : range);
  }
  for (const { name, range } of deno.packages)
    packages.set(name, packages.get(name) ?? range ?? ranges.get(name));
  if (deno.usesDeno) packages.set(DENO_TYPES, undefined);
  const usesFastly =
    FASTLY_MANIFEST in files ||
    ranges.has(FASTLY_PACKAGE) ||
    specifiers.some((name) => name.startsWith('fastly:'));
  if (usesFastly) packages.set(FASTLY_PACKAGE, undefined);
  return packages;
}

/** The dependencies that nothing imports yet. A project with no package.json may still use Hono. */
export function unusedPackages(files: Files): Map<string, string | undefined> {
  const [imported, own] = [importedPackages(files), ownPackages(files)];
  const ranges = declaredRanges(files);
  const names =
    'package.json' in files
      ? Object.keys(readSection(files, 'package.json', 'dependencies'))
      : ['hono'];
  return new Map(
    names
      .filter((name) => !imported.has(name) && !own.has(name) && !name.startsWith('@types/'))
      .map((name) => [
        name,
        ranges.get(name)?.startsWith('catalog:') ? undefined : ranges.get(name),
      ]),
  );
}
